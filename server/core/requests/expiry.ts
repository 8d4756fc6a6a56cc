import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context } from "../context";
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
      const rows = await step.db.request.findMany({
        where: { identityId, dueAt: { lte: step.now() } },
        take: BATCH,
      });
      for (const row of rows) await moveRequest(step, row, "Expired");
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
