import { recurring, type Worker } from "@/server/db/worker";
import { BackboneError } from "@/protocol/backbone-client/errors";
import type { Context } from "../context";
import { backOff } from "../retry";
import { pull } from "./sync";

const PUSHED = "pushed";
/** While the Backbone is down, the back-off stays under ten seconds. */
const MAX_FAILURES = 5;

/** Syncs on every push, and at an interval in case a push gets lost. */
export function syncWorkers(ctx: Context): Worker[] {
  const { sync: mode, syncIntervalSeconds } = ctx.settings;
  if (mode === "manual") return [];
  let failures = 0;

  async function round(signal: AbortSignal) {
    try {
      const retryAt = await pull(ctx, signal);
      failures = 0;
      return retryAt;
    } catch (error) {
      if (!(error instanceof BackboneError)) throw error;
      if (failures === 0 && !signal.aborted)
        ctx.log.warn({ code: error.code }, `Sync is waiting: ${error.message}`);
      failures = Math.min(failures + 1, MAX_FAILURES);
      return backOff(ctx.now(), failures);
    }
  }

  const every = syncIntervalSeconds * 1000;
  const poller = recurring(ctx, {
    name: "sync",
    wakeOn: [PUSHED],
    onlyFor: ctx.identity,
    every,
    round,
  });
  const onWake = () => ctx.database.signals.receive(PUSHED, String(ctx.identity.id));
  const listener: Worker = {
    name: "push",
    run: (signal) => ctx.backbone.followPush({ onWake, signal }),
  };
  return mode === "push" ? [poller, listener] : [poller];
}
