import { expect, it } from "vitest";
import { listTargets } from "../delivery/list-targets";
import { webhookRigs } from "../delivery/testing/webhook-rig";
import { createWebhookSchema, updateWebhook } from "./edit-webhook";
import { sendTest } from "./send-by-hand";
import { getSigningSecrets } from "./signing-secrets";

const rig = webhookRigs();
const secrets = {
  url: "/hook?token=query-secret",
  headers: { "x-tenant": "header-secret" },
  authentication: { type: "ApiKey", apiKey: "key-secret" },
};

it("secrets are neither listed nor stored in the clear", async () => {
  const { outbox, target } = rig();
  const crm = await target(undefined, secrets);
  const [{ secret }] = await getSigningSecrets(outbox, crm);
  const listed = await listTargets(outbox);
  const everything = JSON.stringify([listed, await outbox.database.read.deliveryTarget.findMany()]);

  expect(listed).toMatchObject([
    { url: `${crm.url}/hook?…`, headerNames: ["x-tenant"], authentication: "ApiKey" },
  ]);
  for (const value of ["query-secret", "header-secret", "key-secret", secret])
    expect(everything).not.toContain(value);
});

it("an edit keeps the secrets that it leaves out, and drops those that it clears", async () => {
  const { outbox, settings, target } = rig();
  const crm = await target(undefined, secrets);
  const edit = { id: crm.id, name: "Billing", triggers: ["**"] };
  await updateWebhook(outbox, settings, edit);
  await sendTest(outbox, settings, crm);
  await updateWebhook(outbox, settings, { ...edit, headers: {}, authentication: null });
  await sendTest(outbox, settings, crm);

  expect(
    crm.posts.map(({ path, headers }) => [path, headers["x-tenant"], headers["x-api-key"]]),
  ).toEqual([
    [secrets.url, "header-secret", "key-secret"],
    [secrets.url, undefined, undefined],
  ]);
});

it("stored credentials do not follow a target to another server", async () => {
  const { outbox, settings, target, receiver } = rig();
  const crm = await target(undefined, secrets);
  const moved = {
    id: crm.id,
    name: "CRM",
    triggers: ["**"],
    url: (await receiver()).url,
    headers: {},
  };

  await expect(updateWebhook(outbox, settings, moved)).rejects.toMatchObject({ path: ["url"] });
  await expect(
    updateWebhook(outbox, settings, { ...moved, authentication: null }),
  ).resolves.toBeUndefined();
});

it.each([
  [{ url: "ftp://crm.test" }, ["url"]],
  [{ url: "crm" }, ["url"]],
  [{ name: " " }, ["name"]],
  [{ triggers: [] }, ["triggers"]],
  [{ triggers: ["transport.message*"] }, ["triggers", 0]],
  [{ headers: { "x-a": "b\r\nx-c: d" } }, ["headers", "x-a"]],
  [{ headers: { "x a": "b" } }, ["headers", "x a"]],
  [{ headers: { "Webhook-Signature": "v1,a" } }, ["headers", "Webhook-Signature"]],
  [{ authentication: { type: "ApiKey" } }, ["authentication", "apiKey"]],
])("%j is refused at its field", (change, path) => {
  const { error } = createWebhookSchema.safeParse({
    name: "CRM",
    url: "https://crm.test",
    triggers: ["**"],
    ...change,
  });
  expect(error.issues.map((issue) => issue.path)).toEqual([path]);
});
