import type { Logger } from "pino";

/** Undoes the steps of a start in reverse order, after a failure as well as after a signal. */
export class Teardown {
  readonly #steps: (() => unknown)[] = [];

  add(step: () => unknown): void {
    this.#steps.push(step);
  }

  readonly run = async (): Promise<void> => {
    for (const step of this.#steps.splice(0).reverse()) await step();
  };
}

/** One Ctrl-C can arrive twice: from the terminal, and passed on by npm. */
const ECHO_MS = 1000;

/** Resolves on SIGTERM or SIGINT. A later Ctrl-C ends the process at once. */
export function stopSignal(): Promise<void> {
  let askedAt: number | undefined;
  return new Promise((resolve) => {
    function onSignal(signal: NodeJS.Signals) {
      askedAt ??= Date.now();
      if (signal === "SIGINT" && Date.now() - askedAt > ECHO_MS) process.exit(1);
      resolve();
    }
    process.on("SIGTERM", onSignal).on("SIGINT", onSignal);
  });
}

/** Open calls get 20 seconds of this. */
const STOP_MS = 45_000;

/** Ends the process if `close` hangs, as on a database that has fallen silent. */
export async function closeInTime(close: () => Promise<void>, log: Logger): Promise<void> {
  const deadline = setTimeout(() => {
    log.error("Open work has not ended in time. What was not committed is done at the next start");
    process.exit(1);
  }, STOP_MS);
  await close();
  clearTimeout(deadline);
}
