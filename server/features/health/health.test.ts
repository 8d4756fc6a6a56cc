import { rmSync, writeFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { movedNote } from "@/server/backup/moved";
import { clearFault, recordFault } from "@/server/core/backbone-faults";
import { healthCheck } from "@/server/http/health";
import { startTestServer } from "@/server/runtime/testing/test-server";
import { findWarnings } from "./warnings";
import { watchHealth } from "./watch";

let server, ctx, config;
beforeAll(async () => {
  server = await startTestServer({ PAIRLINE_SYNC: "manual" });
  [ctx, config] = [server.connector.operator(), server.access.config];
});
afterAll(() => server.close());

/** What health and the log say of a Connector whose Context is `faulty`. */
async function reportsOf(faulty, place = config) {
  const before = server.logged.length;
  const [health] = await Promise.all([
    healthCheck({ ...server.connector, operator: () => faulty }, place)(),
    watchHealth(faulty, place)(),
  ]);
  return { health, log: server.logged.slice(before).join() };
}

test("a dead push connection and a used-up quota are told with their times, and restart nothing", async () => {
  const until = new Date(Date.now() + 3_600_000);
  const faults = [
    { kind: "push", subject: "" },
    { kind: "quota", subject: "NumberOfSentMessages" },
  ] as const;
  await recordFault(ctx, faults[1], until);
  onTestFinished(
    async () => void (await Promise.all(faults.map((fault) => clearFault(ctx, fault)))),
  );

  const { api } = await server.signIn();
  async function reports() {
    // With push switched off, the server clears this fault once, when it takes the lead.
    await recordFault(ctx, faults[0]);
    const response = await server.browser().request("/health");
    return [response.status, await response.json(), await api.health.warnings.query()];
  }
  const quota = expect.objectContaining({ kind: "quota", until: until.toISOString() });
  const both = expect.arrayContaining([expect.objectContaining({ kind: "push" }), quota]);
  await expect.poll(reports).toMatchObject([200, { warnings: both }, both]);
});

test("a full disk is unhealthy", async () => {
  const { health, log } = await reportsOf({
    ...ctx,
    database: { ...ctx.database, isDiskFull: () => true },
  });
  expect(health).toMatchObject({ isHealthy: false, warnings: [{ kind: "diskFull" }] });
  expect(log).toContain("disk is full");
});

test("a silent database is unhealthy, and is not waited for", async () => {
  const silence = new Proxy(
    {},
    { get: () => new Proxy({}, { get: () => () => new Promise(() => {}) }) },
  );
  const { health, log } = await reportsOf({ ...ctx, db: silence });
  expect(health).toMatchObject({ isHealthy: false, services: { database: "unhealthy" } });
  expect(log).toContain("does not answer");
});

test("a start on a SQLite file that was moved to PostgreSQL is warned of, without telling strangers a path", async () => {
  const place = { ...config, databaseUrl: undefined };
  writeFileSync(movedNote(place), "");
  onTestFinished(() => rmSync(movedNote(place)));
  const { health, log } = await reportsOf(ctx, place);
  expect(JSON.stringify(health)).toContain("set DATABASE_URL");
  expect(JSON.stringify(health)).not.toContain(place.dataDir);
  expect(log).toContain("moved to PostgreSQL");
  expect(await findWarnings(ctx, { ...place, databaseUrl: "postgresql://" })).toEqual([]);
});
