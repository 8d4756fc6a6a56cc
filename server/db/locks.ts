import type { Engine, HeldLock } from "./engine";
import { busy } from "./failures";
import { KeyedMutex } from "./mutex";
import { pause } from "./pause";

const WAIT_MS = 120_000;
const FIRST_RETRY_MS = 5;
const LAST_RETRY_MS = 100;

/** `lost` aborts if the lock goes with its connection. Another replica may then take it at once. */
export type LockedWork<T> = (lost: AbortSignal) => Promise<T>;

/** Named locks across all replicas, for work that spans transactions and network calls. */
export class Locks {
  readonly #engine: Engine;
  readonly #turns = new KeyedMutex();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  hold<T>(name: string, work: LockedWork<T>, waitMs = WAIT_MS): Promise<T> {
    const giveUpAt = performance.now() + waitMs;
    return this.#turns.run(name, async () => {
      for (let delay = FIRST_RETRY_MS; ; delay = Math.min(delay * 2, LAST_RETRY_MS)) {
        const lock = await this.#engine.tryLock(name);
        if (lock) return holding(lock, work);
        if (performance.now() > giveUpAt) throw busy();
        await pause(delay);
      }
    });
  }

  async holdIfFree<T>(name: string, work: LockedWork<T>): Promise<T | undefined> {
    if (this.#turns.isHeld(name)) return undefined;
    return this.#turns.run(name, async () => {
      const lock = await this.#engine.tryLock(name);
      return lock && holding(lock, work);
    });
  }
}

async function holding<T>(lock: HeldLock, work: LockedWork<T>): Promise<T> {
  try {
    return await work(lock.lost);
  } finally {
    lock.release();
  }
}
