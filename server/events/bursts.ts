import { pause } from "@/server/db/pause";
import { endOfLog, type EventLog } from "./log";

const WINDOW_MS = 500;
/** Longer than a window, as a sync logs the events of a hundred people at once and none between. */
const REST_MS = 1500;
/** More events than this between two looks are a burst. An onboarding has about seven. */
const BURST_EVENTS = 25;

/**
 * For background work that follows the log and can be late. The function that this gives returns at
 * once in quiet times. During a burst it waits for the burst's end, at most until
 * `deadline`, a time of `performance.now()`.
 */
export function burstWaiter(log: Pick<EventLog, "database">) {
  let lastEnd = Infinity;
  let calmUntil = 0;

  return async function outwaitBurst(deadline: number, signal: AbortSignal): Promise<void> {
    // SQLite answers at once, so a loop of queries would never let other work in.
    await pause(0, signal);
    while (performance.now() >= calmUntil && performance.now() < deadline && !signal.aborted) {
      const end = await endOfLog(log);
      const isBurst = end - lastEnd > BURST_EVENTS;
      lastEnd = end;
      if (isBurst) await pause(REST_MS, signal);
      else calmUntil = performance.now() + WINDOW_MS;
    }
  };
}
