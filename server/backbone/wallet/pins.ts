import type { Step } from "../context";
import type { Refusal } from "../errors";
import { DAY_MS, MINUTE_MS, walletLimits } from "../limits";
import { matchesDigest } from "../secrets";
import { walletRefusal } from "./access";

const FIRST_LOCK_MS = 15 * MINUTE_MS;
const LONGEST_LOCK_MS = 30 * DAY_MS;

export interface Guarded {
  id: string;
  passwordHash: string | null;
  maxNumberOfAllocations?: number | null;
}

/**
 * Wrong PINs are counted for the code, as a guesser can change their address. Each lock lasts twice
 * as long as the last. The refusal is returned, so that the caller commits the count before throwing.
 */
export async function checkPin(
  { db, now, lockAlso }: Step,
  { id: codeId, passwordHash, maxNumberOfAllocations: uses }: Guarded,
  password: string | null | undefined,
): Promise<Refusal | undefined> {
  if (passwordHash === null) return undefined;
  lockAlso(codeId);
  const wrong = await db.backboneWrongPins.findFirst({ where: { codeId } });
  if (wrong && wrong.lockedUntil > now) return locked(wrong.lockedUntil);
  if (!password) return walletRefusal("pinNeeded", "This code needs its PIN.");
  if (matchesDigest(password, passwordHash)) return undefined;

  const { wrongPinsPerUse, wrongPinsPerCode } = walletLimits;
  const allowed = Math.min((uses ?? Infinity) * wrongPinsPerUse, wrongPinsPerCode);
  const count = (wrong?.count ?? 0) + 1;
  const isLocked = count % allowed === 0;
  const lockMs = isLocked
    ? Math.min(FIRST_LOCK_MS * 2 ** (count / allowed - 1), LONGEST_LOCK_MS)
    : 0;
  const data = { count, lockedUntil: new Date(now.getTime() + lockMs) };
  await db.backboneWrongPins.upsert({
    where: { codeId },
    create: { codeId, ...data },
    update: data,
  });
  return isLocked
    ? locked(data.lockedUntil)
    : walletRefusal("pinWrong", "The PIN is wrong.", { triesLeft: allowed - (count % allowed) });
}

function locked(retryAt: Date): Refusal {
  const message = `After too many wrong PINs, this code is locked until ${retryAt.toISOString()}.`;
  return walletRefusal("pinLocked", message, { retryAt });
}
