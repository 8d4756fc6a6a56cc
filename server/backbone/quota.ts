import type { Step } from "./context";
import { quotaExhausted } from "./errors";
import { addStoredBytes } from "./statements";

/** What a row costs beyond its content, so that tiny rows are not free. */
const ROW_BYTES = 256;
/** Larger rows leave a tenth of a wallet's room free, so that a full wallet can still answer. */
const SMALL_ROW_BYTES = 64 * 1024;

/** Counts a new row towards its owner's storage, and gives the `size` to store with it. */
export async function charge(
  { db, limits }: Step,
  owner: string,
  contentBytes: number,
): Promise<number> {
  const size = contentBytes + ROW_BYTES;
  async function fits(isWallet: boolean, room: number): Promise<boolean> {
    const adding = addStoredBytes(owner, isWallet, BigInt(size), BigInt(room - size));
    return (await db.query(adding)).length === 1;
  }

  const { bytesPerIdentity, bytesPerWallet } = limits;
  const walletRoom = size > SMALL_ROW_BYTES ? Math.floor(bytesPerWallet * 0.9) : bytesPerWallet;
  if ((await fits(false, bytesPerIdentity)) || (await fits(true, walletRoom))) return size;
  throw quotaExhausted(
    "UsedFileStorageSpace",
    `An Identity may store ${bytesPerIdentity} bytes on this Backbone, and a wallet ${bytesPerWallet}. Delete Files, Tokens or RelationshipTemplates to make room.`,
  );
}

export async function refund({ db }: Step, owner: string, size: number): Promise<void> {
  await db.backboneIdentity.updateMany({
    where: { address: owner },
    data: { storedBytes: { decrement: size } },
  });
}

interface Rate {
  limit: number;
  windowMs: number;
  metricKey: string;
  /** What is counted, to follow the limit in a sentence: "calls a minute from one caller". */
  unit: string;
}

/** Counts within fixed windows of the clock. Forgetting all counts with each also bounds its memory. */
export class RateLimiter {
  readonly #rate: Rate;
  readonly #counts = new Map<string, number>();
  #window = 0;

  constructor(rate: Rate) {
    this.#rate = rate;
  }

  admit(who: string, now: Date): void {
    const { limit, windowMs, metricKey, unit } = this.#rate;
    const window = Math.floor(now.getTime() / windowMs);
    if (window !== this.#window) this.#counts.clear();
    this.#window = window;

    const count = (this.#counts.get(who) ?? 0) + 1;
    this.#counts.set(who, count);
    if (count <= limit) return;
    const until = new Date((window + 1) * windowMs);
    throw quotaExhausted(metricKey, `This Backbone takes ${limit} ${unit}.`, { now, until });
  }
}
