import { recurring, type Worker } from "@/server/core/worker";
import { fromJson } from "@/server/db/columns";
import { activeTarget, TARGETS_CHANGED, type Outbox, type Target } from "../delivery/target";
import { matchesTriggers } from "../delivery/triggers";
import { EVENTS_LOGGED } from "../log";
import { recordAttempt, RETRY_SCHEDULED } from "./record-attempt";
import type { WebhookSender } from "./sender";

const POLL_MS = 15_000;
const LOOK_AHEAD = 50;

/** Does one piece of a lane's work. It says "more", or when there will be some, if it knows. */
type Turn = (target: Target, signal: AbortSignal) => Promise<"more" | Date | undefined>;

/** Offers each event once, in the order of the log. One that fails is left to the retry lane. */
export function firstAttemptLane(outbox: Outbox, sender: WebhookSender, targetId: string): Worker {
  const { database } = outbox;
  return lane(outbox, targetId, EVENTS_LOGGED, async (target, signal) => {
    const upcoming = await database.read.event.findMany({
      where: { identityId: target.identityId, seq: { gt: target.cursor } },
      orderBy: { seq: "asc" },
      select: { seq: true, name: true },
      take: LOOK_AHEAD,
    });
    const last = upcoming.at(-1);
    if (!last) return undefined;

    const triggers = fromJson<string[]>(target.triggers);
    const wanted = upcoming.find(({ name }) => matchesTriggers(triggers, name));
    if (wanted) {
      await offer(outbox, sender, target, { seq: wanted.seq, cursor: wanted.seq }, signal);
    } else {
      await database.transaction((tx) =>
        tx.deliveryTarget.updateMany({ where: { id: targetId }, data: { cursor: last.seq } }),
      );
    }
    return "more";
  });
}

/** Offers again what has failed, the longest due first, without holding up new events. */
export function retryLane(outbox: Outbox, sender: WebhookSender, targetId: string): Worker {
  return lane(outbox, targetId, RETRY_SCHEDULED, async (target, signal) => {
    const next = await outbox.database.read.delivery.findFirst({
      where: { targetId, status: "Pending" },
      orderBy: [{ nextAttemptAt: "asc" }, { eventSeq: "asc" }],
    });
    if (!next?.nextAttemptAt || next.eventSeq === null) return undefined;
    if (next.nextAttemptAt > outbox.now()) return next.nextAttemptAt;
    await offer(outbox, sender, target, { seq: next.eventSeq }, signal);
    return "more";
  });
}

/** Reads the target anew for every turn, so that a pause, an edit or a new secret applies at once. */
function lane(outbox: Outbox, targetId: string, wakeOn: string, turn: Turn): Worker {
  async function round(signal: AbortSignal): Promise<Date | undefined> {
    while (!signal.aborted) {
      const target = await activeTarget(outbox, targetId);
      if (!target) break;
      if (target.restsUntil && target.restsUntil > outbox.now()) return target.restsUntil;
      const next = await turn(target, signal);
      if (next !== "more") return next;
    }
    return undefined;
  }
  return recurring(outbox, {
    name: `webhook ${targetId}`,
    wakeOn: [wakeOn, TARGETS_CHANGED],
    every: POLL_MS,
    round,
  });
}

async function offer(
  outbox: Outbox,
  sender: WebhookSender,
  target: Target,
  { seq, cursor }: { seq: number; cursor?: number },
  signal: AbortSignal,
): Promise<void> {
  // Read at the last moment, so that nothing is sent after its person was erased.
  const event = await outbox.database.read.event.findUnique({ where: { seq } });
  if (!event) return;
  const outcome = await sender.send(target, event, signal);
  // An attempt that we cut short ourselves is no failure of the target. It is made again.
  if (signal.aborted && outcome.error) return;
  const { retrySchedule } = sender.settings.webhooks;
  await recordAttempt(outbox, target, { event, outcome, retrySchedule, cursor });
}
