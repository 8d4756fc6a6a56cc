import { randomUUID } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { Refused } from "../support/party";

// How a careful integrator treats a Connector that may be down at any moment.

const TIMEOUT_MS = 100_000;

function isTransient(error: unknown): boolean {
  if (!(error instanceof Refused)) return true;
  const { status = 0 } = error;
  return status === 409 || status === 429 || status >= 502;
}

/** Asks until the answer is truthy. */
export async function until<T>(
  what: string,
  look: () => Promise<T | false | undefined>,
): Promise<T> {
  let cause: unknown;
  for (const giveUpAt = Date.now() + TIMEOUT_MS; Date.now() < giveUpAt; await setTimeout(50)) {
    try {
      const found = await look();
      if (found) return found;
      cause = undefined;
    } catch (error) {
      if (!isTransient(error)) throw error;
      cause = error;
    }
  }
  throw new Error(`Waited in vain for ${what}.`, { cause });
}

/** Repeats a call, with one Idempotency-Key, until it is acknowledged, and never after that. */
export async function retry<T>(
  what: string,
  call: (idempotencyKey: string) => Promise<T>,
): Promise<T> {
  const key = randomUUID();
  return (await until(what, async () => ({ result: await call(key) }))).result;
}

/** The same for a change of state, which is refused if an unanswered attempt has made it already. */
export async function retryChange(what: string, call: () => Promise<unknown>): Promise<void> {
  let attempts = 0;
  await retry(what, () => {
    attempts++;
    return call().catch((error: unknown) => {
      const isDone =
        error instanceof Refused && /\.(wrong\w*Status|recordNotFound)$/.test(error.code);
      if (!isDone || attempts === 1) throw error;
    });
  });
}
