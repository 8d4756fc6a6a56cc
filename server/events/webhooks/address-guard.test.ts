import { describe, expect, it } from "vitest";
import { registerConfiguredTargets } from "../delivery/configured-targets";
import { listTargets } from "../delivery/list-targets";
import { webhookRigs } from "../delivery/testing/webhook-rig";
import { isPublicAddress, PrivateAddressError, publicAddressesOf } from "./address-guard";
import { webhooksConfigSchema } from "./config";
import { createWebhook } from "./edit-webhook";
import { sendTest } from "./send-by-hand";

// Only these functions, which open no socket, are shown an address other than loopback.
describe("judging addresses", () => {
  it.each([
    ...[
      "0.0.0.0",
      "127.8.8.8",
      "10.1.2.3",
      "172.31.0.1",
      "192.168.0.1",
      "169.254.1.1",
      "100.64.0.1",
    ],
    ...["224.0.0.1", "255.255.255.255", "::", "::1", "fe80::1", "fd00::1", "fec0::1", "ff02::1"],
    ...["::ffff:10.0.0.1", "::a00:1", "64:ff9b::a00:1", "2002:a00:1::"],
  ])("%s is not public", (address) => {
    expect(isPublicAddress(address)).toBe(false);
  });

  it.each(["11.0.0.1", "172.32.0.1", "::ffff:11.0.0.1", "2a00::1"])("%s is public", (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });

  it("a name passes only if all of its addresses are public", async () => {
    const [open, closed] = ["11.0.0.1", "127.0.0.1"].map((address) => ({ address, family: 4 }));

    expect(await publicAddressesOf("crm.test", async () => [open])).toEqual([open]);
    await expect(publicAddressesOf("crm.test", async () => [open, closed])).rejects.toThrow(
      PrivateAddressError,
    );
  });
});

// Every URL here leads to the test's own receiver, should the guard let it through.
describe("a target from the console", () => {
  const rig = webhookRigs();
  const toLoopback = async () => [{ address: "127.0.0.1", family: 4 }];
  const guarded = { allowPrivateWebhookTargets: false, resolve: toLoopback };
  const webhook = (url, more = {}) => ({ name: "CRM", triggers: ["**"], url, ...more });
  const hosts = ["crm.test", "127.0.0.1", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"];

  it.each(hosts)("is refused at the form with the host %s", async (host) => {
    const { outbox, settings, receiver } = rig(guarded);
    const url = `http://${host}:${(await receiver()).port}`;

    await expect(createWebhook(outbox, settings, webhook(url))).rejects.toMatchObject({
      code: "error.pairline.webhooks.privateAddress",
      path: ["url"],
    });
  });

  it.each(hosts)("is connected to at %s only while the setting allows it", async (host) => {
    const { outbox, settings, receiver } = rig(guarded);
    const allowing = { ...settings, allowPrivateWebhookTargets: true };
    const server = await receiver();
    const target = await createWebhook(outbox, allowing, webhook(`http://${host}:${server.port}`));

    expect(await sendTest(outbox, settings, target)).toMatchObject({ error: "PrivateAddress" });
    expect(server.connections).toBe(0);
    expect(await sendTest(outbox, allowing, target)).toMatchObject({ succeeded: true });
  });

  it("is not connected to when its name turns private after it was saved", async () => {
    const { outbox, settings, receiver, deliver } = rig(guarded);
    const server = await receiver();
    const unresolved = { ...settings, resolve: () => Promise.reject(new Error("Unknown name")) };
    await createWebhook(outbox, unresolved, webhook(`http://crm.test:${server.port}`));
    deliver();
    await outbox.emit([1]);

    await expect
      .poll(() => listTargets(outbox))
      .toMatchObject([{ lastError: "PrivateAddress", waiting: 1 }]);
    expect(server.connections).toBe(0);
  });

  it("has its OAuth2 token URL guarded as well", async () => {
    const { outbox, settings, receiver } = rig(guarded);
    const [server, issuer] = [await receiver(), await receiver()];
    const authentication = {
      type: "OAuth2",
      accessTokenUrl: issuer.url,
      clientId: "a",
      clientSecret: "b",
    };
    const allowing = { ...settings, allowPrivateWebhookTargets: true };
    const target = await createWebhook(outbox, allowing, webhook(server.url, { authentication }));

    expect(await sendTest(outbox, settings, target)).toMatchObject({ error: "PrivateAddress" });
    expect(issuer.connections).toBe(0);
  });

  it("cannot use the open connection of a trusted target from the configuration", async () => {
    const { outbox, settings, receiver, deliver } = rig(guarded);
    const server = await receiver();
    const url = `http://crm.test:${server.port}`;
    const webhooks = webhooksConfigSchema.parse({
      webhooks: [{ triggers: ["**"], target: { url: `${url}/trusted` } }],
    });
    await registerConfiguredTargets(outbox, { webhooks, brokers: [] });
    deliver();
    await outbox.emit([1]);
    await expect.poll(() => listTargets(outbox)).toMatchObject([{ waiting: 0 }]);
    await createWebhook(
      outbox,
      { ...settings, allowPrivateWebhookTargets: true },
      webhook(`${url}/console`),
    );
    await outbox.emit([2]);

    await expect
      .poll(() => listTargets(outbox))
      .toMatchObject([{ waiting: 0 }, { lastError: "PrivateAddress" }]);
    expect(server.posts.map(({ path }) => path)).toEqual(["/trusted", "/trusted"]);
  });
});
