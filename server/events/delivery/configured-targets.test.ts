import { Webhook } from "standardwebhooks";
import { expect, it } from "vitest";
import { brokersConfigSchema } from "../brokers/config";
import { webhooksConfigSchema } from "../webhooks/config";
import { updateWebhook } from "../webhooks/edit-webhook";
import { getSigningSecrets, rotateSigningSecret } from "../webhooks/signing-secrets";
import { registerConfiguredTargets } from "./configured-targets";
import { listTargets } from "./list-targets";
import { deleteTarget, setTargetActive } from "./manage-target";
import { numberOf, webhookRigs } from "./testing/webhook-rig";

const rig = webhookRigs();

async function start(outbox, webhooks) {
  await registerConfiguredTargets(outbox, {
    webhooks: webhooksConfigSchema.parse(webhooks),
    brokers: [],
  });
  return listTargets(outbox);
}

const named = (target) => ({
  targets: { crm: target },
  webhooks: [{ triggers: ["**"], target: "crm" }],
});

it("a named target gets an event once, however many of its webhooks match, signed with its own secret", async () => {
  const { outbox, receiver, deliver } = rig();
  const crm = await receiver();
  const secret = `whsec_${Buffer.alloc(32, 7).toString("base64")}`;
  const [target] = await start(outbox, {
    targets: { crm: { url: crm.url, signingSecrets: [secret] }, unused: { url: crm.url } },
    webhooks: ["transport.*", "*.messageReceived"].map((trigger) => ({
      triggers: [trigger],
      target: "crm",
    })),
  });
  deliver();
  await outbox.emit([1, 2]);

  await expect.poll(() => listTargets(outbox)).toMatchObject([{ name: "crm", waiting: 0 }]);
  expect(
    crm.posts.map(({ body, headers }) => new Webhook(secret).verify(body, headers).data.n),
  ).toEqual([1, 2]);
  await expect(rotateSigningSecret(outbox, target)).rejects.toThrow("configuration");
});

it("inline targets with one URL stay apart", async () => {
  const { outbox, receiver, deliver } = rig();
  const crm = await receiver();
  const webhooks = ["a", "b"].map((tenant) => ({
    triggers: ["**"],
    target: { url: crm.url, headers: { tenant } },
  }));
  await start(outbox, { webhooks });
  deliver();
  await outbox.emit([1]);

  await expect
    .poll(() => crm.posts.map(({ headers }) => headers.tenant).sort())
    .toEqual(["a", "b"]);
});

it("a target keeps its secret and its place in the log when it moves, or is left out for a while", async () => {
  const { outbox, receiver, deliver } = rig();
  const [before, after] = [await receiver(), await receiver()];
  await outbox.emit([0]);
  const [target] = await start(outbox, named({ url: before.url }));
  const secrets = await getSigningSecrets(outbox, target);
  await outbox.emit([1]);
  expect(await start(outbox, {})).toMatchObject([{ status: "Unconfigured", waiting: 1 }]);
  await outbox.emit([2]);
  await start(outbox, named({ url: after.url }));
  deliver();

  await expect.poll(() => after.posts.map(numberOf)).toEqual([1, 2]);
  expect(await getSigningSecrets(outbox, target)).toEqual(secrets);
  expect(before.posts).toEqual([]);
});

it("a pause outlasts a restart, and a 410 lasts until the URL changes", async () => {
  const { outbox, receiver, deliver } = rig();
  const crm = await receiver(() => 410);
  const [{ id }] = await start(outbox, named({ url: crm.url }));
  await setTargetActive(outbox, { id, active: false });
  expect(await start(outbox, named({ url: crm.url }))).toMatchObject([{ status: "Paused" }]);

  await setTargetActive(outbox, { id, active: true });
  const stop = deliver();
  await outbox.emit([1]);
  await expect.poll(() => listTargets(outbox)).toMatchObject([{ status: "Gone" }]);
  await stop();
  expect(await start(outbox, named({ url: crm.url }))).toMatchObject([{ status: "Gone" }]);
  expect(await start(outbox, named({ url: `${crm.url}/new` }))).toMatchObject([
    { status: "Active" },
  ]);
});

it("the console can delete a configured target only once it has left the configuration", async () => {
  const { outbox, settings, receiver } = rig();
  const [{ id }] = await start(outbox, named({ url: (await receiver()).url }));

  await expect(deleteTarget(outbox, { id })).rejects.toThrow("configuration");
  await expect(
    updateWebhook(outbox, settings, { id, name: "Mine", triggers: ["**"] }),
  ).rejects.toThrow("configuration");
  await start(outbox, {});
  await deleteTarget(outbox, { id });
  expect(await listTargets(outbox)).toEqual([]);
});

it("a webhook that names no known target is refused at its key", () => {
  const { error } = webhooksConfigSchema.safeParse({
    webhooks: [{ triggers: ["**"], target: "toString" }],
  });
  expect(error.issues).toMatchObject([{ path: ["webhooks", 0, "target"] }]);
});

it("Google Pub/Sub is refused with a message", () => {
  const { error } = brokersConfigSchema.safeParse({
    brokers: [{ type: "PubSub", configuration: {} }],
  });
  expect(error.issues).toMatchObject([
    { path: ["brokers", 0, "type"], message: expect.stringContaining("Pub/Sub") },
  ]);
});
