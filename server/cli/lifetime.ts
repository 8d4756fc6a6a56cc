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

/**
 * Resolves on SIGTERM or SIGINT. Further ones are ignored: a terminal signals npm and its child
 * alike, and npm passes its signal on, so that one Ctrl-C arrives twice.
 */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGTERM", "SIGINT"]) process.on(signal, () => resolve());
  });
}
