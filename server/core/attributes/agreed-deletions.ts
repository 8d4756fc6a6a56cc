import { PairlineError } from "@/protocol/content/errors";
import { recurring, type Worker } from "@/server/db/worker";
import { ownRow, transact, type Context } from "../context";
import { removeAttribute } from "./delete";
import { DELETION_AGREED } from "./unit-of-work";

/** Keeps the promise that accepting a DeleteAttributeRequestItem made, when its date comes. */
export function agreedDeletionsWorker(ctx: Context): Worker {
  return recurring(ctx, {
    name: "agreed-deletions",
    wakeOn: [DELETION_AGREED],
    onlyFor: ctx.identity,
    every: 60_000,
    round: () => carryOutAgreedDeletions(ctx),
  });
}

/** Deletes what is due, and tells when the next deletion is. */
export async function carryOutAgreedDeletions(ctx: Context): Promise<Date | undefined> {
  const now = ctx.now();
  const agreed = { identityId: ctx.identity.id, deletionStatus: "ToBeDeleted" };
  const due = await ctx.db.attribute.findMany({
    where: { ...agreed, deletionDate: { lte: now } },
    select: { id: true, seq: true },
  });

  // Newest first, as a version takes its predecessors along.
  for (const { id } of due.sort((a, b) => b.seq - a.seq)) {
    await transact(ctx, async (step) => {
      const row = await step.db.attribute.findUnique({ where: ownRow(step, id) });
      if (row?.deletionStatus !== "ToBeDeleted") return;
      const outcome = await step.attempt(() => removeAttribute(step, id));
      if (outcome instanceof PairlineError) {
        ctx.log.warn({ attributeId: id, code: outcome.code }, "An agreed deletion has to wait");
      }
    });
  }

  const next = await ctx.db.attribute.findFirst({
    where: { ...agreed, deletionDate: { gt: now } },
    orderBy: { deletionDate: "asc" },
  });
  return next?.deletionDate ?? undefined;
}
