import type { Worker } from "@/server/db/worker";
import type { Context } from "./context";
import { agreedDeletionsWorker } from "./attributes/agreed-deletions";
import { outboxWorker } from "./outbox/deliver";
import { expiryWorker } from "./requests/expiry";
import { syncWorkers } from "./sync/workers";

/** What runs in the background for each Identity. */
export function identityWorkers(ctx: Context): Worker[] {
  return [...syncWorkers(ctx), outboxWorker(ctx), expiryWorker(ctx), agreedDeletionsWorker(ctx)];
}
