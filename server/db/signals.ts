import { EventEmitter } from "node:events";

/** Heard by every recurring worker: signals may have been missed, or the clock has jumped. */
export const EVERYONE = "everyone";

/**
 * Wake-up calls between the parts of Pairline, on all replicas. They may get lost, so they carry no
 * facts: whoever is woken reads the database.
 */
export class Signals {
  readonly #listeners = new EventEmitter().setMaxListeners(0);
  readonly #forward: (channel: string, payload: string) => void;

  constructor(forward: (channel: string, payload: string) => void = () => undefined) {
    this.#forward = forward;
  }

  send(channel: string, payload = ""): void {
    this.receive(channel, payload);
    this.#forward(channel, payload);
  }

  /** Tells the listeners of this process only. */
  receive(channel: string, payload = ""): void {
    this.#listeners.emit(channel, payload);
  }

  /** Returns a function that stops listening. */
  on(channel: string, listener: (payload: string) => void): () => void {
    this.#listeners.on(channel, listener);
    return () => void this.#listeners.off(channel, listener);
  }
}
