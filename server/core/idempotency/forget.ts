import type { Step } from "@/server/core/context";
import { setHas } from "@/server/db/columns";
import type { Database } from "@/server/db/database";
import { recurring, type Worker } from "@/server/db/worker";

const HOUR_MS = 3_600_000;
const KEPT_MS = 24 * HOUR_MS;

/** Erases the stored answers that name one of these addresses or templates. Their keys stay used. */
export async function forgetAnswers(step: Step, mentions: readonly string[]): Promise<void> {
  await step.db.idempotentCall.updateMany({
    where: { identityId: step.identity.id, OR: mentions.map((id) => ({ mentions: setHas(id) })) },
    data: { sealedAnswer: null, mentions: null, isErased: true },
  });
}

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
