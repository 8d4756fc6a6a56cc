import { WAIT_FOR_LOCKS, type SqliteConnection } from "./sqlite-connection";

const RETRY_MS = 500;

/**
 * Empties the write-ahead log, which still holds what was erased. That cannot be done while a
 * reader, such as a backup, needs the log. Waiting would freeze the process, so it is tried again.
 */
export function walScrubber(writer: SqliteConnection) {
  let retry: NodeJS.Timeout | undefined;

  function isEmptied(): boolean {
    if (writer.inTransaction) return false;
    writer.exec("PRAGMA busy_timeout = 0");
    try {
      const [[isBusy] = []] = writer.execute({
        sql: "PRAGMA wal_checkpoint(TRUNCATE)",
        args: [],
      }).rows;
      return isBusy === 0n;
    } catch {
      // A full disk, for example. The erasure itself has committed.
      return false;
    } finally {
      writer.exec(`PRAGMA ${WAIT_FOR_LOCKS}`);
    }
  }

  function scrub(): void {
    clearTimeout(retry);
    if (!isEmptied()) retry = setTimeout(scrub, RETRY_MS).unref();
  }
  return { scrub, stop: () => clearTimeout(retry) };
}
