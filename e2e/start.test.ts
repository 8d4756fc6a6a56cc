import { once } from "node:events";
import { readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import Database from "libsql";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { freePort } from "./support/child-process";
import {
  type PairlineProcess,
  startBackboneProcess,
  startPairline,
} from "./support/pairline-process";

const generatedCredentials = {
  PAIRLINE_BACKBONE_CLIENT_ID: undefined,
  PAIRLINE_BACKBONE_CLIENT_SECRET: undefined,
};
let pairline: PairlineProcess;

beforeAll(async () => {
  pairline = await startPairline({
    env: { ...generatedCredentials, PAIRLINE_ADMIN_PASSWORD: undefined },
  });
});
afterAll(() => pairline.stop());

const rest = (path: string) =>
  fetch(`${pairline.url}/api/core/v1${path}`, { headers: { "X-API-KEY": pairline.apiKey } });

function redeem(link: string) {
  const body = JSON.stringify({ token: new URL(link).hash.slice(1), password: "a good password" });
  return fetch(`${pairline.url}/trpc/session.redeemLink`, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body,
  });
}

async function expectRefusal(changes: object, sentence: RegExp) {
  const { code, output } = await pairline.run(["start"], changes);
  expect(output).toMatch(sentence);
  expect([code, output.trim().split("\n").length]).toEqual([1, 1]);
}

describe("a first start", () => {
  test("is healthy on both ports, and prints a set-up link that works", async () => {
    for (const url of [pairline.url, pairline.backboneUrl])
      expect((await fetch(`${url}/health`)).status).toBe(200);
    expect((await redeem(/\S+\/setup#\S+/.exec(pairline.output())[0])).status).toBe(200);
  });

  test("keeps its master key private, and the Backbone's generated secret sealed", async () => {
    expect(statSync(join(pairline.dataDir, "master.key")).mode & 0o777).toBe(0o600);
    const [, secret] = /CLIENT_SECRET=(.{43})\n/.exec(
      (await pairline.run(["backbone", "--show-credentials"])).output,
    );
    for (const file of readdirSync(pairline.dataDir))
      expect(readFileSync(join(pairline.dataDir, file)).includes(secret)).toBe(false);
    expect(pairline.output()).not.toContain(secret);
  });
});

describe("beside a running server", () => {
  test("doctor passes every check", async () => {
    const { code, output } = await pairline.run(["doctor"]);
    expect(output.match(/^\w+ +(master key|\w+)/gm).map((line) => line.replace(/ +/, " "))).toEqual(
      ["configuration", "database", "disk", "master key", "Backbone", "Identity", "clock"].map(
        (topic) => `ok ${topic}`,
      ),
    );
    expect(code).toBe(0);
  });

  test("a user can be reset from the command line", async () => {
    const { output } = await pairline.run(["user", "reset", "Admin"]);
    expect((await redeem(/\S+\/join#\S+/.exec(output)[0])).status).toBe(200);
  });

  test("a port in use stops a start", () =>
    expectRefusal({}, /^Port \d+ on 127.0.0.1 is in use; .* set PORT\./));

  test("the Backbone's port in use stops a start", () =>
    expectRefusal(
      { PORT: "0", PAIRLINE_DATA_DIR: `${pairline.dataDir}-2` },
      /is in use; .* set PAIRLINE_BACKBONE_PORT\./,
    ));

  test("a second process on the same SQLite file is refused", () =>
    expectRefusal({ PORT: "0" }, /^Another Pairline process is using/));
});

test("SIGTERM lets an open call finish, ends open streams, and keeps the Identity", async () => {
  const identity = await (await rest("/Account/IdentityInfo")).json();
  const stream = await rest("/Events/Stream");
  expect(stream.status).toBe(200);
  const headers = {
    "X-API-KEY": pairline.apiKey,
    "Content-Type": "application/json",
    Expect: "100-continue",
  };
  const call = request(`${pairline.url}/api/core/v1/Tokens/Own`, { method: "POST", headers });
  await once(call, "continue");

  const exited = pairline.kill("SIGTERM");
  await expect.poll(() => pairline.output()).toContain("Finishing open work");
  const [response] = await once(
    call.end(JSON.stringify({ content: {}, expiresAt: "2099-01-01T00:00:00Z" })),
    "response",
  );
  expect(response.resume().statusCode).toBe(201);
  expect(await exited).toBe(0);
  await stream.text().catch(() => "cut off");

  await pairline.restart();
  expect(await (await rest("/Account/IdentityInfo")).json()).toEqual(identity);
  expect((await (await rest("/Tokens/Own")).json()).result).toHaveLength(1);
  expect(pairline.output().match(/\/setup#/g)).toHaveLength(1);
});

describe("a start stops with one sentence", () => {
  beforeAll(() => pairline.kill("SIGTERM").then(() => undefined));

  test("for a wrong setting", () =>
    expectRefusal({ PAIRLINE_SYNC: "often" }, /^PAIRLINE_SYNC: Expected one of/));

  test("for a data folder that cannot be written", () => {
    writeFileSync(`${pairline.dataDir}-file`, "");
    return expectRefusal(
      { PAIRLINE_DATA_DIR: join(`${pairline.dataDir}-file`, "data") },
      /^The data folder .* cannot be written/,
    );
  });

  test("for a PostgreSQL that does not answer, without showing its password", async () => {
    const env = { DATABASE_URL: `postgresql://ada:hunter2@127.0.0.1:${await freePort()}/pairline` };
    await expectRefusal(env, /^(?!.*hunter2).*(DATABASE_URL|PostgreSQL)/);
  });

  test("for a wrong master key, which doctor finds too", async () => {
    const env = { PAIRLINE_MASTER_KEY: Buffer.alloc(32).toString("base64") };
    await expectRefusal(env, /^The master key is not the one/);
    expect(await pairline.run(["doctor"], env)).toEqual({
      code: 1,
      output: expect.stringMatching(/^failed +master key/m),
    });
  });

  test("for a missing master key, and generates no new one", async () => {
    const file = join(pairline.dataDir, "master.key");
    renameSync(file, `${file}.away`);
    await expectRefusal({}, /^The master key is missing/);
    expect(readdirSync(pairline.dataDir)).not.toContain("master.key");
    renameSync(`${file}.away`, file);
  });

  test("for data that belongs to another Backbone", async ({ onTestFinished }) => {
    const other = await startBackboneProcess();
    onTestFinished(() => other.stop().then(() => undefined));
    const env = {
      PAIRLINE_BACKBONE_URL: other.url,
      PAIRLINE_BACKBONE_CLIENT_ID: other.clientId,
      PAIRLINE_BACKBONE_CLIENT_SECRET: other.clientSecret,
    };
    await expectRefusal(env, /^This data belongs to the Backbone at/);
  });

  test("for a database from a newer version", async () => {
    const database = new Database(join(pairline.dataDir, "pairline.db"));
    database.exec(`INSERT INTO "_Migration" VALUES ('9999_future')`);
    database.close();
    await expectRefusal({}, /written by a newer Pairline/);
  });
});
