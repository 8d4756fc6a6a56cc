import { setImmediate } from "node:timers/promises";
import type { Writer } from "./client";
import type { Engine, Lane } from "./engine";
import { explainFailure } from "./failures";
import { withSavepoint, type Outcome } from "./savepoint";

interface Waiting {
  work: (tx: Writer) => Promise<unknown>;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** PostgreSQL slows down beyond 64 savepoints in one transaction. */
const MAX_GROUP = 60;

/**
 * Runs write transactions one at a time, in the order given. Those that wait together share one
 * commit, and so one flush to disk. Each has a savepoint, so that one that fails takes no other
 * with it, and none hears of its result before the commit.
 */
export class WriteQueue {
  readonly #engine: Engine;
  readonly #lane: Lane;
  readonly #waiting: Waiting[] = [];
  #draining: Promise<void> | undefined;

  constructor(engine: Engine, lane: Lane) {
    this.#engine = engine;
    this.#lane = lane;
  }

  run<T>(work: (tx: Writer) => Promise<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.#waiting.push({ work, resolve: resolve as Waiting["resolve"], reject });
      this.#draining ??= this.#drain();
    });
  }

  /** Runs `work` at a moment when no transaction is open. */
  async whenIdle(work: () => void): Promise<void> {
    await this.run(() => Promise.resolve());
    work();
  }

  async settled(): Promise<void> {
    while (this.#draining) await this.#draining;
  }

  async #drain(): Promise<void> {
    do {
      // Lets the event loop take in more work, which then joins this group.
      await setImmediate();
      await this.#commit(this.#waiting.splice(0, MAX_GROUP));
    } while (this.#waiting.length > 0);
    this.#draining = undefined;
  }

  async #commit(group: Waiting[]): Promise<void> {
    const outcomes: Outcome<unknown>[] = [];
    try {
      await this.#engine.write(this.#lane, async (tx) => {
        for (const { work } of group) {
          outcomes.push(
            group.length > 1 ? await withSavepoint(tx, work) : { value: await work(tx) },
          );
        }
      });
    } catch (error) {
      for (const { reject } of group) reject(explainFailure(error));
      return;
    }
    outcomes.forEach((outcome, index) => {
      if ("value" in outcome) group[index]?.resolve(outcome.value);
      else group[index]?.reject(explainFailure(outcome.error));
    });
  }
}
