import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";

/** Turns a full disk into an error that says so, and leaves every other error as it is. */
export function explainFailure(error: unknown): unknown {
  if (error instanceof PairlineError || !isDiskFull(error)) return error;
  return new PairlineError(
    "error.pairline.database.diskFull",
    localized(
      "The database's disk is full, so nothing was changed. Free some space and try again.",
      "Der Speicher der Datenbank ist voll, daher wurde nichts geändert. Schaffen Sie Platz, und versuchen Sie es noch einmal.",
    ),
    { status: 507, cause: error },
  );
}

const DISK_FULL_CODES: unknown[] = ["SQLITE_FULL", "13", "53100"];

/** Prisma wraps the driver's error in layers that differ by database and by statement. */
function isDiskFull(error: unknown): boolean {
  if (typeof error !== "object" || error === null) return false;
  const { code, originalCode, cause, meta, driverAdapterError } = error as Record<string, unknown>;
  return (
    DISK_FULL_CODES.includes(originalCode ?? code) ||
    [cause, meta, driverAdapterError].some(isDiskFull)
  );
}
