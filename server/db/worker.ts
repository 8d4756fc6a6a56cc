import { setMaxListeners } from "node:events";
import type { Logger } from "pino";
import type { Database } from "./database";
import { pause } from "./pause";
import { Wakeup } from "./wakeup";

/** Background work. It runs on the leading replica, until `signal` aborts. */
export interface Worker {
  name: string;
  /** It shares its work through locks, and so runs on the other replicas too. */
  onEveryReplica?: boolean;
  run(signal: AbortSignal): Promise<void>;
}

export interface Recurrence {
  name: string;
  /** Signal channels that start a round at once. */
  wakeOn?: readonly string[];
  /** Ignores the signals that other Identities' Steps send. */
  onlyFor?: { id: number };
  /** The longest time between two rounds, in milliseconds. */
  every: number;
  /** One round. It may tell when the next one is due. */
  round: (signal: AbortSignal) => Promise<Date | null | undefined> | Promise<void>;
}

const RESTART_MS = 2000;

/** A Worker that does a round at start, when it is woken, when one is due, and now and then. */
export function recurring(
  { database, now }: { database: Database; now: () => Date },
  { name, wakeOn = [], onlyFor, every, round }: Recurrence,
): Worker {
  async function run(signal: AbortSignal) {
    const wakeup = new Wakeup(database.signals, wakeOn, onlyFor?.id.toString());
    try {
      while (!signal.aborted) {
        const next = await round(signal);
        const untilDue = next instanceof Date ? next.getTime() - now().getTime() : every;
        await wakeup.wait(untilDue < every ? Math.max(0, untilDue) : every, signal);
      }
    } finally {
      wakeup.close();
    }
  }
  return { name, run };
}

/** Runs a Worker until it ends or `signal` aborts, and starts it again whenever it fails. */
export async function supervise(worker: Worker, log: Logger, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    try {
      return await worker.run(signal);
    } catch (error) {
      log.error({ err: error, worker: worker.name }, "A worker failed and will be started again");
      await pause(RESTART_MS, signal);
    }
  }
}

/** Runs the Workers whenever this replica leads. Resolves after `stop`, once they have ended. */
export async function runWhileLeading(
  { database, log }: { database: Database; log: Logger },
  workers: readonly Worker[],
  stop: AbortSignal,
): Promise<void> {
  function runAll(onEveryReplica: boolean, signal: AbortSignal) {
    setMaxListeners(0, signal);
    const chosen = workers.filter((worker) => (worker.onEveryReplica ?? false) === onEveryReplica);
    return Promise.all(chosen.map((worker) => supervise(worker, log, signal)));
  }

  const shared = runAll(true, stop);
  while (!stop.aborted) await runAll(false, await database.lead(stop));
  await shared;
}
