import { gzipSync } from "node:zlib";
import { EventSourceParserStream } from "eventsource-parser/stream";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { createWorld, DAY } from "@/server/testing/world";
import { v2, v7 } from "./apis";
import { served } from "./testing/served";

let world, api;

const secrets = {
  PAIRLINE_API_KEY: "Secret-API-key-0123456789-abcdefghij",
  PAIRLINE_ADMIN_PASSWORD: "secret admin password",
  PAIRLINE_BACKBONE_CLIENT_ID: "secret-client-id",
  PAIRLINE_BACKBONE_CLIENT_SECRET: "secret-client-secret",
  PAIRLINE_BACKBONE_URL: "http://localhost:9",
  DATABASE_URL: "postgresql://user:secret-db-password@localhost/db",
};

beforeAll(async () => {
  world = await createWorld();
  api = served(await world.connector(), secrets);
});
afterAll(() => world.close());

const failureOf = async (pending) => {
  const response = await pending;
  return { status: response.status, ...(await response.json()).error };
};
const tokenWith = (content) => JSON.stringify({ content, expiresAt: world.in(DAY) });
const createName = (value, headers?) =>
  api.v7.post("/Attributes", { content: { value: { "@type": "DisplayName", value } } }, headers);

describe("a call", () => {
  test.each([
    "/api/core/v1/Messages",
    "/api/v2/Nothing",
    "/Monitoring/Version",
    "/docs/json",
    "/docs/yaml",
  ])("to %s without a key is refused", async (path) => {
    expect(await failureOf(api.app.request(path))).toMatchObject({
      status: 401,
      code: "error.connector.unauthorized",
    });
  });

  test.each([
    ["core:messages", 403],
    ["core:requests:outgoing", 403],
    ["core:requests:incoming", 200],
    ["core:requests", 200],
  ])("for incoming Requests with the scope %s is answered %i", async (scope, status) => {
    for (const client of [api.v7, api.v2]) {
      expect(
        (await client.raw("GET", "/Requests/Incoming", undefined, { "X-API-KEY": scope })).status,
      ).toBe(status);
    }
  });

  test("that fails gets the official envelope, with the field at fault", async () => {
    expect(
      await failureOf(api.v7.raw("POST", "/Tokens/Own", { content: 1, expiresAr: "2040" })),
    ).toEqual({
      status: 400,
      id: expect.stringMatching(/^ERR\w{17}$/),
      code: "error.runtime.validation.invalidPropertyValue",
      message: expect.stringMatching(/^expiresAr: .*Did you mean "expiresAt"\?/),
      path: ["expiresAr"],
      docs: "https://enmeshed.eu/integrate/error-codes#error.runtime.validation.invalidPropertyValue",
      time: expect.stringMatching(/^\d{4}-.*Z$/),
    });
  });

  test.each([
    ["GET", "/Relationship", {}, 404, "connector.http.routeDoesNotExist", "/Relationships"],
    ["GET", "/Messages/%E0%A4", {}, 404, "connector.http.routeDoesNotExist", "no such route"],
    ["DELETE", "/Files/Own", {}, 405, "connector.http.methodNotAllowed", "POST, GET"],
    [
      "GET",
      "/Messages",
      { Accept: "image/png" },
      406,
      "connector.http.notAcceptable",
      "application/json",
    ],
    [
      "GET",
      "/Messages/MSG00000000000000000",
      {},
      404,
      "runtime.recordNotFound",
      "MSG00000000000000000",
    ],
    [
      "GET",
      "/Messages/REL00000000000000000",
      {},
      400,
      "runtime.validation.invalidPropertyValue",
      "starts with MSG",
    ],
    [
      "GET",
      "/Attributes?content.valu.@type=Surname",
      {},
      400,
      "runtime.validation.invalidPropertyValue",
      '"content.value.@type"',
    ],
    [
      "GET",
      "/Requests/Incoming?staus=Open",
      {},
      400,
      "runtime.validation.invalidPropertyValue",
      "staus: ",
    ],
    [
      "GET",
      "/Relationships?status=active",
      {},
      400,
      "runtime.validation.invalidPropertyValue",
      '"Active"',
    ],
    [
      "GET",
      "/Relationships?limit=1001",
      {},
      400,
      "runtime.validation.invalidPropertyValue",
      "1000",
    ],
  ])("%s %s is refused with the cause", async (method, path, headers, status, code, message) => {
    expect(await failureOf(api.v7.raw(method, path, undefined, headers))).toMatchObject({
      status,
      code: `error.${code}`,
      message: expect.stringContaining(message),
    });
  });

  test("finds its route in any letter case, and with a closing slash", async () => {
    expect((await api.v7.get("/account/identityinfo/")).address).toBe(api.address);
  });
});

