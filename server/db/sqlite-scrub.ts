import { WAIT_FOR_LOCKS, type SqliteConnection } from "./sqlite-connection";
import { zeroGaps } from "./sqlite-gaps";

const RETRY_MS = 500;
/** Between two parts of a sweep, so that calls come first. */
const PAUSE_MS = 10;
/** The file's `user_version` while it is closed and no sweep is owed. */
const SWEPT = 1n;

/**
 * Removes what was erased from the write-ahead log at once, and from the pages' gaps in a sweep
 * through the file. A reader, such as a backup, may still need the log. Waiting for it would freeze
 * the process, so whatever cannot be done now is tried again.
 */
export function erasureScrubber(writer: SqliteConnection) {
  let retry: NodeJS.Timeout | undefined;
  let sweep: NodeJS.Timeout | undefined;
  let isSweepOwed = false;
  let isStarted = false;

  /** Whether `work` could be done now, and has succeeded. */
  function attempt(work: () => boolean): boolean {
    if (writer.inTransaction) return false;
    writer.exec("PRAGMA busy_timeout = 0");
    try {
      return work();
    } catch {
      // A full disk, for example. The erasure itself has committed.
      return false;
    } finally {
      writer.exec(`PRAGMA ${WAIT_FOR_LOCKS}`);
    }
  }

  function emptyLog(): void {
    clearTimeout(retry);
    const checkpoint = { sql: "PRAGMA wal_checkpoint(TRUNCATE)", args: [] };
    if (!attempt(() => writer.execute(checkpoint).rows[0]?.[0] === 0n))
      retry = setTimeout(emptyLog, RETRY_MS).unref();
  }

  function sweepFrom(page?: number): void {
    if (page === undefined) isSweepOwed = false;
    let next = page;
    const isDone = attempt(() => ((next = zeroGaps(writer, page)), true));
    if (isDone && next === undefined) emptyLog();

    const goesOn = !isDone || next !== undefined || isSweepOwed;
    const wait = isDone && next !== undefined ? PAUSE_MS : RETRY_MS;
    sweep = goesOn ? setTimeout(sweepFrom, wait, next).unref() : undefined;
  }

  function scrub(): void {
    emptyLog();
    isSweepOwed = true;
    sweep ??= setTimeout(sweepFrom, PAUSE_MS).unref();
  }

  const mark = (version: bigint) =>
    attempt(() => (writer.exec(`PRAGMA user_version = ${version}`), true));

  return {
    scrub,
    /** The last process may have ended between an erasure and the end of its sweep. */
    start(): void {
      const version = writer.execute({ sql: "PRAGMA user_version", args: [] }).rows[0]?.[0];
      isStarted = true;
      if (version === SWEPT && mark(0n)) emptyLog();
      else scrub();
    },
    stop(): void {
      if (isStarted && !sweep) mark(SWEPT);
      if (isStarted) emptyLog();
      isStarted = false;
      clearTimeout(retry);
      clearTimeout(sweep);
    },
  };
}
