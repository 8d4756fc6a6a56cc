import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { type AuthContext, minutesFromNow } from "./context";

export interface Attempt {
  name: string;
  /** The network address that the attempt comes from. */
  address: string;
}

const WINDOW_MINUTES = 15;

/** The limit for a name alone is high, so that one stranger cannot lock its owner out. */
const limits = [
  { failures: 5, key: ({ name, address }: Attempt) => `pair ${address} ${name}` },
  { failures: 50, key: ({ address }: Attempt) => `address ${address}` },
  { failures: 100, key: ({ name }: Attempt) => `name ${name}` },
];

/**
 * Runs a check of a password or a code unless too many have failed. The attempt counts as failed
 * until `check` has resolved, so that guesses sent all at once get no more tries.
 */
export async function throttled<T>(
  access: AuthContext,
  attempt: Attempt,
  check: () => Promise<T>,
): Promise<T> {
  const { database, vault } = access;
  const counters = limits.map(({ failures, key }) => ({
    limit: failures,
    keyHash: vault.digest(key(attempt)),
  }));
  const ours = { keyHash: { in: counters.map(({ keyHash }) => keyHash) } };

  await database.transaction(async (tx) => {
    await tx.signInThrottle.deleteMany({ where: { ...ours, expiresAt: { lte: access.now() } } });
    const full = await tx.signInThrottle.findFirst({
      where: { OR: counters.map(({ keyHash, limit }) => ({ keyHash, failures: { gte: limit } })) },
      orderBy: { expiresAt: "desc" },
    });
    if (full) throw tooManyAttempts(full.expiresAt.getTime() - access.now().getTime());

    for (const { keyHash } of counters) {
      await tx.signInThrottle.upsert({
        where: { keyHash },
        create: { keyHash, failures: 1, expiresAt: minutesFromNow(access, WINDOW_MINUTES) },
        update: { failures: { increment: 1 } },
      });
    }
  });

  const result = await check();
  await database.transaction((tx) =>
    tx.signInThrottle.updateMany({ where: ours, data: { failures: { decrement: 1 } } }),
  );
  return result;
}

function tooManyAttempts(waitMs: number): PairlineError {
  const minutes = Math.ceil(waitMs / 60_000);
  const message = localized(
    `Too many attempts have failed. Try again in ${minutes} ${minutes === 1 ? "minute" : "minutes"}.`,
    `Zu viele Fehlversuche. Versuchen Sie es in ${minutes} ${minutes === 1 ? "Minute" : "Minuten"} wieder.`,
  );
  return new PairlineError("error.pairline.tooManyAttempts", message, { status: 429 });
}
