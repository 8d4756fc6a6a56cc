import type { Step } from "./context";
import { Refusal } from "./errors";
import { MINUTE_MS } from "./limits";

/** What a row costs beyond its content, so that tiny rows are not free. */
const ROW_BYTES = 256;

/** Counts a new row towards its owner's storage, and gives the `size` to store with it. */
export async function charge(
  { db, limits }: Step,
  owner: string,
  contentBytes: number,
): Promise<number> {
  const size = contentBytes + ROW_BYTES;
  const { count } = await db.backboneIdentity.updateMany({
    where: { address: owner, storedBytes: { lte: limits.bytesPerIdentity - size } },
    data: { storedBytes: { increment: size } },
  });
  if (count === 1) return size;
  throw new Refusal(
    429,
    "quotaExhausted",
    `An Identity may store ${limits.bytesPerIdentity} bytes on this Backbone. Delete Files, Tokens or RelationshipTemplates to make room.`,
  );
}

export async function refund({ db }: Step, owner: string, size: number): Promise<void> {
  await db.backboneIdentity.updateMany({
    where: { address: owner },
    data: { storedBytes: { decrement: size } },
  });
}

/** Counts calls per clock minute. Forgetting all counts each minute also bounds its memory. */
export class RateLimiter {
  readonly #limit: number;
  readonly #counts = new Map<string, number>();
  #minute = 0;

  constructor(requestsPerMinute: number) {
    this.#limit = requestsPerMinute;
  }

  admit(who: string, now: Date): void {
    const minute = Math.floor(now.getTime() / MINUTE_MS);
    if (minute !== this.#minute) this.#counts.clear();
    this.#minute = minute;

    const count = (this.#counts.get(who) ?? 0) + 1;
    this.#counts.set(who, count);
    if (count <= this.#limit) return;
    const message = `This Backbone takes ${this.#limit} calls a minute from one caller.`;
    throw new Refusal(429, "quotaExhausted", message, 60 - now.getUTCSeconds());
  }
}
