import pMap from "p-map";
import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context, type Step } from "../context";
import { findRequestRow } from "./get";
import { EXPIRY_CHANGED, moveRequest } from "./status";

const BATCH = 100;
/** A peer's Request may be large, so only a few are in memory at a time. */
const AT_ONCE = 10;

/** Expires Requests when their time comes, whether anyone reads them or not. */
export function expiryWorker(ctx: Context): Worker {
  const identityId = ctx.identity.id;

  async function nextDue() {
    const where = { identityId, dueAt: { not: null } };
    const next = await ctx.db.request.findFirst({
      where,
      orderBy: { dueAt: "asc" },
      select: { dueAt: true },
    });
    return next?.dueAt;
  }

  async function round() {
    const dueAt = await nextDue();
    if (!dueAt || dueAt > ctx.now()) return dueAt;
    const due = await ctx.db.request.findMany({
      where: { identityId, dueAt: { lte: ctx.now() } },
      select: { id: true, peer: true },
      take: BATCH,
    });
    await pMap(due, ({ id, peer }) => transact(ctx, (step) => expire(step, id), { peer }), {
      concurrency: AT_ONCE,
    });
    return nextDue();
  }

  return recurring(ctx, {
    name: "expiry",
    wakeOn: [EXPIRY_CHANGED],
    onlyFor: ctx.identity,
    every: 60_000,
    round,
  });
}

/** It may have been answered or erased since it was found. */
async function expire(step: Step, id: string): Promise<void> {
  const row = await findRequestRow(step, id);
  if (row?.dueAt && row.dueAt <= step.now()) await moveRequest(step, row, "Expired");
}
