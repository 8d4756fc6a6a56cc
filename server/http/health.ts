import { Hono } from "hono";
import type { Connector } from "@/server/features/connector";
import type { Database } from "@/server/db/database";

/** Anyone may ask, so an answer is reused for this long instead of calling the Backbone again. */
const REUSE_MS = 1000;

export type HealthCheck = ReturnType<typeof healthCheck>;

/** In the form of the official Connector's `/health`. */
export function healthCheck(connector: Connector) {
  async function check() {
    const checks = Object.entries<boolean>({ ...(await connector.health()) });
    return {
      isHealthy: checks.every(([, passed]) => passed),
      services: Object.fromEntries(
        checks.map(([name, passed]) => [name, passed ? "healthy" : "unhealthy"]),
      ),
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
      const isReady = await database.read.serverSecret.count().then(
        () => true,
        () => false,
      );
      return c.json({ isReady }, isReady ? 200 : 503);
    });
}
