import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { apiKey, refusal, startTestServer } from "@/server/runtime/testing/test-server";
import { throttled } from "./throttle";
import { applyRetention } from "@/server/features/privacy/retention";
import { tidyUp } from "./tidy-up";

const limitedKey = "a-configured-key-for-messages";
let server, admin;

beforeAll(async () => {
  const keys = {
    mailer: { key: limitedKey, scopes: ["core:messages"] },
    old: { key: "a-configured-key-that-expired", expiresAt: "2020-01-01" },
    off: { key: "a-configured-key-switched-off", enabled: false },
  };
  server = await startTestServer({
    infrastructure__httpServer__authentication__apiKey__keys: JSON.stringify(keys),
  });
  admin = await server.signIn();
});
afterAll(() => server.close());

const call = (path: string, key: string, init = {}) =>
  fetch(`${server.url}/api/core/v1${path}`, {
    ...init,
    headers: { "X-API-KEY": key, "Content-Type": "application/json" },
  });
const statusOf = async (path: string, key: string) => (await call(path, key)).status;
const audit = async (search = "") =>
  (await admin.api.access.audit.query({ search })).items.map(({ actor, action, subject }) => [
    actor,
    action,
    subject,
  ]);

describe("users", () => {
  test("a changed role and a removal take effect in an open session", async () => {
    const ada = await server.addUser(admin, "ada", "admin");
    await ada.api.access.users.query();

    await admin.api.access.setRole.mutate({ name: "ada", role: "viewer" });
    await expect(ada.api.access.users.query()).rejects.toMatchObject(refusal("forbidden"));
    await admin.api.access.removeUser.mutate({ name: "ada" });
    await expect(ada.api.session.account.query()).rejects.toMatchObject(refusal("signInRequired"));
  });

  test("the last admin who can sign in stays one", async () => {
    await admin.api.access.inviteUser.mutate({ name: "not-yet-here", role: "admin" });
    await expect(
      admin.api.access.setRole.mutate({ name: "admin", role: "operator" }),
    ).rejects.toMatchObject(refusal("lastAdmin"));
    await expect(admin.api.access.removeUser.mutate({ name: "admin" })).rejects.toMatchObject(
      refusal("lastAdmin"),
    );
  });

  test.each(["ADMIN", "", "two words", "<b>", "line\nbreak"])(
    "the name %j is refused at its field",
    async (name) => {
      const invitation = admin.api.access.inviteUser.mutate({ name, role: "viewer" });
      await expect(invitation).rejects.toMatchObject({
        data: { httpStatus: 400, problem: { path: ["name"] } },
      });
    },
  );
});

describe("API keys", () => {
  test("a key is shown once, stored as a hash, and opens only its scopes until it is revoked", async () => {
    const { key } = await admin.api.access.createApiKey.mutate({
      name: "CRM",
      scopes: ["core:relationships"],
    });
    expect([await statusOf("/Relationships", key), await statusOf("/Messages", key)]).toEqual([
      200, 403,
    ]);

    const listed = await admin.api.access.apiKeys.query();
    expect(listed).toMatchObject([
      { name: "CRM", hint: key.slice(-4), status: "active", lastUsedAt: expect.any(String) },
    ]);
    const everywhere = [
      listed,
      await server.access.database.read.apiKey.findMany(),
      await audit(),
      server.logged,
    ];
    expect(JSON.stringify(everywhere)).not.toContain(key);

    await admin.api.access.revokeApiKey.mutate({ name: "CRM" });
    expect(await statusOf("/Relationships", key)).toBe(401);
  });

  test("a key stops working when it expires", async () => {
    const create = (minutes) =>
      admin.api.access.createApiKey.mutate({
        name: "Trial",
        scopes: ["**"],
        expiresAt: new Date(server.access.now().getTime() + minutes * 60_000).toISOString(),
      });
    await expect(create(-1)).rejects.toThrow("must be in the future");
    const { key } = await create(10);
    expect(await statusOf("/Messages", key)).toBe(200);
    server.passMinutes(10);
    expect(await statusOf("/Messages", key)).toBe(401);
  });

  test("configured keys keep their scopes, their expiry and their switch", async () => {
    const keys = [
      apiKey,
      limitedKey,
      "a-configured-key-that-expired",
      "a-configured-key-switched-off",
    ];
    expect(await Promise.all(keys.map((key) => statusOf("/Messages", key)))).toEqual([
      200, 200, 401, 401,
    ]);
    expect(await statusOf("/Relationships", limitedKey)).toBe(403);
    expect(JSON.stringify(await admin.api.access.configuredApiKeys.query())).not.toContain(
      limitedKey,
    );
  });

  test("Prometheus gets the metrics with a key as its bearer token", async () => {
    const { key } = await admin.api.access.createApiKey.mutate({
      name: "Prometheus",
      scopes: ["monitoring:metrics"],
    });
    const text = await (
      await fetch(`${server.url}/metrics`, { headers: { Authorization: `Bearer ${key}` } })
    ).text();

    expect(text).toContain(
      'pairline_http_request_duration_seconds_count{method="GET",route="/api/core/v1/Messages",status="403"} 1',
    );
    expect(text).toContain('pairline_waiting{queue="outbox"} 0');
    expect(text).toMatch(/^pairline_backbone_call_duration_seconds_count/m);
    expect(text).toMatch(/^process_resident_memory_bytes \d+/m);
  });
});

