import { PairlineError } from "@/protocol/content/errors";
import type { Context, Step } from "../context";
import { backOff, TransientError } from "../retry";
import { setAside } from "../set-aside";
import { removeItem } from "./claims";
import type { Ready } from "./prepare";

/** With the back-off, about half an hour. */
const MAX_ATTEMPTS = 40;

/** It waits behind an earlier Message of its peer. That is no failure of its own. */
export class HeldUp extends Error {}

export interface Failure extends Omit<Ready, "apply"> {
  error: unknown;
}

export function isPermanent(error: unknown): error is PairlineError {
  return error instanceof PairlineError && !(error instanceof TransientError) && error.status < 500;
}

/** Sets a hopeless event aside. Of any other, gives the time of its next try. */
export async function recordFailure(
  { log }: Context,
  step: Step,
  { item, peer, sentAt, error }: Failure,
): Promise<Date | undefined> {
  const { seq, attempts, handler } = item;
  const isHeldUp = error instanceof HeldUp;

  if (!isHeldUp && (isPermanent(error) || attempts >= MAX_ATTEMPTS)) {
    const subject = handler.about === "Event" ? `${item.type} ${item.id}`.trim() : item.id;
    await setAside(step, { kind: handler.about, subject, peer }, toReason(error));
    await removeItem(step, seq);
    return undefined;
  }

  // A try that came early, with other events, does not count.
  const notYetDue = item.retryAt && item.retryAt > step.now() ? item.retryAt : undefined;
  const counts = !isHeldUp && !notYetDue;
  if (counts && !(error instanceof TransientError))
    log.error({ err: error, type: item.type }, "An event could not be applied");
  const retryAt = notYetDue ?? backOff(step.now(), isHeldUp ? 4 : attempts);
  await step.db.syncItem.updateMany({
    where: { seq },
    data: { peer, sentAt, retryAt, attempts: attempts + Number(counts) },
  });
  return retryAt;
}

function toReason(error: unknown): PairlineError {
  if (error instanceof PairlineError) return error;
  return new PairlineError(
    "error.connector.unexpected",
    "An unexpected error occurred each time; the log has it.",
  );
}
