import { BackboneError } from "@/protocol/backbone-client/errors";
import { Wakeup } from "@/server/db/wakeup";
import { recurring, type Worker } from "@/server/db/worker";
import type { Context } from "../context";
import { MESSAGES_RELEASED } from "../relationships/state";
import { backOff } from "../retry";
import { applyInbox } from "./inbox";
import { followPush, forgetPushFault } from "./push";
import { BACKLOG, pull } from "./sync";

const PUSHED = "pushed";
/** While the Backbone is down, the back-off stays under ten seconds. */
const MAX_FAILURES = 5;
/** The interval while no push can be expected. */
const QUICK_POLL_MS = 3000;
/** The Backbone releases Messages a moment after their Relationship's reactivation. */
const RELEASE_MS = 10_000;

/** Syncs on every push, and at an interval in case a push gets lost. */
export function syncWorkers(ctx: Context): Worker[] {
  const { sync: mode } = ctx.settings;
  const push = { isDead: false };
  const onWake = () => ctx.database.signals.receive(PUSHED, String(ctx.identity.id));
  function onChange(isDead: boolean) {
    push.isDead = isDead;
    if (isDead) onWake();
  }

  const listener: Worker = {
    name: "push",
    run: (signal) =>
      mode === "push" ? followPush(ctx, { onWake, onChange }, signal) : forgetPushFault(ctx),
  };
  return [listener, backlogWorker(ctx), ...(mode === "manual" ? [] : [poller(ctx, push)])];
}

function poller(ctx: Context, push: { isDead: boolean }): Worker {
  let failures = 0;
  let quickUntil = 0;

  async function round(signal: AbortSignal) {
    try {
      const retryAt = await pull(ctx, signal);
      failures = 0;
      const now = ctx.now().getTime();
      if (!push.isDead && now > quickUntil) return retryAt;
      return new Date(Math.min(now + QUICK_POLL_MS, retryAt?.getTime() ?? Infinity));
    } catch (error) {
      if (!(error instanceof BackboneError)) throw error;
      if (failures === 0 && !signal.aborted)
        ctx.log.warn({ code: error.code }, `Sync is waiting: ${error.message}`);
      failures = Math.min(failures + 1, MAX_FAILURES);
      return backOff(ctx.now(), failures);
    }
  }

  const worker = recurring(ctx, {
    name: "sync",
    wakeOn: [PUSHED, MESSAGES_RELEASED],
    onlyFor: ctx.identity,
    every: ctx.settings.syncIntervalSeconds * 1000,
    round,
  });
  function run(signal: AbortSignal) {
    const stopListening = ctx.database.signals.on(MESSAGES_RELEASED, (identityId) => {
      if (identityId === String(ctx.identity.id)) quickUntil = ctx.now().getTime() + RELEASE_MS;
    });
    return worker.run(signal).finally(stopListening);
  }
  return { ...worker, run };
}

/**
 * Helps whichever replica is syncing, also this one: a batch is fetched while another is applied.
 * The sync tries again, and reports, whatever fails here.
 */
function backlogWorker(ctx: Context): Worker {
  const { signals } = ctx.database;

  async function run(signal: AbortSignal) {
    const wakeup = new Wakeup(signals, []);
    const backlog = { isWaiting: false };
    const stopListening = signals.on(BACKLOG, (identityId) => {
      backlog.isWaiting ||= identityId === String(ctx.identity.id);
      wakeup.ring();
    });
    while (!signal.aborted) {
      await wakeup.wait(60_000, signal);
      if (!backlog.isWaiting) continue;
      backlog.isWaiting = false;
      await applyInbox(ctx, signal).catch(() => undefined);
    }
    stopListening();
    wakeup.close();
  }
  return { name: "inbox", onEveryReplica: true, run };
}
