import { fromJson } from "@/server/db/columns";
import { recurring, type Worker } from "@/server/db/worker";
import {
  activeTarget,
  TARGETS_CHANGED,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { matchesTriggers } from "../delivery/triggers";
import { EVENTS_LOGGED, readEventRow } from "../log";
import { recordAttempts, RETRY_SCHEDULED, succeeded, type Attempt } from "./record-attempts";
import type { WebhookSender } from "./sender";

const POLL_MS = 15_000;

/** A backlog shares one commit among this many events or milliseconds. A kill repeats that much. */
const RUN_LENGTH = 50;
const RUN_MS = 250;

/** Does one piece of a worker's work. It says "more", or when there will be some, if it knows. */
type Turn = (target: DeliveryTarget, signal: AbortSignal) => Promise<"more" | Date | undefined>;

/** Offers each event once, in the order of the log. One that fails is left to the retry worker. */
export function firstAttemptWorker(
  ctx: DeliveryContext,
  sender: WebhookSender,
  targetId: string,
): Worker {
  const { retrySchedule } = sender.settings.webhooks;
  return targetWorker(ctx, targetId, EVENTS_LOGGED, async (target, signal) => {
    const upcoming = await ctx.database.read.event.findMany({
      where: { identityId: target.identityId, seq: { gt: target.cursor } },
      orderBy: { seq: "asc" },
      select: { seq: true, name: true },
      take: RUN_LENGTH,
    });
    if (upcoming.length === 0) return undefined;

    const triggers = fromJson<string[]>(target.triggers);
    const wanted = upcoming
      .filter(({ name }) => matchesTriggers(triggers, name))
      .map(({ seq }) => seq);
    const { attempts, left } = await offer(ctx, sender, target, wanted, signal);
    const cursor = left[0] === undefined ? upcoming.at(-1)?.seq : left[0] - 1;
    await recordAttempts(ctx, target, { attempts, retrySchedule, cursor });
    return "more";
  });
}

/** Offers again what has failed, the longest due first, without holding up new events. */
export function retryWorker(ctx: DeliveryContext, sender: WebhookSender, targetId: string): Worker {
  const { retrySchedule } = sender.settings.webhooks;
  return targetWorker(ctx, targetId, RETRY_SCHEDULED, async (target, signal) => {
    const pending = await ctx.database.read.delivery.findMany({
      where: { targetId, status: "Pending" },
      orderBy: [{ nextAttemptAt: "asc" }, { eventSeq: "asc" }],
      select: { eventSeq: true, nextAttemptAt: true },
      take: RUN_LENGTH,
    });
    const now = ctx.now();
    const due = pending.flatMap(({ eventSeq, nextAttemptAt }) =>
      eventSeq && nextAttemptAt && nextAttemptAt <= now ? eventSeq : [],
    );
    if (due.length === 0) return pending[0]?.nextAttemptAt ?? undefined;

    const { attempts } = await offer(ctx, sender, target, due, signal);
    if (attempts.length > 0) await recordAttempts(ctx, target, { attempts, retrySchedule });
    return "more";
  });
}

/** Reads the target anew for every turn, so that a pause, an edit or a new secret soon applies. */
function targetWorker(ctx: DeliveryContext, targetId: string, wakeOn: string, turn: Turn): Worker {
  async function round(signal: AbortSignal): Promise<Date | undefined> {
    while (!signal.aborted) {
      const target = await activeTarget(ctx, targetId);
      if (!target) break;
      if (target.restsUntil && target.restsUntil > ctx.now()) return target.restsUntil;
      const next = await turn(target, signal);
      if (next !== "more") return next;
    }
    return undefined;
  }
  return recurring(ctx, {
    name: `webhook ${targetId}`,
    wakeOn: [wakeOn, TARGETS_CHANGED],
    every: POLL_MS,
    round,
  });
}

/** Sends events one by one until the run's time is up or one fails, as its answer may forbid the next. */
async function offer(
  ctx: DeliveryContext,
  sender: WebhookSender,
  target: DeliveryTarget,
  seqs: number[],
  signal: AbortSignal,
) {
  const endsAt = performance.now() + RUN_MS;
  const attempts: Attempt[] = [];
  let done = 0;

  for (const seq of seqs) {
    // Read at the last moment, so that nothing is sent after its person was erased.
    const event = await readEventRow(ctx.database.read, seq);
    const outcome = event && (await sender.send(target, event, signal));
    // An attempt that we cut short ourselves is no failure of the target. It is made again.
    if (signal.aborted && outcome?.error) break;
    done++;
    if (!outcome) continue;
    attempts.push({ event: { seq, name: event.name }, outcome });
    if (!succeeded(outcome) || signal.aborted || performance.now() > endsAt) break;
  }
  return { attempts, left: seqs.slice(done) };
}
