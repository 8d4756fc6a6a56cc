import { setTimeout } from "node:timers/promises";

/** Waits for `milliseconds`, or less if `signal` aborts. Never throws. */
export function pause(milliseconds: number, signal?: AbortSignal): Promise<void> {
  return setTimeout(milliseconds, undefined, { signal }).catch(() => undefined);
}
