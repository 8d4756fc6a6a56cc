import { afterAll, beforeAll, expect, test } from "vitest";
import { readdirSync } from "node:fs";
import { v2, v7 } from "@/server/api/rest/apis";
import { monitoringRoutes } from "@/server/api/rest/routes/monitoring";
import { appRouter } from "@/server/api/trpc/router";
import { roles } from "@/server/auth/roles";
import { knownScopes } from "@/server/auth/scopes";
import { createApp } from "./app";
import { Metrics } from "@/server/http/metrics";
import { apiKey, startTestServer } from "./testing/test-server";

// The policy is stated here a second time, by name, so that a slip in a router cannot agree with itself.
const open = {
  routes: ["/health", "/health/live", "/health/ready"],
  pages: ["/join", "/setup", "/sign-in"],
  procedures: ["me", "ways", "signIn", "signOut", "openLink", "redeemLink"].map(
    (name) => `session.${name}`,
  ),
};
const forAdmins = /^(access|webhooks|retention)\.|erase/i;
/** Single Files and the logo. Everything else that is downloaded or uploaded takes an operator. */
const forViewers =
  /^GET \/console-api\/(files\/|organisation\/logo$|responses\/:id\/files\/)|\/console-api\/file-references\/load$/;

function lowestRole(name: string, writes: boolean) {
  if (forAdmins.test(name) || (writes && /^(automation|organisation|health)\./.test(name)))
    return "admin";
  return writes && !name.startsWith("session.") ? "operator" : "viewer";
}

let server, callers, honoRoutes;

beforeAll(async () => {
  server = await startTestServer();
  const admin = await server.signIn();
  callers = {
    stranger: server.browser(),
    program: server.browser({ "X-API-KEY": apiKey }),
    viewer: await server.addUser(admin, "viewer", "viewer"),
    operator: await server.addUser(admin, "operator", "operator"),
    admin,
  };
  honoRoutes = (await createApp(server, new Metrics())).routes;
});
afterAll(() => server.close());

/** Makes each call, and lists those that were not refused with the status that they must get. */
async function letThrough(calls): Promise<string[]> {
  expect(calls.length).toBeGreaterThan(0);
  const faults = [];
  for (const { caller, method, path, status } of calls) {
    const init = {
      method,
      headers: { "Content-Type": "application/json" },
      body: method === "GET" ? undefined : "{}",
    };
    const response = await callers[caller].request(
      path.replace(/\{\w+\}|:\w+(\{.*?\})?|\*/g, "x"),
      init,
    );
    await response.body?.cancel();
    if (response.status !== status)
      faults.push(`${caller}: ${method} ${path} answered ${response.status}`);
  }
  return faults;
}

/** Everyone below a role. An API key counts for nothing in the console. */
function below(role, call) {
  return [
    ...["stranger", "program"].map((caller) => ({ ...call, caller, status: 401 })),
    ...roles.slice(0, roles.indexOf(role)).map((caller) => ({ ...call, caller, status: 403 })),
  ];
}

test("no procedure answers a stranger or too low a role", async () => {
  const calls = Object.entries(appRouter._def.procedures)
    .filter(([name]) => !open.procedures.includes(name))
    .flatMap(([name, { _def }]) =>
      below(lowestRole(name, _def.type === "mutation"), {
        name,
        method: _def.type === "mutation" ? "POST" : "GET",
        path: `/trpc/${name}`,
      }),
    );
  const streams = calls.filter(
    ({ name }) => appRouter._def.procedures[name]._def.type === "subscription",
  );

  expect(await letThrough(calls.filter((call) => !streams.includes(call)))).toEqual([]);
  // A stream has sent its status before it starts, so it refuses in its first event.
  for (const { caller, path, status } of streams) {
    expect(await (await callers[caller].request(path)).text()).toContain(`"httpStatus":${status}`);
  }
});

test("no upload or export answers anyone below an operator, and no download a stranger", async () => {
  const calls = honoRoutes
    .filter(({ method, path }) => path.startsWith("/console-api/") && method !== "ALL")
    .flatMap(({ method, path }) =>
      below(lowestRole(path, !forViewers.test(`${method} ${path}`)), {
        method,
        path,
      }),
    );
  expect(await letThrough(calls)).toEqual([]);
});

const restRoutes = [v7, v2(200), { base: "", routes: monitoringRoutes }]
  .flatMap(({ base, routes }) =>
    routes.map(({ method, path, scopes }) => ({ method, path: base + path, scopes })),
  )
  .concat({ method: "GET", path: "/metrics", scopes: ["monitoring:metrics"] });

test("no REST route answers without a key, not even to a signed-in admin", async () => {
  const calls = restRoutes.flatMap((route) =>
    ["stranger", "admin"].map((caller) => ({ ...route, caller, status: 401 })),
  );
  expect(await letThrough(calls)).toEqual([]);
});

test("no REST route answers a key that has every scope but its own", async () => {
  const calls = [];
  for (const route of restRoutes) {
    const caller = `without ${route.scopes}`;
    if (!callers[caller]) {
      const scopes = knownScopes.filter((scope) => !route.scopes.includes(scope));
      const { key } = await callers.admin.api.access.createApiKey.mutate({ name: caller, scopes });
      callers[caller] = server.browser({ "X-API-KEY": key });
    }
    calls.push({ ...route, caller, status: 403 });
  }
  expect(await letThrough(calls)).toEqual([]);
});

test("the console offers exactly the scopes that the routes ask for", () => {
  expect(new Set(restRoutes.flatMap(({ scopes }) => scopes))).toEqual(new Set(knownScopes));
});

test("no other route answers a stranger", async () => {
  const calls = honoRoutes
    .filter(
      ({ method, path }) =>
        method !== "ALL" && !path.startsWith("/trpc/") && !open.routes.includes(path),
    )
    .map(({ method, path }) => ({ method, path, caller: "stranger", status: 401 }));
  expect(await letThrough(calls)).toEqual([]);
});

test("every page but those for signing in sends a stranger there", async () => {
  const pages = readdirSync("app", { recursive: true, encoding: "utf8" })
    .filter((file) => /(page\.tsx|route\.ts)$/.test(file))
    .map(
      (file) =>
        `/${file
          .split(/[/\\]/)
          .slice(0, -1)
          .filter((part) => !part.startsWith("("))
          .join("/")}`,
    );
  expect(pages).toEqual(expect.arrayContaining(open.pages));

  const paths = [
    ...pages.filter((page) => !open.pages.includes(page)),
    "/_next/image",
    "/_next/data/x/index.json",
  ];
  expect(
    await letThrough(
      paths.map((path) => ({ method: "GET", path, caller: "stranger", status: 302 })),
    ),
  ).toEqual([]);
});
