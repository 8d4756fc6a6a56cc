import { EVERYONE, type Signals } from "./signals";

/** Waits for a signal. One that came while the waiter was busy ends its next wait at once. */
export class Wakeup {
  readonly #subscriptions: (() => void)[];
  #rung = false;
  #wake: (() => void) | undefined;

  /** With `payload`, signals that carry another one are ignored. */
  constructor(signals: Signals, channels: readonly string[], payload?: string) {
    this.#subscriptions = [
      signals.on(EVERYONE, () => this.ring()),
      ...channels.map((channel) =>
        signals.on(channel, (heard) => {
          if (payload === undefined || heard === payload) this.ring();
        }),
      ),
    ];
  }

  ring(): void {
    this.#rung = true;
    this.#wake?.();
  }

  async wait(milliseconds: number, signal?: AbortSignal): Promise<void> {
    if (!this.#rung && !signal?.aborted) {
      await new Promise<void>((resolve) => {
        const wake = () => {
          clearTimeout(timer);
          signal?.removeEventListener("abort", wake);
          resolve();
        };
        const timer = setTimeout(wake, milliseconds);
        signal?.addEventListener("abort", wake);
        this.#wake = wake;
      });
    }
    this.#rung = false;
  }

  close(): void {
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }
}
