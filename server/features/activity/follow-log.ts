import type { Database } from "@/server/db/database";
import { Wakeup } from "@/server/db/wakeup";
import { endOfLog, EVENTS_LOGGED } from "@/server/events/log";

const POLL_MS = 15_000;

/**
 * The position of the newest event, whenever it differs from the last one seen. Practice people's
 * events count too, as the sandbox wallet is live as well. A burst of events is one step.
 */
export async function* followLog(
  database: Database,
  { seen, signal }: { seen?: number; signal?: AbortSignal },
): AsyncGenerator<number, void> {
  const wakeup = new Wakeup(database.signals, [EVENTS_LOGGED]);
  try {
    while (!signal?.aborted) {
      const newest = await endOfLog({ database });
      if (newest !== seen) yield newest;
      seen = newest;
      await wakeup.wait(POLL_MS, signal);
    }
  } finally {
    wakeup.close();
  }
}
