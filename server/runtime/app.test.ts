import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { loadConfig } from "@/server/config/load-config";
import { writeCookie } from "@/server/http/browser";
import { clientAddress } from "@/server/http/proxy";
import { apiKey, password, refusal, startTestServer } from "./testing/test-server";

const portal = "https://portal.example";
/** Stands in for Next, and shows the policy that it is handed. */
const pages = createServer((request, response) =>
  response.end(request.headers["content-security-policy"]),
);
let server, admin;

beforeAll(async () => {
  await once(pages.listen(0, "127.0.0.1"), "listening");
  server = await startTestServer({
    PAIRLINE_DEV_PAGES_URL: `http://127.0.0.1:${pages.address().port}`,
    PAIRLINE_TRUSTED_PROXIES: "1",
    infrastructure__httpServer__cors__origin: portal,
  });
  admin = await server.signIn();
});
afterAll(async () => {
  await server.close();
  pages.close().closeAllConnections();
});

const get = (path: string, headers = {}) =>
  fetch(server.url + path, { headers, redirect: "manual" });

test("health has the official form, and liveness and readiness have routes of their own", async () => {
  expect(await (await get("/health")).json()).toEqual({
    isHealthy: true,
    services: {
      database: "healthy",
      backboneConnection: "healthy",
      backboneAuthentication: "healthy",
    },
  });
  expect(await (await get("/health/live")).json()).toEqual({ isAlive: true });
  expect(await (await get("/health/ready")).json()).toEqual({ isReady: true });
});

describe("the log", () => {
  const lineOf = (id) =>
    server.logged.map((line) => JSON.parse(line)).find(({ correlationId }) => correlationId === id);

  test("names a call by its id and route, and holds neither its query nor its key", async () => {
    const response = await get("/api/core/v1/Attributes?content.tags=Lovelace", {
      "X-API-KEY": apiKey,
      "X-Correlation-Id": "order-17",
    });

    expect(response.headers.get("X-Correlation-Id")).toBe("order-17");
    expect(lineOf("order-17")).toMatchObject({
      level: "info",
      route: "/api/core/v1/Attributes",
      status: 200,
      client: "PAIRLINE_API_KEY",
    });
    for (const secret of ["Lovelace", apiKey, password])
      expect(server.logged.join("")).not.toContain(secret);
  });

  test("replaces an id that is not a plain word", async () => {
    const id = (await get("/health", { "X-Correlation-Id": "Ada Lovelace" })).headers.get(
      "X-Correlation-Id",
    );
    expect(id).toMatch(/^[\da-f-]{36}$/);
    expect(lineOf(id)).toMatchObject({ route: "/health" });
  });
});

describe("pages", () => {
  test("each gets a nonce of its own, and a browser cannot choose it", async () => {
    const policies = [];
    for (const headers of [{}, { "Content-Security-Policy": "script-src 'nonce-chosen'" }]) {
      const response = await admin.request("/", { headers });
      policies.push(response.headers.get("Content-Security-Policy"));
      expect(await response.text()).toBe(policies.at(-1));
      expect(policies.at(-1)).toMatch(
        /script-src 'nonce-[\w-]{43}' 'strict-dynamic'.*frame-ancestors 'none'/,
      );
    }
    expect(policies[0]).not.toBe(policies[1]);
  });

  test("a stranger is sent to sign in, with the way back", async () => {
    expect((await get("/contacts?view=pending")).headers.get("Location")).toBe(
      "/sign-in?next=%2Fcontacts%3Fview%3Dpending",
    );
  });

  test("an answer that is no page may run nothing and is not cached", async () => {
    expect(Object.fromEntries((await get("/api/core/v1/Messages")).headers)).toMatchObject({
      "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
    });
  });
});

describe("requests from other sites", () => {
  const signIn = (headers) =>
    server.browser(headers).api.session.signIn.mutate({ name: "admin", password });

  test.each([
    { "Sec-Fetch-Site": "cross-site" },
    { "Sec-Fetch-Site": "same-site" },
    { Origin: portal },
    { Origin: "null" },
  ])("%j does not reach the console", async (headers) => {
    for (const path of ["/trpc/access.users", "/console-api/anything"]) {
      const response = await admin.request(path, { headers });
      expect([response.status, (await response.json()).error.code]).toEqual([
        403,
        "error.pairline.crossSiteRequest",
      ]);
    }
    await expect(signIn(headers)).rejects.toThrow();
  });

  test("the console's own pages do", async () => {
    expect(await signIn({ Origin: server.url })).toEqual({ needsCode: false });
  });

  test("CORS opens the REST API to the configured origin, and never the console", async () => {
    const allowed = async (path, origin) => {
      const headers = {
        Origin: origin,
        "Access-Control-Request-Method": "GET",
        "Access-Control-Request-Headers": "x-api-key",
      };
      return (await fetch(server.url + path, { method: "OPTIONS", headers })).headers.get(
        "Access-Control-Allow-Origin",
      );
    };
    expect(await allowed("/api/core/v1/Messages", portal)).toBe(portal);
    expect(await allowed("/api/core/v1/Messages", "https://other.example")).toBeNull();
    expect(await allowed("/trpc/session.me", portal)).toBeNull();
    expect(
      (await get("/api/core/v1/Messages", { Origin: portal })).headers.get(
        "Access-Control-Allow-Origin",
      ),
    ).toBe(portal);
  });
});