describe("the audit log", () => {
  test("says who changed whose access, newest first, and holds no refused call", async () => {
    expect((await audit("ada")).filter(([, action]) => action.startsWith("access."))).toEqual([
      ["user:admin", "access.removeUser", "ada"],
      ["user:admin", "access.setRole", "ada viewer"],
      ["user:admin", "access.inviteUser", "ada admin"],
    ]);
    expect(await audit("SETROLE")).toHaveLength(1);
  });

  test("names the key with which a program deleted something", async () => {
    const body = JSON.stringify({
      content: { note: "Lovelace" },
      expiresAt: "2099-01-01T00:00:00Z",
    });
    const {
      result: { id },
    } = await (await call("/Tokens/Own", apiKey, { method: "POST", body })).json();
    await call(`/Tokens/${id}`, apiKey, { method: "DELETE" });

    await expect
      .poll(() => audit(id))
      .toEqual([["apiKey:PAIRLINE_API_KEY", "DELETE /api/core/v1/Tokens/{tokenId}", id]]);
  });

  test("notes a program's export of answers, but not its reading of the form", async () => {
    const items = [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Me" }];
    const body = JSON.stringify({ name: "Login", content: { onNewRelationship: { items } } });
    const {
      result: { id },
    } = await (await call("/Forms", apiKey, { method: "POST", body })).json();
    for (const path of ["", "/Responses"]) await (await call(`/Forms/${id}${path}`, apiKey)).text();

    await expect
      .poll(() => audit(id))
      .toEqual([["apiKey:PAIRLINE_API_KEY", "GET /api/core/v1/Forms/{formId}/Responses", id]]);
  });

  test("notes a failed sign-in, but not a name that may be a misplaced password", async () => {
    await server.signIn("my-secret-password").catch(() => null);
    expect(await audit("signInFailed")).toEqual([["user:?", "session.signInFailed", null]]);
  });

  test("pages through every entry once", async () => {
    const data = Array.from({ length: 120 }, (_, index) => ({
      at: server.access.now(),
      actor: "user:bulk",
      action: `step.${index}`,
    }));
    await server.access.database.transaction((tx) => tx.auditEntry.createMany({ data }));

    const actions = [];
    for (let cursor; cursor !== null;) {
      const page = await admin.api.access.audit.query({ search: "bulk", cursor });
      actions.push(...page.items.map(({ action }) => action));
      cursor = page.nextCursor;
    }
    expect(actions).toEqual(data.map(({ action }) => action).reverse());
  });
});

test.each([
  [
    "one address, whatever the names",
    50,
    (index) => ({ name: `name-${index}`, address: "192.0.2.1" }),
  ],
  [
    "one name, whatever the addresses",
    100,
    (index) => ({ name: "target", address: `198.51.100.${index}` }),
  ],
])("failures of %s are throttled after %i", async (_, limit, attempt) => {
  const fail = (index) =>
    throttled(server.access, attempt(index), () => Promise.reject(new Error("wrong"))).catch(
      (error) => error.status ?? "checked",
    );
  const outcomes = await Promise.all(Array.from({ length: limit + 1 }, (_, index) => fail(index)));
  expect(outcomes).toEqual([...Array(limit).fill("checked"), 429]);
});

test("expired sessions go at once, and audit entries after their retention time", async () => {
  const { read } = server.access.database;
  server.passMinutes(729 * 24 * 60);
  await tidyUp(server.access);
  expect([
    await read.session.count(),
    await read.passwordLink.count(),
    await read.signInThrottle.count(),
  ]).toEqual([0, 0, 0]);
  await applyRetention(server.access, server.access.config.retention);
  expect(await read.auditEntry.count()).toBeGreaterThan(120);

  server.passMinutes(2 * 24 * 60);
  await applyRetention(server.access, server.access.config.retention);
  expect(await read.auditEntry.count()).toBe(0);
});
