import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { OPAQUE, refusal, startBareBackbone, testClient } from "@/server/testing/bare-backbone";
import { BackboneClient } from "@/protocol/backbone-client/client";
import { connectToBackbone } from "@/server/network/backbone-http";
import { registerIdentity } from "@/protocol/backbone-client/registration";
import { Session } from "@/protocol/backbone-client/session";
import { generateIdentity } from "@/protocol/crypto/identity";
import { generateSigningKeys } from "@/protocol/crypto/primitives";
import { routes } from "./app";
import { maxBytes, MINUTE_MS } from "./limits";
import { startBackbone } from "./start";

const backbone = await startBareBackbone();
afterAll(() => backbone.close());

const party = await backbone.register();
const session = new Session(backbone.connection, party.credentials);

async function call(method, route, options = {}, via = session) {
  const { status, body } = await via.send({ method, route, ...options });
  return { status, ...JSON.parse(body.toString() || "{}") };
}

function connect(options) {
  const connection = connectToBackbone({ baseUrl: backbone.url, ...testClient, ...options });
  onTestFinished(() => connection.close());
  return connection;
}

describe("access", () => {
  test("only these routes answer without a login", async () => {
    const open = [];
    for (const { signature } of routes) {
      const [method, route] = signature.split(" ");
      const { status } = await backbone.connection.send({
        method,
        route,
        id: "TOKaaaaaaaaaaaaaaaaa",
      });
      if (status !== 401) open.push(signature);
    }
    expect(open).toEqual([
      "GET /health",
      "GET /api/v2/Version",
      "GET /api/v2/Tags",
      "GET /r/:id",
      "GET /",
      "GET /wallet/*",
      "POST /api/v2/Challenges",
      "POST /api/v2/Identities",
      "POST /connect/token",
      "GET /api/v2/Tokens/:id",
      "POST /api/v2/Wallet/Codes/:id",
      "POST /api/v2/Wallet/Identities",
      "POST /api/v2/Wallet/Recovery",
      "POST /api/v2/Wallet/Standing",
    ]);
  });

  test("an access token cannot be changed, and ends after five minutes", async () => {
    const authorization = await new Session(backbone.connection, party.credentials).authorization();
    const statusWith = async (value) =>
      (
        await call(
          "GET",
          "/api/v2/Announcements",
          { headers: { authorization: value } },
          backbone.connection,
        )
      ).status;
    const claims = Buffer.from(authorization.slice(7), "base64url");
    claims[claims.length - 1] ^= 1;
    expect(await statusWith(authorization)).toBe(200);
    expect(await statusWith(`Bearer ${claims.toString("base64url")}`)).toBe(401);
    expect(await statusWith("Bearer x")).toBe(401);
    backbone.advance(5 * MINUTE_MS);
    expect(await statusWith(authorization)).toBe(401);
  });

  test("an Identity is created once, by a known client, with proof of its key", async () => {
    const fresh = generateIdentity("localhost");
    const withoutKey = {
      ...fresh,
      identityKeys: { ...fresh.identityKeys, secretKey: generateSigningKeys().secretKey },
    };
    expect(await refusal(registerIdentity(connect({ clientSecret: "wrong" }), fresh))).toBe(
      "error.transport.general.platformClientInvalid",
    );
    expect(await refusal(registerIdentity(backbone.connection, withoutKey))).toBe(
      "device.invalidSignature",
    );
    expect(await refusal(registerIdentity(backbone.connection, party.identity))).toBe(
      "device.addressAlreadyExists",
    );
    await expect(
      registerIdentity(backbone.connection, generateIdentity("example.org")),
    ).rejects.toThrow("use the Backbone's public URL");
  });

  test("an Identity gets no events before its set-up is finished, which may be repeated", async () => {
    const client = BackboneClient.for(
      backbone.connection,
      await registerIdentity(backbone.connection, generateIdentity("localhost")),
    );
    expect(await refusal(client.startSyncRun())).toBe("recordNotFound");
    await client.finishSetUp();
    await client.finishSetUp();
    expect(await client.startSyncRun()).toBeUndefined();
  });

  test("three wrong passwords lock a login for ten minutes", async () => {
    const { credentials } = await backbone.register();
    const logIn = (password) =>
      refusal(BackboneClient.for(backbone.connection, { ...credentials, password }).checkLogin());
    for (const password of ["a", "b", "c", credentials.password])
      expect(await logIn(password)).toMatch(/noAuthGrant$/);
    backbone.advance(10 * MINUTE_MS);
    expect(await logIn(credentials.password)).toBe("no refusal");
  });

  test("one Identity's flood of calls is refused until the next minute, and slows no other", async () => {
    const strict = await startBareBackbone({ requestsPerMinute: 10 });
    onTestFinished(() => strict.close());
    const [noisy, quiet] = [await strict.register(), await strict.register()];
    await expect(
      Promise.all(Array.from({ length: 9 }, () => noisy.checkLogin())),
    ).rejects.toMatchObject({
      code: "error.platform.quotaExhausted",
      outcome: "notApplied",
      retryAfterMs: MINUTE_MS,
    });
    await quiet.checkLogin();
    strict.advance(MINUTE_MS);
    expect(await refusal(noisy.checkLogin())).toBe("no refusal");
  });
});