describe("behind a proxy", () => {
  const forwarded = { "X-Forwarded-Proto": "https", "X-Forwarded-Host": "console.example" };
  const configWith = (env) => loadConfig({ env }).config;

  test("the cookie is bound to TLS and to the host, and links name the public address", async () => {
    const browser = server.browser(forwarded);
    await browser.api.session.signIn.mutate({ name: "admin", password });

    expect(browser.setCookies).toEqual([
      expect.stringMatching(
        /^__Host-pairline-session=[\w-]{43}; Max-Age=43200; Path=\/; HttpOnly; Secure; SameSite=Lax$/,
      ),
    ]);
    expect((await browser.request("/health")).headers.get("Strict-Transport-Security")).toBe(
      "max-age=31536000",
    );
    const { url } = await browser.api.access.inviteUser.mutate({ name: "ada", role: "viewer" });
    expect(url).toMatch(/^https:\/\/console\.example\/join#/);
  });

  test("a public URL makes the cookie secure without any header, and an untrusted header does not count", () => {
    expect(
      writeCookie(
        configWith({ PAIRLINE_PUBLIC_URL: "https://console.example" }),
        new Headers(),
        "session",
        "x",
      ),
    ).toContain("Secure");
    expect(
      writeCookie(
        configWith({}),
        new Headers({ ...forwarded, host: "localhost:3000" }),
        "session",
        "x",
      ),
    ).toMatch(/^pairline-session-3000=/);
  });

  test.each([
    ["0", "192.0.2.1", "127.0.0.1"],
    ["1", "198.51.100.9, 192.0.2.1", "192.0.2.1"],
    ["2", "198.51.100.9, 192.0.2.1:4711, 192.0.2.2", "192.0.2.1"],
    ["1", "[2001:db8:1:2:3:4:5:6]:4711", "2001:db8:1:2"],
    ["1", "", "127.0.0.1"],
  ])("with %s trusted, the client of %j is %s", (trusted, header, expected) => {
    const config = configWith({ PAIRLINE_TRUSTED_PROXIES: trusted });
    expect(
      clientAddress(config, new Headers({ "X-Forwarded-For": header }), "::ffff:127.0.0.1"),
    ).toBe(expected);
  });
});

describe("procedures", () => {
  test("a stranger may send only a small body", async () => {
    const body = JSON.stringify({ name: "x".repeat(20_000), password });
    const response = await fetch(`${server.url}/trpc/session.signIn`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body,
    });
    expect([response.status, (await response.json()).error.message]).toEqual([
      413,
      "This call may carry at most 16 kB.",
    ]);
  });

  test("an unexpected failure is logged, and the browser learns nothing of it", async () => {
    const browser = await server.addUser(admin, "broken", "viewer");
    await server.access.database.transaction((tx) =>
      tx.user.update({
        where: { name: "broken" },
        data: { sealedTotpSecret: server.access.vault.seal("not base 32!") },
      }),
    );

    const failure = await browser.api.session.confirmTotp
      .mutate({ code: "123456" })
      .catch((error) => error);
    expect(failure).toMatchObject({
      ...refusal("unexpected"),
      message: "Something went wrong on the server. Its log has the details.",
    });
    expect(failure.data).not.toHaveProperty("stack");
    expect(server.logged.join("")).toMatch(/"path":"session.confirmTotp".*"A procedure failed"/);
  });

  test("the live feed ends when its user is removed", async () => {
    const browser = await server.addUser(admin, "leaving", "viewer");
    const feed = await browser.request("/trpc/events.follow?input={}");
    expect(feed.headers.get("Content-Type")).toBe("text/event-stream");

    await admin.api.access.removeUser.mutate({ name: "leaving" });
    await expect(feed.text()).rejects.toThrow("terminated");
  });
});
