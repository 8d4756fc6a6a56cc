import { clearFault, recordFault } from "../backbone-faults";
import type { Context } from "../context";

const PUSH = { kind: "push", subject: "" } as const;
/** A stream counts as open once it has lasted. The official Backbone ends a second one at once. */
const PROVEN_MS = 1000;
const DEAD_AFTER_MS = 15_000;
const DEAD_AFTER_DROPS = 4;

/** Keeps the Identity's one push stream open. While that fails, the log and health tell so. */
export async function followPush(
  ctx: Context,
  { onWake, onChange }: { onWake: () => void; onChange: (isDead: boolean) => void },
  signal: AbortSignal,
): Promise<void> {
  let isDead: boolean | undefined;
  let drops = 0;
  let lastReason = "The stream has sent nothing.";
  let storing = Promise.resolve();
  let proving: NodeJS.Timeout | undefined;
  let dying: NodeJS.Timeout | undefined = setTimeout(become, DEAD_AFTER_MS, true);

  function become(dead: boolean): void {
    clearTimeout(dying);
    dying = undefined;
    if (!dead) drops = 0;
    if (dead === isDead) return;
    if (dead)
      ctx.log.warn(
        { reason: lastReason },
        "Push does not work, so the Backbone is polled more often",
      );
    else if (isDead) ctx.log.info("Push works again");
    isDead = dead;
    onChange(dead);
    storing = storing
      .then(() => (dead ? recordFault(ctx, PUSH) : clearFault(ctx, PUSH)))
      .catch((error: unknown) =>
        ctx.log.warn({ err: error }, "The state of push could not be stored"),
      );
  }

  await ctx.backbone.followPush({
    signal,
    onWake() {
      proving ??= setTimeout(become, PROVEN_MS, false);
      onWake();
    },
    onDrop(reason) {
      clearTimeout(proving);
      proving = undefined;
      if (reason instanceof Error) lastReason = reason.message;
      dying ??= setTimeout(become, DEAD_AFTER_MS, true);
      if (++drops >= DEAD_AFTER_DROPS) become(true);
    },
  });
  clearTimeout(proving);
  clearTimeout(dying);
  await storing;
}

/** A fault that was recorded before push was switched off is none any more. */
export function forgetPushFault(ctx: Context): Promise<void> {
  return clearFault(ctx, PUSH);
}
