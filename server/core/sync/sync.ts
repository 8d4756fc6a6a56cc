import { sql } from "@/server/db/sql";
import { transact, type Context } from "../context";
import { deliverQueued, flushOutbox } from "../outbox/deliver";
import { fetchEvents } from "./fetch-events";
import { applyInbox } from "./inbox";

/** Signalled when the inbox holds more than one replica applies at once. */
export const BACKLOG = "inbox-backlog";

/** Sends what is owed and fetches what is new. When this returns, all that it caused can be read. */
export async function sync(ctx: Context): Promise<void> {
  await flushOutbox(ctx);
  await pull(ctx);
  await deliverQueued(ctx);
}

/** Fetches and applies events until none is left, and tells when the inbox wants another try. */
export async function pull(ctx: Context, stop?: AbortSignal): Promise<Date | undefined> {
  const { database, identity } = ctx;
  let applying: Promise<Date | undefined> = Promise.resolve(undefined);
  let isQueued = false;

  /** Events are applied while further ones are fetched. */
  function applySoon(): void {
    if (isQueued) return;
    isQueued = true;
    applying = applying.then(() => {
      isQueued = false;
      return applyInbox(ctx, stop);
    });
    applying.catch(() => undefined);
  }

  const fetching = database.exclusively(`sync:${identity.id}`, async (lost) => {
    for (let hasMore = true; hasMore && !stop?.aborted;) {
      lost.throwIfAborted();
      const acknowledge = await fetchEvents(ctx);
      applySoon();
      hasMore = (await acknowledge?.()) ?? false;
      if (hasMore) database.signals.send(BACKLOG, String(identity.id));
    }
  });
  await fetching.catch(async (error: unknown) => {
    await applying.catch(() => undefined);
    throw error;
  });
  const [retryAt] = await Promise.all([applying, noteSynced(ctx)]);
  return retryAt;
}

function noteSynced(ctx: Context) {
  const { id } = ctx.identity;
  const synced = sql.updateTable("Identity").set({ lastSyncAt: ctx.now() }).where("id", "=", id);
  return transact(ctx, ({ db }) => db.sendInSet(`synced ${id}`, 0, () => synced), {
    key: "synced",
  });
}
