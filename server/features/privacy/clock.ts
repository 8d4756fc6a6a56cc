import { BackboneError } from "@/protocol/backbone-client/errors";
import { transact, type Context } from "@/server/core/context";
import type { Reader } from "@/server/db/client";
import { RETENTION_CHANGED } from "./chosen-retention";

const MAX_SKEW_MS = 3_600_000;
/** Longer than a school's holidays, and shorter than a wrong year. */
const MAX_JUMP_MS = 180 * 86_400_000;

/**
 * Whether the clock is good enough to delete by, and notes it for the health warnings. It must agree
 * with the Backbone's. Where that `isShared`, as the embedded Backbone's is, it must not have jumped.
 */
export async function isClockBelievable(ctx: Context, { isShared }: { isShared: boolean }) {
  let theirs: Date | undefined;
  try {
    theirs = isShared ? undefined : await ctx.backbone.getTime();
  } catch (error) {
    if (error instanceof BackboneError) return false;
    throw error;
  }

  const now = ctx.now();
  const isDoubted = theirs
    ? Math.abs(theirs.getTime() - now.getTime()) > MAX_SKEW_MS
    : await hasClockJumped(ctx.db, now);
  await noteClock(
    ctx,
    isDoubted
      ? { clock: await lastBelieved(ctx.db), clockDoubtedAt: now }
      : { clock: now, clockDoubtedAt: null },
  );
  return !isDoubted;
}

export async function hasClockJumped(db: Reader, now: Date): Promise<boolean> {
  return now.getTime() - ((await lastBelieved(db)) ?? now).getTime() > MAX_JUMP_MS;
}

/** An admin says that so much time has really passed. */
export async function confirmClock(ctx: Context): Promise<void> {
  await noteClock(ctx, { clock: ctx.now(), clockDoubtedAt: null });
  ctx.database.signals.send(RETENTION_CHANGED, String(ctx.identity.id));
}

function noteClock(ctx: Context, data: { clock?: Date; clockDoubtedAt: Date | null }) {
  const identityId = ctx.identity.id;
  return transact(ctx, ({ db }) =>
    db.retention.upsert({ where: { identityId }, create: { identityId, ...data }, update: data }),
  );
}

/** Only the operator's Identity has this row. Before its first round, the newest event stands in. */
async function lastBelieved(db: Reader): Promise<Date | undefined> {
  const stored = await db.retention.findFirst();
  if (stored?.clock) return stored.clock;
  const newest = await db.event.findFirst({
    orderBy: { seq: "desc" },
    select: { createdAt: true },
  });
  return newest?.createdAt;
}
