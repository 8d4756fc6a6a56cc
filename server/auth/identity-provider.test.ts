import { once } from "node:events";
import { createServer } from "node:http";
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from "jose";
import Provider from "oidc-provider";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { refusal, startTestServer } from "@/server/runtime/testing/test-server";
import { bearerTokenChecker } from "./bearer-tokens";

const audience = "https://connector.example";
const accounts = {
  1: { preferred_username: "Ada", realm: { roles: ["staff", "pairline:operator"] } },
  2: { preferred_username: "admin", realm: { roles: ["viewer"] } },
  3: { preferred_username: "guest", realm: { roles: ["staff"] } },
};

const providerServer = createServer();
let issuer, signingKey, server;

beforeAll(async () => {
  await once(providerServer.listen(0, "127.0.0.1"), "listening");
  issuer = `http://127.0.0.1:${providerServer.address().port}`;
  const authentication = {
    oidc: {
      issuerBaseURL: issuer,
      clientID: "pairline",
      clientSecret: "client secret",
      rolesPath: "realm.roles",
    },
    jwtBearer: { issuerBaseURL: issuer, audience },
  };
  server = await startTestServer({
    infrastructure__httpServer__authentication: JSON.stringify(authentication),
  });

  signingKey = (await generateKeyPair("RS256", { extractable: true })).privateKey;
  const provider = new Provider(issuer, {
    jwks: { keys: [await exportJWK(signingKey)] },
    cookies: { keys: ["cookie key"] },
    clients: [
      {
        client_id: "pairline",
        client_secret: "client secret",
        redirect_uris: [`${server.url}/callback`],
      },
      {
        client_id: "crm",
        client_secret: "crm secret",
        grant_types: ["client_credentials"],
        response_types: [],
      },
    ],
    claims: { profile: ["preferred_username", "realm"] },
    pkce: { required: () => true },
    ttl: {
      AccessToken: 600,
      ClientCredentials: 600,
      Grant: 600,
      IdToken: 600,
      Interaction: 600,
      Session: 600,
    },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts[sub] }) }),
    features: {
      clientCredentials: { enabled: true },
      resourceIndicators: {
        getResourceServerInfo: () => ({
          audience,
          scope: "core:messages",
          accessTokenFormat: "jwt",
        }),
      },
    },
  });
  providerServer.on("request", provider.callback());
});

afterAll(async () => {
  await server.close();
  providerServer.close().closeAllConnections();
});

describe("sign-in by OIDC", () => {
  /** Follows the redirects and fills in the provider's forms, up to the way back to Pairline. */
  async function visitProvider(browser, account): Promise<string> {
    let response = await browser.request("/login");
    for (;;) {
      const next = new URL(response.headers.get("location"), issuer);
      if (next.origin === server.url) return next.href;
      response = await browser.request(next);
      if (response.status !== 200) continue;
      const [, prompt] = /name="prompt" value="(\w+)"/.exec(await response.text());
      response = await browser.request(next, {
        method: "POST",
        body: new URLSearchParams({ prompt, login: account, password: "any" }),
      });
    }
  }

  async function comeBack(browser, callback: string) {
    const landing = (await browser.request(callback)).headers.get("location");
    return { landing, user: (await browser.api.session.me.query()).user };
  }

  const signIn = async (account, browser = server.browser()) =>
    comeBack(browser, await visitProvider(browser, account));

  test("gives the role that the provider names, anew each time", async () => {
    expect(await signIn("1")).toEqual({ landing: "/", user: { name: "ada", role: "operator" } });
    accounts[1].realm.roles = ["viewer", "admin"];
    expect((await signIn("1")).user).toEqual({ name: "ada", role: "admin" });
  });

  test("does not hand an existing account to a namesake", async () => {
    expect((await signIn("2")).user).toEqual({
      name: expect.stringMatching(/^admin\+.{8}$/),
      role: "viewer",
    });
  });

  test("turns away someone without a role", async () => {
    expect(await signIn("3")).toEqual({ landing: "/sign-in?failed=role", user: null });
  });

  test("is not completed in another browser than the one that began it", async () => {
    const callback = await visitProvider(server.browser(), "1");
    const other = server.browser();
    expect(await comeBack(other, callback)).toEqual({
      landing: "/sign-in?failed=oidc",
      user: null,
    });
    await other.request("/login");
    expect(await comeBack(other, callback)).toEqual({
      landing: "/sign-in?failed=oidc",
      user: null,
    });
  });

  test("leaves such a user without a password that would outlast the provider's account", async () => {
    const admin = await server.signIn();
    await expect(admin.api.access.resetUser.mutate({ name: "ada" })).rejects.toMatchObject(
      refusal("managedByProvider"),
    );
  });
});

describe("bearer tokens", () => {
  const statusOf = async (token, path = "/Messages") =>
    (
      await fetch(`${server.url}/api/core/v1${path}`, {
        headers: { Authorization: `Bearer ${token}` },
      })
    ).status;
  const claims = (changes = {}) => ({
    iss: issuer,
    aud: audience,
    sub: "crm",
    scope: "**",
    exp: Date.now() / 1000 + 600,
    ...changes,
  });
  const sign = (payload, key = signingKey, alg = "RS256") =>
    new SignJWT(payload).setProtectedHeader({ alg }).sign(key);

  test("a token from the provider opens its scopes and no others", async () => {
    const answer = await fetch(`${issuer}/token`, {
      method: "POST",
      headers: { Authorization: `Basic ${btoa("crm:crm+secret")}` },
      body: new URLSearchParams({
        grant_type: "client_credentials",
        resource: audience,
        scope: "core:messages",
      }),
    });
    const { access_token: token } = await answer.json();
    expect([await statusOf(token), await statusOf(token, "/Relationships")]).toEqual([200, 403]);
  });

  test.each([
    ["nothing wrong", 200, () => sign(claims())],
    ["no scope", 403, () => sign(claims({ scope: undefined }))],
    ["another audience", 401, () => sign(claims({ aud: "https://other.example" }))],
    ["another issuer", 401, () => sign(claims({ iss: "https://other.example" }))],
    ["a past expiry", 401, () => sign(claims({ exp: Date.now() / 1000 - 60 }))],
    ["no expiry", 401, () => sign(claims({ exp: undefined }))],
    ["another key", 401, async () => sign(claims(), (await generateKeyPair("RS256")).privateKey)],
    ["a shared secret", 401, () => sign(claims(), Buffer.alloc(32), "HS256")],
    ["no signature", 401, () => new UnsecuredJWT(claims()).encode()],
    ["no structure", 401, () => "not-a-token"],
  ])("a token with %s gets %i", async (_, status, token) => {
    expect(await statusOf(await token())).toBe(status);
  });

  test("a configured secret checks tokens that are signed with it", async () => {
    const secret = "a shared secret of thirty-two bytes";
    const check = bearerTokenChecker(server.access, {
      issuer,
      audience,
      secret,
      clockTolerance: 5,
    });
    expect(await check(await sign(claims(), Buffer.from(secret), "HS256"))).toEqual({
      name: "jwt:crm",
      scopes: ["**"],
    });
    expect(await check(await sign(claims()))).toBeUndefined();
  });

  test("keys that cannot be fetched are the server's trouble, not the token's", async () => {
    const check = bearerTokenChecker(server.access, {
      issuer,
      audience,
      jwksUri: `${issuer}/missing`,
      clockTolerance: 5,
    });
    await expect(check(await sign(claims()))).rejects.toMatchObject({ status: 503 });
  });
});
