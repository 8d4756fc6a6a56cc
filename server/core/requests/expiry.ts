import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context } from "../context";
import { findRequestRow } from "./get";
import { EXPIRY_CHANGED, moveRequest } from "./status";

const BATCH = 100;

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
    await transact(ctx, async (step) => {
      // A peer's Request may be large, so only one is in memory at a time.
      const due = await step.db.request.findMany({
        where: { identityId, dueAt: { lte: step.now() } },
        select: { id: true },
        take: BATCH,
      });
      for (const { id } of due) {
        const row = await findRequestRow(step, id);
        if (row) await moveRequest(step, row, "Expired");
      }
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
