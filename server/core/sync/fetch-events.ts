import { pause } from "@/server/db/pause";
import { BackboneError, isBackboneError } from "@/protocol/backbone-client/errors";
import { transact, type Context } from "../context";
import { noteSyncRun } from "../restored/missed-runs";
import { INBOX_LOCK } from "./claims";

/** A run that a crash has left open is taken up again within this time, which costs no offer. */
const RUN_SECONDS = 600;
const RETRY_MS = 250;

/**
 * Moves the Backbone's new events into the inbox, and gives the call that acknowledges them. They
 * are committed first and applied later, because the Backbone offers an event only three times.
 */
export async function fetchEvents(ctx: Context) {
  const run = await ctx.backbone.startSyncRun(RUN_SECONDS);
  if (!run) return undefined;

  const events = await retry(() => ctx.backbone.getExternalEvents(run.id));
  const identityId = ctx.identity.id;
  const data = events.map(({ type, payload }) => ({
    identityId,
    type,
    payload: JSON.stringify(payload),
  }));
  await transact(
    ctx,
    async (step) => {
      await noteSyncRun(step, run.index);
      await step.db.insert("SyncItem", data);
    },
    INBOX_LOCK,
  );

  /** Tells whether more events may be waiting. */
  return async function acknowledge(): Promise<boolean> {
    const results = [...new Set(events.map(({ id }) => id))].map((id) => ({ externalEventId: id }));
    try {
      return (await retry(() => ctx.backbone.finishSyncRun(run.id, results)))
        .newUnsyncedExternalEventsExist;
    } catch (error) {
      if (isBackboneError(error, "syncRunAlreadyFinalized")) return true;
      throw error;
    }
  };
}

/** A run that is not finished costs each of its events one of its three offers, so try harder. */
async function retry<T>(call: () => Promise<T>, triesLeft = 4): Promise<T> {
  try {
    return await call();
  } catch (error) {
    if (triesLeft === 0 || !(error instanceof BackboneError) || error.outcome === "refused")
      throw error;
    await pause(RETRY_MS);
    return retry(call, triesLeft - 1);
  }
}
