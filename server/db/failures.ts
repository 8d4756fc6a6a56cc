import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";

const DISK_FULL = ["SQLITE_FULL", "13", "53100"];
const LOCK_TIMEOUT = ["SQLITE_BUSY", "55P03"];

/** Turns a full disk and a lock that never came into errors that say so. Others stay as they are. */
export function explainFailure(error: unknown): unknown {
  if (error instanceof PairlineError) return error;
  if (hasCode(error, LOCK_TIMEOUT)) return busy(error);
  if (!isDiskFull(error)) return error;
  return new PairlineError(
    "error.pairline.database.diskFull",
    localized(
      "The database's disk is full, so nothing was changed. Free some space and try again.",
      "Der Speicher der Datenbank ist voll, daher wurde nichts geändert. Schaffen Sie Platz, und versuchen Sie es noch einmal.",
    ),
    { status: 507, cause: error },
  );
}

export function isDiskFull(error: unknown): boolean {
  return hasCode(error, DISK_FULL);
}

export function busy(cause?: unknown): PairlineError {
  return new PairlineError(
    "error.pairline.database.busy",
    localized(
      "Other work has held a lock for too long. Try again shortly.",
      "Eine andere Aufgabe belegt die Datenbank schon zu lange. Versuchen Sie es gleich noch einmal.",
    ),
    { status: 503, cause },
  );
}

export function unreachable(cause: unknown): PairlineError {
  const { message, code } = cause as NodeJS.ErrnoException;
  return new PairlineError(
    "error.pairline.database.unreachable",
    localized(
      `PostgreSQL cannot be reached with DATABASE_URL (${message || code}).`,
      `Die Datenbank ist nicht erreichbar (${message || code}).`,
    ),
    { status: 503, cause },
  );
}

/** Prisma wraps the driver's error in layers that differ by database and by statement. */
function hasCode(error: unknown, codes: unknown[]): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, originalCode, cause, meta, driverAdapterError } = error as Record<string, unknown>;
  return (
    codes.includes(originalCode ?? code) ||
    [cause, meta, driverAdapterError].some((inner) => hasCode(inner, codes))
  );
}
