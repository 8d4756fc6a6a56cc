import { addAbortListener } from "node:events";

class TimeoutError extends Error {
  readonly code = "Timeout";
}

/** Settles as `work` does, unless `signal` aborts first. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const listener = addAbortListener(signal, () => reject(signal.reason as Error));
    work.then(resolve, reject).finally(() => listener[Symbol.dispose]());
  });
}

/** Gives `work` a signal that aborts after `milliseconds` or with `stop`, and waits no longer than that. */
export async function withDeadline<T>(
  milliseconds: number,
  stop: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new TimeoutError()), milliseconds);
  const listener = stop && addAbortListener(stop, () => deadline.abort(stop.reason));
  try {
    return await unlessAborted(work(deadline.signal), deadline.signal);
  } finally {
    clearTimeout(timer);
    listener?.[Symbol.dispose]();
  }
}
