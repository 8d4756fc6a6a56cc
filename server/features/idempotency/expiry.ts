import type { Database } from "@/server/db/database";
import { recurring, type Worker } from "@/server/db/worker";

const HOUR_MS = 3_600_000;
const KEPT_MS = 24 * HOUR_MS;

/** Deletes keys and answers after a day. */
export function idempotencyExpiry(services: { database: Database; now: () => Date }): Worker {
  return recurring(services, {
    name: "idempotency-expiry",
    every: HOUR_MS / 6,
    async round() {
      const where = { createdAt: { lt: new Date(services.now().getTime() - KEPT_MS) } };
      await services.database.transaction((db) => db.idempotentCall.deleteMany({ where }));
    },
  });
}
