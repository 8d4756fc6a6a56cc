import { PairlineError } from "@/protocol/content/errors";
import type { Database } from "@/server/db/database";

/** How long to try for the lead before concluding that a replica has it. */
const TIMEOUT_MS = 3000;

/**
 * Runs `work` unless a server is using the database. On SQLite, opening it has shown that already. On
 * PostgreSQL, one of the running replicas always leads.
 */
export async function whileAlone<T>(database: Database, work: () => Promise<T>): Promise<T> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), TIMEOUT_MS);
  const leading = await database.lead(stop.signal);
  clearTimeout(timer);
  try {
    if (!leading.aborted) return await work();
    throw new PairlineError(
      "error.pairline.database.inUse",
      "Pairline is running on this database; stop every replica first.",
    );
  } finally {
    stop.abort();
  }
}
