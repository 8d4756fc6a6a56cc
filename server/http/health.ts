import { Hono } from "hono";
import type { Connector } from "@/server/features/connector";
import {
  findWarnings,
  inTime,
  warningMessages,
  type Warning,
} from "@/server/features/health/warnings";
import type { Config } from "@/server/config/config";
import type { Database } from "@/server/db/database";

/** Anyone may ask, so an answer is reused for this long instead of calling the Backbone again. */
const REUSE_MS = 1000;

export type HealthCheck = ReturnType<typeof healthCheck>;

/** In the form of the official Connector's `/health`, with `warnings` while there are any. */
export function healthCheck(connector: Connector, config: Config) {
  async function check() {
    const [health, warnings] = await Promise.all([
      connector.health(),
      findWarnings(connector.operator(), config),
    ]);
    const canSave = !warnings.some(({ kind }) => kind === "database" || kind === "diskFull");
    const checks = Object.entries<boolean>({ ...health, database: health.database && canSave });
    return {
      isHealthy: checks.every(([, passed]) => passed),
      services: Object.fromEntries(
        checks.map(([name, passed]) => [name, passed ? "healthy" : "unhealthy"]),
      ),
      ...(warnings.length > 0 && { warnings: warnings.map(forAnyone) }),
    };
  }

  let latest: ReturnType<typeof check> | undefined;
  return () =>
    (latest ??= check().finally(() => setTimeout(() => (latest = undefined), REUSE_MS).unref()));
}

/** Readiness leaves the Backbone out: while it is down, reading works and decisions are queued. */
export function healthRoutes(database: Database, health: HealthCheck) {
  return new Hono()
    .get("/", async (c) => {
      const report = await health();
      return c.json(report, report.isHealthy ? 200 : 500);
    })
    .get("/live", (c) => c.json({ isAlive: true }))
    .get("/ready", async (c) => {
      const isReady = (await inTime(database.read.serverSecret.count())) !== undefined;
      return c.json({ isReady }, isReady ? 200 : 503);
    });
}

/** Health answers without a key, so it tells neither paths nor numbers of people. */
function forAnyone({ kind, subject, since, until }: Warning) {
  const message = warningMessages[kind];
  return { kind, message, metric: kind === "quota" ? subject : undefined, since, until };
}