describe("input", () => {
  test("paths and query names match in any case, and both base64 alphabets are read", async () => {
    const { result } = await call("POST", "/API/v2/relationshiptemplates", {
      json: { content: "+/8=" },
    });
    expect((await party.getTemplate(result.id)).content).toBe("-_8");
    const query = new URLSearchParams({ PAGESIZE: "7" });
    expect(await call("GET", "/api/v2/messages", { query })).toMatchObject({
      result: [],
      pagination: { pageSize: 7, totalRecords: 0 },
    });
  });

  test.each([
    ["POST", "/api/v2/Tokens", { body: "{" }, 400, "inputCannotBeParsed"],
    [
      "POST",
      "/api/v2/Tokens",
      { json: { content: "not base64!" } },
      400,
      "validation.invalidPropertyValue",
    ],
    ["POST", "/api/v2/Tokens", { body: "null" }, 400, "validation.invalidPropertyValue"],
    ["POST", "/api/v2/Files", { json: {} }, 400, "inputCannotBeParsed"],
    ["GET", "/api/v2/Messages/1", {}, 400, "validation.invalidId"],
    ["GET", "/api/v2/Messages?pageSize=201", {}, 400, "validation.pagination.invalidPageSize"],
    ["GET", "/api/v2/Messages?pageNumber=0", {}, 400, "validation.invalidPropertyValue"],
    ["GET", "/api/v2/Relationships", {}, 400, "validation.invalidPropertyValue"],
    ["GET", "/api/v2/Tokens/%00", {}, 404, "recordNotFound"],
    ["GET", "/api/v2/Devices", {}, 404, "routeNotFound"],
  ])(
    "%s %s with bad input is refused with a code",
    async (method, route, options, status, code) => {
      expect(await call(method, route, options)).toMatchObject({
        status,
        error: { code: `error.platform.${code}` },
      });
    },
  );

  test("what is too large is refused, naming the limit", async () => {
    await expect(party.createTemplate({ content: "A".repeat(14 * 2 ** 20) })).rejects.toThrow(
      `content: expected 1 to ${maxBytes.content} bytes`,
    );
    expect(await refusal(party.createTemplate({ content: "A".repeat(maxBytes.body) }))).toBe(
      "requestBodyTooLarge",
    );
    const anonymous = await call(
      "POST",
      "/api/v2/Identities",
      { body: "A".repeat(20_000) },
      backbone.connection,
    );
    expect(anonymous.error.message).toContain(String(maxBytes.anonymousBody));
  });
});

test("a second Backbone on the same database serves the same Identities and access tokens", async () => {
  const { id } = await party.createTemplate({ content: OPAQUE });
  const replica = await startBackbone(backbone.options);
  onTestFinished(() => replica.close());
  const headers = {
    authorization: await new Session(backbone.connection, party.credentials).authorization(),
  };
  const answer = await call(
    "GET",
    `/api/v2/RelationshipTemplates/${id}`,
    { headers },
    connect({ baseUrl: replica.url }),
  );
  expect(answer.result.content).toBe(OPAQUE);
});

test("a public URL whose host has no dot stops the start, as peers would refuse its addresses", async () => {
  await expect(
    startBackbone({ ...backbone.options, publicUrl: "http://relay:3001" }),
  ).rejects.toThrow("must name localhost or a domain");
});
