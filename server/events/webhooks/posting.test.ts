import { Webhook } from "standardwebhooks";
import { describe, expect, it } from "vitest";
import { webhookRigs } from "../delivery/testing/webhook-rig";
import { getDelivery } from "./deliveries";
import { sendTest } from "./send-by-hand";
import { getSigningSecrets, rotateSigningSecret } from "./signing-secrets";

const rig = webhookRigs();

describe("a post", () => {
  it("has the official body, the target's headers and a signature that standardwebhooks verifies", async () => {
    const { outbox, target, deliver } = rig();
    const crm = await target(undefined, {
      url: "/hooks/{{trigger}}?event={{trigger}}",
      headers: { "X-Tenant": "school" },
      authentication: { type: "ApiKey", apiKey: "open sesame" },
    });
    deliver();
    await outbox.emit([1], "transport.messageSent", { correlationId: "call-7" });

    await expect.poll(crm.numbers).toEqual([1]);
    const [{ path, headers, body }] = crm.posts;
    const [{ secret }] = await getSigningSecrets(outbox, crm);
    expect(new Webhook(secret).verify(body, headers)).toEqual({
      trigger: "transport.messageSent",
      data: { n: 1 },
    });
    expect(path).toBe("/hooks/transport.messageSent?event=transport.messageSent");
    expect(headers).toMatchObject({
      "content-type": "application/json",
      "content-length": String(body.length),
      "x-tenant": "school",
      "x-api-key": "open sesame",
      "x-correlation-id": "call-7",
    });
  });

  it("goes out without a correlation id that no header can hold", async () => {
    const { outbox, target, deliver } = rig();
    const crm = await target();
    deliver();
    await outbox.emit([1], undefined, { correlationId: "line\nbreak ✓" });

    await expect.poll(crm.numbers).toEqual([1]);
    expect(crm.posts[0].headers).not.toHaveProperty("x-correlation-id");
  });

  it("is made only for matching events of the target's own Identity, from its creation on", async () => {
    const { outbox, target, deliver } = rig();
    await outbox.emit([0]);
    const crm = await target(undefined, { triggers: ["transport.*"] });
    deliver();
    await rig().outbox.emit([1]);
    await outbox.emit(Array(120).fill(2), "consumption.attributeCreated");
    await outbox.emit([3]);

    await expect.poll(crm.numbers).toEqual([3]);
  });

  it("is signed with the old secret too for a day after a rotation", async () => {
    const { outbox, settings, target } = rig();
    const crm = await target();
    const secrets = await rotateSigningSecret(outbox, crm);
    const signedBy = ({ headers, body }) =>
      secrets.map(({ secret }) => {
        const time = new Date(headers["webhook-timestamp"] * 1000);
        return headers["webhook-signature"]
          .split(" ")
          .includes(new Webhook(secret).sign(headers["webhook-id"], time, body));
      });

    await sendTest(outbox, settings, crm);
    outbox.advance(24 * 3600);
    await sendTest(outbox, settings, crm);

    expect(crm.posts.map(signedBy)).toEqual([
      [true, true],
      [true, false],
    ]);
  });

  it("does not follow a redirect", async () => {
    const { outbox, settings, target, receiver } = rig();
    const elsewhere = await receiver();
    const crm = await target(
      (_, response) => void response.writeHead(307, { location: elsewhere.url }).end(),
    );

    expect(await sendTest(outbox, settings, crm)).toMatchObject({
      succeeded: false,
      httpStatus: 307,
    });
    expect(elsewhere.connections).toBe(0);
  });

  it("is given up when no answer comes within the time limit", async () => {
    const { outbox, settings, target } = rig({ webhooks: { timeout: 0.05 } });
    const crm = await target(() => undefined);

    expect(await sendTest(outbox, settings, crm)).toMatchObject({
      succeeded: false,
      error: "Timeout",
    });
  });

  it("keeps the beginning of an endless answer, without the credentials that it echoes", async () => {
    const { outbox, settings, target } = rig();
    const crm = await target(
      ({ headers }, response) =>
        void response.writeHead(500).write(`${headers["x-api-key"]}\0${"!".repeat(99_000)}`),
      { authentication: { type: "ApiKey", apiKey: "open sesame" } },
    );
    await sendTest(outbox, settings, crm);

    const { attempts } = await getDelivery(outbox, (await crm.deliveries())[0]);
    expect(attempts).toMatchObject([
      { httpStatus: 500, answer: "[hidden]\ufffd".padEnd(2000, "!") },
    ]);
  });
});

describe("OAuth2", () => {
  async function oauthRig() {
    const { outbox, settings, target, receiver, deliver } = rig();
    const issuer = await receiver((_, response) => {
      response.end(
        JSON.stringify({ access_token: `token-${issuer.posts.length}`, expires_in: 600 }),
      );
    });
    const client = { clientId: "pairline", clientSecret: "s3cret", scope: "events write" };
    const crm = await target(undefined, {
      authentication: { type: "OAuth2", accessTokenUrl: issuer.url, ...client },
    });
    const tokens = () => crm.posts.map(({ headers }) => headers.authorization);
    deliver();
    return { outbox, settings, issuer, crm, tokens };
  }

  it("asks for a token with the client's credentials, and uses it until it expires", async () => {
    const { outbox, issuer, tokens } = await oauthRig();
    await outbox.emit([1, 2]);
    await expect.poll(tokens).toHaveLength(2);
    outbox.advance(600);
    await outbox.emit([3]);

    await expect.poll(tokens).toEqual(["Bearer token-1", "Bearer token-1", "Bearer token-2"]);
    expect(issuer.posts[0]).toMatchObject({
      body: "grant_type=client_credentials&scope=events+write",
      headers: { authorization: `Basic ${btoa("pairline:s3cret")}` },
    });
  });

  it("asks for a new token after a 401", async () => {
    const { outbox, crm, tokens } = await oauthRig();
    crm.respond = ({ headers }) => (headers.authorization === "Bearer token-1" ? 401 : 204);
    await outbox.emit([1, 2]);

    await expect.poll(() => tokens().slice(0, 2)).toEqual(["Bearer token-1", "Bearer token-2"]);
  });

  it("posts nothing when the token is refused", async () => {
    const { outbox, settings, issuer, crm } = await oauthRig();
    issuer.respond = () => 400;

    expect(await sendTest(outbox, settings, crm)).toMatchObject({ error: "TokenRefused" });
    expect(crm.posts).toEqual([]);
  });
});
