import { BackboneError } from "@/protocol/backbone-client/errors";
import type { Context } from "@/server/core/context";

const DAY = 86_400_000;
const MAX_SKEW_MS = 3_600_000;
const MAX_JUMP_MS = 366 * DAY;

/**
 * Whether the clock is good enough to delete by, and notes it for the health warnings. It must agree
 * with the Backbone's. Where that `isShared`, as the embedded Backbone's is, it must not have jumped
 * by over a year since the last round. Such a jump shrinks by a week with each round, so that a real
 * pause is believed in the end.
 */
export async function isClockBelievable(ctx: Context, { isShared }: { isShared: boolean }) {
  let theirs: Date | undefined;
  try {
    theirs = await ctx.backbone.getTime();
  } catch (error) {
    if (error instanceof BackboneError) return false;
    throw error;
  }

  const now = ctx.now();
  const last = await lastBelieved(ctx);
  const disagrees = !!theirs && Math.abs(theirs.getTime() - now.getTime()) > MAX_SKEW_MS;
  const hasJumped = (isShared || !theirs) && now.getTime() - last.getTime() > MAX_JUMP_MS;
  const isDoubted = disagrees || hasJumped;
  const data = isDoubted
    ? { clock: new Date(last.getTime() + (disagrees ? 0 : 7 * DAY)), clockDoubtedAt: now }
    : { clock: now, clockDoubtedAt: null };

  const identityId = ctx.identity.id;
  await ctx.database.transaction((tx) =>
    tx.retention.upsert({ where: { identityId }, create: { identityId, ...data }, update: data }),
  );
  return !isDoubted;
}

/** Before the first round, the newest event stands in. */
async function lastBelieved({ db, identity, now }: Context): Promise<Date> {
  const stored = await db.retention.findUnique({ where: { identityId: identity.id } });
  if (stored?.clock) return stored.clock;
  const newest = await db.event.findFirst({
    orderBy: { seq: "desc" },
    select: { createdAt: true },
  });
  return newest?.createdAt ?? now();
}
