import { wideWriter } from "./access";
import { runBatch, WIDEN, type MemberResult } from "./batch";
import type { Outcome, Writer } from "./client";
import { RolledBack, type Engine, type Lane } from "./engine";
import { explainFailure, isDiskFull } from "./failures";

interface Waiting {
  work: (tx: Writer) => Promise<unknown>;
  /** Unset for one that takes the wide lock. */
  key: string | undefined;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** PostgreSQL slows down beyond 64 savepoints in one transaction. */
const MAX_GROUP = 60;
const MAX_BATCH = 100;

/**
 * Schedules a lane's write transactions. Those that wait together share one commit, and so one
 * flush to disk, and none hears of its result before it. Those with a key run side by side in a
 * batch. Those without run alone, one after another, each in a savepoint.
 */
export class WriteQueue {
  /** From a write that failed for lack of space until one succeeds. */
  isDiskFull = false;

  readonly #engine: Engine;
  readonly #lane: Lane;
  readonly #running = new Set<Promise<void>>();
  /** The keys of running transactions, with `undefined` for the wide lock. */
  readonly #held = new Set<string | undefined>();
  #waiting: Waiting[] = [];
  #isScheduled = false;

  constructor(engine: Engine, lane: Lane) {
    this.#engine = engine;
    this.#lane = lane;
  }

  run<T>(work: (tx: Writer) => Promise<T>, key?: string): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      this.#waiting.push({ work, key, resolve: resolve as Waiting["resolve"], reject });
      this.#schedule();
    });
  }

  async settled(): Promise<void> {
    while (this.#isScheduled || this.#running.size > 0)
      await Promise.all([...this.#running, new Promise(setImmediate)]);
  }

  /** Lets the event loop take in more work first, which then shares the commit. */
  #schedule(): void {
    if (this.#isScheduled || this.#waiting.length === 0) return;
    this.#isScheduled = true;
    setImmediate(() => {
      this.#isScheduled = false;
      for (let group = this.#take(); group.length > 0; group = this.#take()) this.#start(group);
    });
  }

  /** The longest-waiting transaction decides which kind goes next, so that neither kind starves. */
  #take(): Waiting[] {
    const isWide = this.#waiting[0]?.key === undefined;
    const room = isWide ? 1 : this.#engine.writersAtOnce;
    if (this.#running.size >= room || this.#held.has(undefined)) return [];

    const group: Waiting[] = [];
    this.#waiting = this.#waiting.filter((waiting) => {
      const { key } = waiting;
      const joins = isWide
        ? key === undefined && group.length < MAX_GROUP
        : key !== undefined && !this.#held.has(key) && group.length < MAX_BATCH;
      if (joins) {
        group.push(waiting);
        this.#held.add(key);
      }
      return !joins;
    });
    return group;
  }

  #start(group: Waiting[]): void {
    const keys = group.flatMap(({ key }) => key ?? []);
    const committing = keys.length > 0 ? this.#commitBatch(group, keys) : this.#commitGroup(group);
    const running = committing
      .catch((error: unknown) => group.forEach((waiting) => this.#answer(waiting, { error })))
      .finally(() => {
        for (const { key } of group) this.#held.delete(key);
        this.#running.delete(running);
        this.#schedule();
      });
    this.#running.add(running);
  }

  async #commitGroup(group: Waiting[]): Promise<void> {
    const outcomes: [Waiting, Outcome<unknown>][] = [];
    await this.#engine.write({ lane: this.#lane }, async (open) => {
      const tx = wideWriter(open);
      for (const waiting of group) {
        const work = () => waiting.work(tx);
        outcomes.push([
          waiting,
          group.length > 1 ? await tx.attempt(work) : { value: await work() },
        ]);
      }
    });
    for (const [waiting, outcome] of outcomes) this.#answer(waiting, outcome);
  }

  async #commitBatch(group: Waiting[], keys: string[]): Promise<void> {
    let results: MemberResult[] = [];
    const spoiled = new RolledBack("A member failed after it had written.");
    const failure = await this.#engine
      .write({ lane: this.#lane, keys }, async (open) => {
        results = await runBatch(
          open,
          group.map(({ work }) => work),
        );
        if (results.some(({ spoilsBatch }) => spoilsBatch)) throw spoiled;
      })
      .catch((error: unknown) => {
        // After any other error the commit may have happened, so nothing is run again.
        if (error instanceof RolledBack) return error;
        throw error;
      });

    const again: Waiting[] = [];
    for (const [index, waiting] of group.entries()) {
      const outcome = results[index]?.outcome ?? WIDEN;
      // Whose statement failed is not known. Under the wide lock, each gets its own error.
      if (outcome === WIDEN || (failure && failure !== spoiled))
        again.push({ ...waiting, key: undefined });
      else if (failure) again.push(waiting);
      else this.#answer(waiting, outcome);
    }
    this.#waiting.unshift(...again);
  }

  #answer({ resolve, reject }: Waiting, outcome: Outcome<unknown>): void {
    if ("value" in outcome) {
      this.isDiskFull = false;
      return resolve(outcome.value);
    }
    this.isDiskFull ||= isDiskFull(outcome.error);
    reject(explainFailure(outcome.error));
  }
}
