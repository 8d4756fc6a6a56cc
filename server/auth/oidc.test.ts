import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { exportJWK, generateKeyPair, SignJWT } from "jose";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { startForwardProxy } from "@/e2e/support/forward-proxy";
import { startTestServer } from "@/server/runtime/testing/test-server";

// A provider that behaves as Keycloak does by default, and is reached only through a proxy.
const { privateKey, publicKey } = await generateKeyPair("RS256");
const staff = { realm_access: { roles: ["pairline:operator"] } };
let issuer, proxy, server, issuing;

const sign = (claims) =>
  new SignJWT({ iss: issuer, sub: "7", aud: "pairline", ...claims })
    .setProtectedHeader({ alg: "RS256" })
    .setIssuedAt()
    .setExpirationTime("5m")
    .sign(privateKey);

const routes = {
  "/.well-known/openid-configuration": () => ({
    issuer,
    authorization_endpoint: `${issuer}/authorize`,
    token_endpoint: `${issuer}/token`,
    userinfo_endpoint: `${issuer}/userinfo`,
    jwks_uri: `${issuer}/keys`,
    token_endpoint_auth_methods_supported: ["client_secret_post"],
  }),
  "/keys": async () => ({ keys: [await exportJWK(publicKey)] }),
  "/userinfo": () => issuing.info,
  "/token": async (form) =>
    form.get("client_secret") === "secret" && {
      token_type: "Bearer",
      access_token: await sign(issuing.access),
      id_token: await sign({ nonce: form.get("code"), preferred_username: "ada", ...issuing.id }),
    },
};

const provider = createServer(async (request, response) => {
  const body = await routes[request.url](new URLSearchParams(await text(request)));
  response.writeHead(body ? 200 : 500, { "content-type": "application/json" });
  response.end(JSON.stringify(body || {}));
});

beforeAll(async () => {
  await once(provider.listen(0, "127.0.0.1"), "listening");
  issuer = `http://provider.test:${provider.address().port}`;
  proxy = await startForwardProxy();
  vi.stubEnv("http_proxy", proxy.url).stubEnv("no_proxy", "nothing.test");
  server = await startTestServer({
    infrastructure__httpServer__authentication: JSON.stringify({
      oidc: {
        issuerBaseURL: issuer,
        clientID: "pairline",
        clientSecret: "secret",
        rolesPath: "realm_access.roles",
      },
      jwtBearer: { issuerBaseURL: issuer, audience: "pairline" },
    }),
  });
});

afterAll(async () => {
  vi.unstubAllEnvs();
  await server.close();
  proxy.close();
  provider.close().closeAllConnections();
});

async function signInWith(tokens) {
  issuing = tokens;
  const browser = server.browser();
  const asked = new URL((await browser.request("/login")).headers.get("location")).searchParams;
  const back = await browser.request(
    `/callback?code=${asked.get("nonce")}&state=${asked.get("state")}`,
  );
  return {
    landing: back.headers.get("location"),
    user: (await browser.api.session.me.query()).user,
  };
}

const signedIn = { landing: "/", user: { name: "ada", role: "operator" } };

test("a role that only the access token names counts", async () => {
  expect(await signInWith({ access: staff, info: { sub: "7" } })).toMatchObject(signedIn);
});

test("failing user info does not end a sign-in whose ID token has the role", async () => {
  expect(await signInWith({ id: staff })).toMatchObject(signedIn);
});

test("failing user info is not taken for a role that was withdrawn", async () => {
  await signInWith({ id: staff });
  expect(await signInWith({})).toEqual({ landing: "/sign-in?failed=oidc", user: null });
  expect(await server.access.database.read.user.count({ where: { name: "ada" } })).toBe(1);
});

test("a bearer token's issuer is reached through the proxy too", async () => {
  const headers = { authorization: `Bearer ${await sign({ scope: "core:messages" })}` };
  expect((await fetch(`${server.url}/api/core/v1/Messages`, { headers })).status).toBe(200);
  expect(proxy.calls.map(({ target }) => target)).toContain(`${issuer}/keys`);
});
