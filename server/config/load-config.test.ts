import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { loadConfig } from "./load-config";
import { variablesSchema } from "./variables";

const folder = mkdtempSync(join(tmpdir(), "pairline-config-"));
const file = join(folder, "config.json");
afterAll(() => rmSync(folder, { recursive: true }));

const official = {
  transportLibrary: {
    baseUrl: "https://backbone.example/",
    platformClientId: "school",
    platformClientSecret: "gehéim",
  },
  infrastructure: {
    httpServer: {
      port: "8080",
      cors: { origin: ["https://portal.example"] },
      authentication: {
        apiKey: {
          headerName: "X-Key",
          keys: {
            crm: {
              key: "a-key-of-enough-length",
              scopes: ["core:*"],
              expiresAt: "2030-01-31T12:00:00",
            },
          },
        },
        oidc: {},
        jwtBearer: { enabled: false },
      },
    },
  },
  modules: {
    sync: { enabled: true, interval: 30 },
    request: { enabled: false },
    autoAcceptPendingRelationships: { enabled: true },
    decider: {
      automationConfig: [
        {
          requestConfig: { "content.item.@type": "ConsentRequestItem" },
          responseConfig: { accept: true },
        },
      ],
    },
    webhooks: {
      enabled: true,
      targets: { crm: { url: "https://crm.example/{{trigger}}" } },
      webhooks: [{ triggers: ["transport.*"], target: "crm" }],
    },
    messageBrokerPublisher: {
      enabled: true,
      brokers: [{ type: "MQTT", configuration: { url: "mqtt://broker.example" } }],
    },
  },
};

