import { transact, type Context } from "../context";
import { deliverQueued, flushOutbox } from "../outbox/deliver";
import { fetchEvents } from "./fetch-events";
import { applyInbox } from "./inbox";

/** Sends what is owed and fetches what is new. When this returns, all that it caused can be read. */
export async function sync(ctx: Context): Promise<void> {
  await flushOutbox(ctx);
  await pull(ctx);
  await deliverQueued(ctx);
}

/** Fetches and applies events until none is left, and tells when the inbox wants another try. */
export function pull(ctx: Context, signal?: AbortSignal): Promise<Date | undefined> {
  return ctx.database.exclusively(`sync:${ctx.identity.id}`, async () => {
    for (;;) {
      const acknowledge = await fetchEvents(ctx);
      const [acknowledged, applied] = await Promise.allSettled([acknowledge?.(), applyInbox(ctx)]);
      if (acknowledged.status === "rejected") throw acknowledged.reason;
      if (applied.status === "rejected") throw applied.reason;
      if (acknowledged.value && !signal?.aborted) continue;

      const data = { lastSyncAt: ctx.now() };
      await transact(ctx, (step) =>
        step.db.identity.updateMany({ where: { id: ctx.identity.id }, data }),
      );
      return applied.value;
    }
  });
}
