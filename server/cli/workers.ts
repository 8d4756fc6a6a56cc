import { tidyUpWorker } from "@/server/auth/tidy-up";
import { idempotencyExpiry } from "@/server/core/idempotency/forget";
import type { Worker } from "@/server/core/worker";
import { deliveryWorker } from "@/server/events/delivery/worker";
import type { Services } from "@/server/http/env";

/** The background work beside the Connector's own sync, outbox and expiry. */
export function workers({ connector, access }: Services): Worker[] {
  const ctx = connector.operator();
  return [deliveryWorker(ctx, access.config), idempotencyExpiry(ctx), tidyUpWorker(access)];
}
