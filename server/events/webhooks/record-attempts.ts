import type { Prisma, Row, Writer } from "@/server/db/client";
import {
  TARGETS_CHANGED,
  type DeliveryStatus,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { retryDelay } from "./retry-schedule";
import type { Outcome } from "./sender";

/** Signalled after a retry was scheduled. */
export const RETRY_SCHEDULED = "delivery-retry";

/** These answers speak of the whole target, so their `Retry-After` holds back every event. */
const OVERLOADED = [429, 503];
const GONE = 410;
/** An event is read a moment before its attempt starts. */
const READ_BEFORE_MS = 10_000;

export interface Attempt {
  /** `seq` is null for a test. */
  event: { seq: number | null; name: string };
  outcome: Outcome;
}

/** Attempts that were made one after the other, and are committed together. */
export interface Run {
  attempts: Attempt[];
  /** Left out for an attempt by hand, whose failure leaves the schedule as it is. */
  retrySchedule?: readonly number[];
  /** For first attempts: the target's new cursor. */
  cursor?: number;
}

type Progress = Pick<Row<"Delivery">, "failures" | "nextAttemptAt"> & { status: DeliveryStatus };

export function succeeded({ httpStatus }: { httpStatus?: number | null }): boolean {
  return typeof httpStatus === "number" && httpStatus >= 200 && httpStatus < 300;
}

/** Stores attempts and what follows from them. The target or an event may have gone meanwhile. */
export async function recordAttempts(
  ctx: DeliveryContext,
  target: DeliveryTarget,
  run: Run,
): Promise<void> {
  const { database, log, now } = ctx;
  const outcomes = run.attempts.map(({ outcome }) => outcome);
  const last = outcomes.at(-1);
  const health = last && healthAfter(last);
  const data = {
    ...health,
    lastDeliveredAt: outcomes.findLast(succeeded)?.startedAt,
    cursor: run.cursor,
  };

  await database.transaction(
    async (tx) => {
      const { count } = await tx.deliveryTarget.updateMany({ where: { id: target.id }, data });
      if (count > 0 && last) await storeDeliveries(tx, target.id, run, now());
    },
    { key: `target:${target.id}` },
  );

  if (!health?.lastError) return;
  // A target that is down fails for every event; saying so once is enough.
  if (health.lastError !== target.lastError) {
    log.warn({ target: target.id, reason: health.lastError }, "A webhook was not delivered");
  }
  database.signals.send(health.status === "Gone" ? TARGETS_CHANGED : RETRY_SCHEDULED);
}

async function storeDeliveries(
  tx: Writer,
  targetId: string,
  { attempts, retrySchedule }: Run,
  now: Date,
) {
  const surviving = await tx.event.findMany({
    where: { seq: { in: attempts.flatMap(({ event }) => event.seq ?? []) } },
    select: { seq: true, deliveries: { where: { targetId } } },
  });
  const deliveries: Pick<Row<"Delivery">, "id" | "eventSeq">[] = [];
  const fresh: Prisma.DeliveryCreateManyInput[] = [];

  for (const { event, outcome } of attempts) {
    const stored = surviving.find(({ seq }) => seq === event.seq);
    const known = stored?.deliveries[0];
    const progress = progressAfter(outcome, known?.failures ?? 0, retrySchedule, now);
    if (known) {
      if (progress) await tx.delivery.updateMany({ where: { id: known.id }, data: progress });
      deliveries.push(known);
    } else if (stored ?? event.seq === null) {
      const about = {
        targetId,
        eventSeq: event.seq,
        trigger: event.name,
        createdAt: outcome.startedAt,
      };
      fresh.push({ ...about, status: "Failed", failures: 0, ...progress });
    }
  }
  if (fresh.length > 0) {
    deliveries.push(
      ...(await tx.delivery.createManyAndReturn({
        data: fresh,
        select: { id: true, eventSeq: true },
      })),
    );
  }

  const redacted = await redactedMeanwhile(tx, attempts);
  await tx.insert(
    "DeliveryAttempt",
    attempts.flatMap(({ event, outcome }) => {
      const { startedAt, durationMs, httpStatus, error } = outcome;
      const answer = redacted.includes(event.seq) ? undefined : outcome.answer;
      const deliveryId = deliveries.find(({ eventSeq }) => eventSeq === event.seq)?.id;
      return deliveryId ? { deliveryId, startedAt, durationMs, httpStatus, answer, error } : [];
    }),
  );
}

/** The events in which a value was deleted while they were on their way. An answer may quote it. */
async function redactedMeanwhile(tx: Writer, attempts: Attempt[]): Promise<(number | null)[]> {
  const answered = attempts.filter(({ outcome }) => outcome.answer);
  if (!answered[0]) return [];
  const since = new Date(answered[0].outcome.startedAt.getTime() - READ_BEFORE_MS).toISOString();
  const events = await tx.event.findMany({
    where: {
      seq: { in: answered.flatMap(({ event }) => event.seq ?? []) },
      data: { contains: '"deletedAt":"' },
    },
    select: { seq: true, data: true },
  });
  return events
    .filter(({ data }) => data.match(/(?<="deletedAt":")[^"]+/g)?.some((time) => time >= since))
    .map(({ seq }) => seq);
}

function progressAfter(
  outcome: Outcome,
  earlierFailures: number,
  retrySchedule: Run["retrySchedule"],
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

function healthAfter(
  outcome: Outcome,
): Partial<Pick<DeliveryTarget, "lastError" | "status" | "restsUntil">> {
  const { httpStatus = 0, error, retryAfter } = outcome;
  if (succeeded(outcome)) return { lastError: null };
  return {
    lastError: error ?? `HTTP ${httpStatus}`,
    status: httpStatus === GONE ? "Gone" : undefined,
    restsUntil: OVERLOADED.includes(httpStatus) ? retryAfter : undefined,
  };
}
