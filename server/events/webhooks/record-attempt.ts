import type { Prisma, Row } from "@/server/db/client";
import { TARGETS_CHANGED, type DeliveryStatus, type Outbox, type Target } from "../delivery/target";
import { retryDelay } from "./retry-schedule";
import type { Outcome } from "./sender";

/** Signalled, with the target's id, after a retry was scheduled. */
export const RETRY_SCHEDULED = "delivery-retry";

/** These answers speak of the whole target, so their `Retry-After` holds back every event. */
const OVERLOADED = [429, 503];
const GONE = 410;

export interface Attempt {
  /** `seq` is null for a test. */
  event: { seq: number | null; name: string };
  outcome: Outcome;
  /** Left out for an attempt by hand, whose failure leaves the schedule as it is. */
  retrySchedule?: readonly number[];
  /** For a first attempt: the target's new cursor, committed together with the record. */
  cursor?: number;
}

type Progress = Pick<Row<"Delivery">, "failures" | "nextAttemptAt"> & { status: DeliveryStatus };

export function succeeded({ httpStatus }: { httpStatus?: number | null }): boolean {
  return typeof httpStatus === "number" && httpStatus >= 200 && httpStatus < 300;
}

/** Stores an attempt and what follows from it. The target or the event may have gone meanwhile. */
export async function recordAttempt(
  outbox: Outbox,
  target: Target,
  attempt: Attempt,
): Promise<void> {
  const { database, log, now } = outbox;
  const { event, outcome, cursor } = attempt;
  const { startedAt, durationMs, httpStatus, answer, error } = outcome;
  const health = healthAfter(outcome);

  await database.transaction(async (tx) => {
    const { count } = await tx.deliveryTarget.updateMany({
      where: { id: target.id },
      data: { ...health, cursor },
    });
    const stored =
      event.seq === null
        ? { deliveries: [] }
        : await tx.event.findUnique({
            where: { seq: event.seq },
            select: { deliveries: { where: { targetId: target.id } } },
          });
    if (count === 0 || !stored) return;

    const [known] = stored.deliveries;
    const progress = progressAfter(attempt, known?.failures ?? 0, now());
    const attempts = { create: { startedAt, durationMs, httpStatus, answer, error } };
    const select = { id: true };
    if (known) {
      await tx.delivery.update({
        where: { id: known.id },
        data: { ...progress, attempts },
        select,
      });
    } else {
      const fresh = {
        targetId: target.id,
        eventSeq: event.seq,
        trigger: event.name,
        createdAt: startedAt,
      };
      await tx.delivery.create({
        data: { ...fresh, status: "Failed", failures: 0, ...progress, attempts },
        select,
      });
    }
  });

  if (succeeded(outcome)) return;
  // A target that is down fails for every event; saying so once is enough.
  if (health.lastError !== target.lastError) {
    log.warn({ target: target.id, reason: health.lastError }, "A webhook was not delivered");
  }
  if (httpStatus === GONE) database.signals.send(TARGETS_CHANGED);
  else database.signals.send(RETRY_SCHEDULED, target.id);
}

function progressAfter(
  { outcome, retrySchedule }: Attempt,
  earlierFailures: number,
  now: Date,
): Progress | undefined {
  if (succeeded(outcome))
    return { status: "Delivered", failures: earlierFailures, nextAttemptAt: null };
  if (!retrySchedule) return undefined;
  const failures = earlierFailures + 1;
  const delay = retryDelay(retrySchedule, failures);
  if (delay === undefined) return { status: "Failed", failures, nextAttemptAt: null };
  const due = Math.max(now.getTime() + delay, outcome.retryAfter?.getTime() ?? 0);
  return { status: "Pending", failures, nextAttemptAt: new Date(due) };
}

function healthAfter(outcome: Outcome): Prisma.DeliveryTargetUpdateManyMutationInput {
  const { httpStatus = 0, error, retryAfter, startedAt } = outcome;
  if (succeeded(outcome)) return { lastError: null, lastDeliveredAt: startedAt };
  return {
    lastError: error ?? `HTTP ${httpStatus}`,
    status: httpStatus === GONE ? "Gone" : undefined,
    restsUntil: OVERLOADED.includes(httpStatus) ? retryAfter : undefined,
  };
}
