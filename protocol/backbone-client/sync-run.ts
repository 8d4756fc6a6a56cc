import { answers } from "./responses";
import type { Caller } from "./caller";
import { isBackboneError } from "./errors";

/**
 * Starts a sync run, or takes up the one that a crash or a lost answer has left open. Letting that
 * one expire would cost each of its events one of its three offers. `index` counts the
 * Identity's runs, and is unknown for one that is taken up.
 */
export async function openSyncRun(
  api: Caller,
  type: "ExternalEventSync" | "DatawalletVersionUpgrade",
  duration?: number,
): Promise<{ id: string; index?: number } | undefined> {
  try {
    return (await api.result("POST /SyncRuns", answers.syncRun, { json: { type, duration } }))
      .syncRun;
  } catch (error) {
    if (!isBackboneError(error, "cannotStartSyncRunWhenAnotherSyncRunIsRunning")) throw error;
    // The refusal's text is the only place where a Backbone tells that run's id.
    const id = /\bSYR[A-Za-z0-9]{17}\b/.exec(error.message)?.[0];
    if (!id) throw error;
    return { id };
  }
}
