import { wideWriter } from "./access";
import { runBatch, UNDER_WIDE_LOCK, type Member, type MemberResult } from "./batch";
import type { Outcome, Writer } from "./client";
import { RolledBack, type Engine, type Lane } from "./engine";
import { explainFailure, isDiskFull } from "./failures";

/** One without keys takes the wide lock. */
interface Waiting extends Member {
  /** How often another member's failure has undone its work. */
  setbacks: number;
  resolve: (result: unknown) => void;
  reject: (error: unknown) => void;
}

/** PostgreSQL slows down beyond 64 savepoints in one transaction. */
const MAX_GROUP = 60;
const MAX_BATCH_KEYS = 100;
/** After so many, a transaction takes the wide lock, where nobody can undo it. */
const MAX_SETBACKS = 3;

const spoiled = new RolledBack("A member stopped after it had written.");

/**
 * Schedules a lane's write transactions. Those that wait together share one commit, and so one
 * flush to disk, and none hears of its result before it. Those with keys run side by side in a
 * batch. Those without run alone, one after another, each in a savepoint.
 */
export class WriteQueue {
  /** From a write that failed for lack of space until one succeeds. */
  isDiskFull = false;

  readonly #engine: Engine;
  readonly #lane: Lane;
  /** Many of the Backbone's calls count in the same rows. Two batches at once could deadlock on them. */
  readonly #overlapsBatches: boolean;
  readonly #running = new Set<Promise<void>>();
  readonly #heldKeys = new Set<string>();
  #waiting: Waiting[] = [];
  #isScheduled = false;

  constructor(engine: Engine, lane: Lane) {
    this.#engine = engine;
    this.#lane = lane;
    this.#overlapsBatches = lane === "core";
  }

  run<T>(work: (tx: Writer) => Promise<T>, key?: string): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const keys = key === undefined ? [] : [key];
      this.#waiting.push({
        work,
        keys,
        setbacks: 0,
        resolve: resolve as Waiting["resolve"],
        reject,
      });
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
    const isWide = this.#waiting[0]?.keys.length === 0;
    const room = isWide || !this.#overlapsBatches ? 1 : this.#engine.writersAtOnce;
    const holdsWideLock = this.#running.size > 0 && this.#heldKeys.size === 0;
    if (this.#running.size >= room || holdsWideLock) return [];

    const group = isWide ? this.#nextGroup() : this.#nextBatch();
    const taken = new Set(group);
    this.#waiting = this.#waiting.filter((waiting) => !taken.has(waiting));
    return group;
  }

  #nextGroup(): Waiting[] {
    return this.#waiting.filter(({ keys }) => keys.length === 0).slice(0, MAX_GROUP);
  }

  /** One that has to wait keeps its keys from later ones, so that it gets them all in the end. */
  #nextBatch(): Waiting[] {
    const spokenFor = new Set(this.#heldKeys);
    const batch: Waiting[] = [];
    let size = 0;
    for (const waiting of this.#waiting) {
      const { keys } = waiting;
      if (keys.length > 0 && !keys.some((key) => spokenFor.has(key))) {
        batch.push(waiting);
        if ((size += keys.length) >= MAX_BATCH_KEYS) break;
      }
      for (const key of keys) spokenFor.add(key);
    }
    return batch;
  }

  #start(group: Waiting[]): void {
    const keys = group.flatMap((waiting) => waiting.keys);
    for (const key of keys) this.#heldKeys.add(key);

    const committing = keys.length > 0 ? this.#commitBatch(group, keys) : this.#commitGroup(group);
    const running = committing
      .catch((error: unknown) => group.forEach((waiting) => this.#answer(waiting, { error })))
      .finally(() => {
        for (const key of keys) this.#heldKeys.delete(key);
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
    const failure = await this.#engine
      .write({ lane: this.#lane, keys: this.#overlapsBatches ? keys : undefined }, async (open) => {
        results = await runBatch(open, group);
        if (results.some(({ spoilsBatch }) => spoilsBatch)) throw spoiled;
      })
      .catch((error: unknown) => {
        // After any other error the commit may have happened, so nothing is run again.
        if (error instanceof RolledBack) return error;
        throw error;
      });

    const again: Waiting[] = [];
    for (const [index, waiting] of group.entries()) {
      // Whose statement failed is not known. Under the wide lock, each gets its own error.
      const isKnown = !failure || failure === spoiled;
      const outcome = (isKnown && results[index]?.outcome) || UNDER_WIDE_LOCK;
      if ("keys" in outcome) again.push({ ...waiting, keys: outcome.keys });
      else if (failure) again.push(setBack(waiting));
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

function setBack(waiting: Waiting): Waiting {
  const setbacks = waiting.setbacks + 1;
  return { ...waiting, setbacks, ...(setbacks >= MAX_SETBACKS && UNDER_WIDE_LOCK) };
}
