import { PairlineError } from "@/protocol/content/errors";

/** Something cannot be done before something else has arrived. The inbox and outbox try it again. */
export class TransientError extends PairlineError {
  constructor(message: string) {
    super("error.pairline.notYet", message, { status: 409 });
  }
}

/** When to try again after `attempts` failures: in a quarter of a second at first, in a minute at most. */
export function backOff(now: Date, attempts: number): Date {
  const delay = Math.min(250 * 2 ** attempts, 60_000);
  return new Date(now.getTime() + delay * (0.75 + Math.random() / 4));
}