describe("a JSON body", () => {
  const text = () => tokenWith("Grüße");

  test.each([
    ["with a byte-order mark", () => Buffer.from(`\uFEFF${text()}`), {}],
    ["in UTF-16", () => Buffer.from(`\uFEFF${text()}\r\n`, "utf16le"), {}],
    ["in big-endian UTF-16", () => Buffer.from(`\uFEFF${text()}`, "utf16le").swap16(), {}],
    [
      "in a declared charset",
      () => Buffer.from(text(), "latin1"),
      { "Content-Type": "application/json; charset=iso-8859-1" },
    ],
    [
      "labelled as a form, as by curl -d",
      text,
      { "Content-Type": "application/x-www-form-urlencoded" },
    ],
    ["compressed", () => gzipSync(text()), { "Content-Encoding": "gzip" }],
  ])("is read %s", async (_, body, headers) => {
    expect((await api.v7.post("/Tokens/Own", body(), headers)).content).toBe("Grüße");
  });

  const large = () => tokenWith("x".repeat(2 * 1024 * 1024));

  test.each([
    ["cut off", () => text().slice(0, -1), {}, 400, "not valid JSON"],
    ["in an undeclared code page", () => Buffer.from(text(), "latin1"), {}, 400, "not valid UTF-8"],
    ["too large", large, {}, 413, "2 MB"],
    [
      "too large once inflated",
      () => gzipSync(large()),
      { "Content-Encoding": "gzip" },
      413,
      "2 MB",
    ],
    ["not compressed as it claims", text, { "Content-Encoding": "gzip" }, 400, "Content-Encoding"],
    [
      "nested too deeply",
      () => `{"content":${"[".repeat(100_000)}${"]".repeat(100_000)}}`,
      {},
      400,
      "64 levels",
    ],
  ])("is refused when %s", async (_, body, headers, status, message) => {
    for (const client of [api.v7, api.v2]) {
      await expect(client.post("/Messages", body(), headers)).rejects.toMatchObject({
        status,
        message: expect.stringContaining(message),
      });
    }
  });
});

describe("the event log", () => {
  const page = async (query) => (await api.v7.raw("GET", `/Events?${query}`)).json();

  async function follow(query, headers?) {
    const { body } = await api.v7.raw("GET", `/Events/Stream?${query}`, undefined, headers);
    const reader = body
      .pipeThrough(new TextDecoderStream())
      .pipeThrough(new EventSourceParserStream())
      .getReader();
    return async () => {
      const { id, data } = (await reader.read()).value;
      await reader.cancel();
      return { id, name: JSON.parse(data).data.content.value.value };
    };
  }

  test("is read page by page, and keeps its cursor at the end", async () => {
    const { id } = await createName("First");
    await createName("Second");
    const first = await page("limit=1");
    expect(first.result).toMatchObject([
      { trigger: "consumption.attributeCreated", data: { id }, actor: "apiKey:**" },
    ]);
    const second = await page(`cursor=${first.nextCursor}`);
    expect(second.result).toMatchObject([{ data: { content: { value: { value: "Second" } } } }]);
    expect(await page(`cursor=${second.nextCursor}`)).toEqual({
      result: [],
      nextCursor: second.nextCursor,
    });
  });

  test("is streamed from now on, and resumes after the last event seen", async () => {
    const next = await follow("");
    await createName("Third");
    const { id, name } = await next();
    expect(name).toBe("Third");

    await createName("Fourth");
    expect((await (await follow("cursor=0", { "Last-Event-ID": id }))()).name).toBe("Fourth");
    expect((await (await follow("cursor=0"))()).name).toBe("First");
  });
});

describe("Monitoring", () => {
  const read = async (name) => (await api.send(`/Monitoring/${name}`)).json();

  test("gives support the state and the settings, and no secret", async () => {
    const support = await read("Support");
    expect(support).toMatchObject({
      version: await read("Version"),
      health: { database: true },
      configuration: { backbone: "http://localhost:9", sync: { mode: "push" } },
      identityInfo: { address: api.address },
    });
    expect(JSON.stringify(support)).not.toMatch(/secret|postgresql:\/\//i);
  });

  test("counts calls by status", async () => {
    const before = await read("Requests");
    await api.send("/api/v2/Nothing");
    const after = await read("Requests");
    expect(after.requestCount).toBe(before.requestCount + 2);
    expect(after.requestCountByStatus[404]).toBe(before.requestCountByStatus[404] + 1);
  });
});

describe("the documentation", () => {
  test.each([
    ["/docs/json", v7, "attributeId"],
    ["/docs/v2/json", v2(), "sourceAttributeId"],
  ])(
    "%s describes every route in its API's own forms",
    async (path, { base, routes }, shareField) => {
      const text = await (await api.send(path)).text();
      const { openapi, paths, components } = JSON.parse(text);
      expect(openapi).toBe("3.1.0");
      const ids = routes.map(
        (route) => paths[base + route.path][route.method.toLowerCase()].operationId,
      );
      expect(new Set(ids).size).toBe(routes.length);
      for (const [, section, name] of text.matchAll(/"\$ref":"#\/components\/(\w+)\/([^"]+)"/g)) {
        expect(components[section]).toHaveProperty([name]);
      }
      expect(text).not.toMatch(/\$defs|__schema/);
      expect(components.schemas.ShareAttributeRequestItem.required).toContain(shareField);
    },
  );

  test("is also there as YAML, and names /health", async () => {
    const [json, yaml] = await Promise.all([api.send("/docs/json"), api.send("/docs/yaml")]);
    const document = await json.json();
    expect(parseYaml(await yaml.text())).toEqual(document);
    expect(document.paths["/health"].get.security).toEqual([]);
  });

  test.each(["/docs", "/docs/swagger", "/docs/rapidoc"])(
    "at %s leads a session to the reference, and a key to the documents",
    async (path) => {
      const locationFor = async (headers) =>
        (await api.app.request(path, { headers })).headers.get("Location");
      expect(await locationFor({ Cookie: "session" })).toBe("/reference");
      expect(await locationFor({ Accept: "text/html" })).toBe("/sign-in?next=/docs");
      expect(await (await api.send(path)).text()).toContain('href="/docs/v2/json"');
    },
  );

  test("is all that a console session opens here", async () => {
    const headers = { Cookie: "session" };
    expect((await api.app.request("/docs/json", { headers })).status).toBe(200);
    expect((await api.app.request("/api/core/v1/Messages", { headers })).status).toBe(401);
  });
});