function load(content: object | string | Buffer = {}, env = {}) {
  writeFileSync(
    file,
    typeof content === "string" || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return loadConfig({ env, file });
}

function failure(...sources: Parameters<typeof load>): string {
  try {
    load(...sources);
  } catch (error) {
    return error.description;
  }
  throw new Error("The configuration was accepted.");
}

test("without any setting, Pairline listens locally with the embedded Backbone and the sandbox", () => {
  expect(load({}, { PORT: "", PATH: "/bin", DEBUG: "pw:api" })).toMatchObject({
    warnings: [],
    config: {
      host: "127.0.0.1",
      port: 3000,
      dataDir: resolve("data"),
      backbone: { url: undefined, embedded: { port: 3001 } },
      sync: { mode: "push" },
      sandbox: true,
      apiKeys: [],
      cors: undefined,
    },
  });
});

test("an official Connector's file gives the same Backbone, port, keys, CORS, sync, webhooks and rules", () => {
  expect(load(official)).toMatchObject({
    warnings: [],
    config: {
      port: 8080,
      backbone: {
        url: "https://backbone.example",
        credentials: { clientId: "school", clientSecret: "gehéim" },
      },
      sandbox: false,
      apiKeyHeader: "X-Key",
      apiKeys: [
        {
          name: "crm",
          key: "a-key-of-enough-length",
          scopes: ["core:*"],
          expiresAt: new Date("2030-01-31T12:00:00Z"),
        },
      ],
      cors: { origin: ["https://portal.example"] },
      oidc: undefined,
      jwtBearer: undefined,
      sync: { mode: "poll", intervalSeconds: 30 },
      modules: { request: false, notification: true },
      webhooks: {
        targets: official.modules.webhooks.targets,
        webhooks: official.modules.webhooks.webhooks,
      },
      brokers: official.modules.messageBrokerPublisher.brokers,
      automation: {
        rules: official.modules.decider.automationConfig,
        autoAcceptRelationships: true,
      },
    },
  });
});

describe("the environment", () => {
  test("overrides the file, with either separator, aliases, JSON and list positions", () => {
    const { config } = load(official, {
      "infrastructure:httpServer:port": "81",
      modules__sse__enabled: "true",
      modules__webhooks__targets: '{"erp": {"url": "https://erp.example"}}',
      modules__webhooks__webhooks__0__target: "erp",
      PLATFORM_CLIENT_SECRET: "1e3",
    });
    expect(config).toMatchObject({
      port: 81,
      sync: { mode: "push" },
      backbone: { credentials: { clientId: "school", clientSecret: "1e3" } },
    });
    expect(Object.keys(config.webhooks.targets)).toEqual(["crm", "erp"]);
    expect(config.webhooks.webhooks).toEqual([{ triggers: ["transport.*"], target: "erp" }]);
  });

  test("yields to Pairline's own variables", () => {
    const env = {
      infrastructure__httpServer__port: "81",
      PORT: "82",
      PAIRLINE_SYNC: "manual",
      PAIRLINE_SANDBOX: "on",
    };
    expect(load(official, env).config).toMatchObject({
      port: 82,
      sync: { mode: "manual" },
      sandbox: true,
    });
  });

  test("may name the file", () => {
    load(official);
    expect(loadConfig({ env: { CUSTOM_CONFIG_LOCATION: file } }).config.port).toBe(8080);
    expect(() => loadConfig({ env: { CUSTOM_CONFIG_LOCATION: `${file}5` } })).toThrow(
      "config.json5 does not exist",
    );
  });
});

describe("the file", () => {
  const text = JSON.stringify(official, null, 2);
  const utf16 = (content: string) => Buffer.from(content, "utf16le");

  test.each([
    ["a byte-order mark", `\uFEFF${text}`],
    ["UTF-16", utf16(`\uFEFF${text}`)],
    ["big-endian UTF-16", utf16(`\uFEFF${text}`).swap16()],
    ["UTF-16 without a mark", utf16(text)],
    ["Windows line ends", text.replaceAll("\n", "\r\n")],
    ["a comment and a trailing comma", `// Our Connector\n${text.replace(/\n}$/, ",\n}")}`],
  ])("may have %s", (_, content) => {
    expect(load(content)).toEqual(load(official));
  });

  test.each([
    ["a code page", Buffer.from(text, "latin1"), "neither UTF-8 nor UTF-16"],
    ["a missing comma", '{\n"debug": false\n"modules": {}}', "comma expected in line 3"],
    ["a list", "[]", "must hold one JSON object"],
    ["nothing", "", "is not valid JSON"],
  ])("is refused for %s", (_, content, message) => {
    expect(failure(content)).toContain(message);
  });
});

test.each([
  [{ PORT: "http" }, "PORT: Expected a whole number from 0 to 65535."],
  [{ PAIRLINE_SYNC: "sse" }, "PAIRLINE_SYNC: Expected one of push, poll, manual."],
  [{ PAIRLINE_MASTER_KEY: "c2hvcnQ=" }, "PAIRLINE_MASTER_KEY: Expected 32 bytes in base64"],
  [
    { PAIRLINE_PUBLIC_URL: "https://example.org/pairline" },
    "PAIRLINE_PUBLIC_URL: Expected a URL without a path.",
  ],
  [{ PAIRLINE_PUBLIC_URL: "example.org" }, "PAIRLINE_PUBLIC_URL: Expected a URL that starts with"],
  [{ DATABASE_URL: "mysql://db" }, "DATABASE_URL: Expected a postgresql:// URL."],
  [{ DATABASE_NAME: "../elsewhere" }, "database.dbName: A database name has"],
  [
    { PAIRLINE_BACKBONE_URL: "https://backbone.example" },
    "PAIRLINE_BACKBONE_CLIENT_ID: The Backbone's credentials are incomplete.",
  ],
  [{ modules__sync__interval: "0" }, "modules.sync.interval: Expected a whole number from 1"],
  [{ modules__sse__enabled: "maybe" }, "modules.sse.enabled: Expected true or false."],
  [
    { modules__webhooks: '{"enabled": true, "webhooks": [{"triggers": ["**"], "target": "crm"}]}' },
    "modules.webhooks.webhooks[0].target: There is no target",
  ],
  [
    { modules__messageBrokerPublisher: '{"enabled": true, "brokers": [{"type": "PubSub"}]}' },
    "does not publish to Google Pub/Sub",
  ],
  [
    { infrastructure__httpServer__authentication__apiKey__keys__a__key: "short" },
    "apiKey.keys.a.key: An API key needs at least",
  ],
  [
    { infrastructure__httpServer__authentication__oidc__clientID: "pairline" },
    "oidc.issuerBaseURL: ",
  ],
  [
    { infrastructure__httpServer__authentication__jwtBearer__audience: "api" },
    "jwtBearer: Give issuerBaseURL",
  ],
  [
    {
      modules__decider__automationConfig:
        '[{"name":" ","requestConfig":{"peer":"x"},"responseConfig":{"accept":false}}]',
    },
    "modules.decider.automationConfig[0].name: Give the rule a name.",
  ],
  [{ PAIRLINE_ADMIN_PASSWORD: "😀😀😀😀" }, "PAIRLINE_ADMIN_PASSWORD: A password needs at least 8"],
])("a wrong value names its key: %j", (env, message) => {
  expect(failure({}, env)).toContain(message);
});

test.each([
  ["2030-01-31", "2030-01-31T00:00:00.000Z"],
  ["2030-01-31 12:00", "2030-01-31T12:00:00.000Z"],
  ["2030-01-31T12:00:00.5+0100", "2030-01-31T11:00:00.500Z"],
])("a key that expires at %s does so at %s", (expiresAt, instant) => {
  const keys = JSON.stringify({ crm: { key: "a-key-of-enough-length", expiresAt } });
  const { config } = load({}, { infrastructure__httpServer__authentication__apiKey__keys: keys });
  expect(config.apiKeys[0].expiresAt.toISOString()).toBe(instant);
});

test("an error never repeats a secret", () => {
  for (const name of [
    "PAIRLINE_MASTER_KEY",
    "PAIRLINE_API_KEY",
    "PAIRLINE_ADMIN_PASSWORD",
    "DATABASE_URL",
  ]) {
    expect(failure({}, { [name]: "hunter2" })).not.toContain("hunter2");
  }
});

test("what has no effect is warned of, by name", () => {
  const settings = {
    transportLibrary: official.transportLibrary,
    database: { connectionString: "mongodb://user:hunter2@mongo" },
    logging: { appenders: {} },
    modules: { sync: { intervall: 5 } },
  };
  const { warnings } = load(settings, {
    PAIRLINE_DATADIR: "/srv",
    PAIRLINE_DATA_DIR: "/var/pairline",
  });

  expect(warnings).toEqual([
    "PAIRLINE_DATADIR is not a setting of Pairline and has no effect. Did you mean PAIRLINE_DATA_DIR?",
    "logging is not a setting of Pairline and has no effect.",
    "modules.sync.intervall is not a setting of Pairline and has no effect.",
    expect.stringMatching(
      /^database.connectionString is read only by pairline import.* SQLite in .*pairline\.$/,
    ),
    expect.stringContaining("nothing arrives until you call Sync"),
  ]);
  expect(warnings.join()).not.toContain("hunter2");
});

test("a module that is not enabled does nothing, and its lists are not checked", () => {
  const modules = {
    webhooks: { webhooks: [{ triggers: [] }], targets: { crm: {} }, timeout: 3 },
    messageBrokerPublisher: { enabled: false, brokers: [{ type: "PubSub" }] },
    decider: { automationConfig: [{ requestConfig: { unknown: 1 } }], enabled: false },
  };
  const apiKey = { keys: { retired: { key: "short", enabled: false } } };
  const infrastructure = { httpServer: { authentication: { apiKey } } };
  expect(load({ modules, infrastructure })).toMatchObject({
    warnings: [],
    config: { webhooks: { webhooks: [], timeout: 3 }, brokers: [], automation: { rules: [] } },
  });
});

test("the variables that Kubernetes sets for Services are neither settings nor warned of", () => {
  const { config, warnings } = load(
    {},
    {
      PAIRLINE_PORT: "tcp://10.0.0.1:3000",
      PAIRLINE_SERVICE_HOST: "10.0.0.1",
      PAIRLINE_SERVICE_PORT_HTTP: "3000",
      PAIRLINE_BACKBONE_PORT: "tcp://10.0.0.2:80",
      PAIRLINE_BACKBONE_PORT_80_TCP: "tcp://10.0.0.2:80",
      PAIRLINE_BACKBONE_PORT_80_TCP_ADDR: "10.0.0.2",
    },
  );
  expect({ warnings, port: config.backbone.embedded.port }).toEqual({ warnings: [], port: 3001 });
});

describe("a version 6 setting", () => {
  const key = "the-one-key-of-version-6";
  const keysOf = (settings, env) => load(settings, env).config.apiKeys.map((entry) => entry.key);

  test("gives the API its key, unless it is weak or another is configured", () => {
    expect(keysOf({}, { API_KEY: key })).toEqual([key]);
    expect(keysOf({ infrastructure: { httpServer: { apiKey: key } } }, {})).toEqual([key]);
    expect(keysOf(official, { API_KEY: key })).toEqual(["a-key-of-enough-length"]);
    expect(load({}, { API_KEY: "short" })).toMatchObject({
      config: { apiKeys: [] },
      warnings: [expect.stringContaining("at least 16 characters")],
    });
  });

  test("has its triggers renamed, and one without a successor is warned of", () => {
    const triggers = ["consumption.peerSharedAttributeSucceeded", "consumption.mailReceived"];
    const webhooks = [{ triggers, target: { url: "https://crm.example" } }];
    const { config, warnings } = load({ modules: { webhooks: { enabled: true, webhooks } } });
    expect(config.webhooks.webhooks[0].triggers).toContain("consumption.attributeSucceeded");
    expect(warnings).toEqual([
      expect.stringContaining("is from version 6"),
      expect.stringContaining("consumption.mailReceived matches no event"),
    ]);
  });
});

test("a Backbone at a loopback address is named localhost in addresses", () => {
  const hostFor = (url) =>
    load(official, { PAIRLINE_BACKBONE_URL: url }).config.backbone.addressHost;
  expect([hostFor("http://127.0.0.1:3001"), hostFor("https://backbone.example")]).toEqual([
    "localhost",
    undefined,
  ]);
});

test("a database name selects a store of its own", () => {
  const env = { DATABASE_NAME: "school", DATABASE_URL: "postgresql://db/pairline?sslmode=require" };
  expect(load({}, env).config).toMatchObject({
    dataDir: resolve("data/stores/school"),
    databaseUrl: "postgresql://db/pairline?sslmode=require&schema=pairline_school",
  });
});

test("the manual lists every variable", () => {
  const manual = readFileSync("docs/configuration.md", "utf8");
  expect(
    Object.keys(variablesSchema.shape).filter((name) => !manual.includes(`\`${name}\``)),
  ).toEqual([]);
});

test("null and empty text count as not set, and a gateway's headers are taken", () => {
  const target = { url: "https://crm.example", headers: null, authentication: null };
  const { config, warnings } = load({
    transportLibrary: {
      ...official.transportLibrary,
      addressGenerationHostnameOverride: "",
      platformAdditionalHeaders: { "X-Gateway-Key": "open" },
    },
    infrastructure: { httpServer: { port: null, cors: null } },
    modules: {
      sse: { enabled: true },
      webhooks: { enabled: true, targets: null, webhooks: [{ triggers: ["**"], target }] },
    },
  });
  expect([config.port, config.backbone.credentials.headers, warnings]).toEqual([
    3000,
    { "X-Gateway-Key": "open" },
    [],
  ]);
  expect(config.webhooks.webhooks[0].target).toEqual({ url: target.url });
});
