import pMap from "p-map";
import { transact, type Context } from "@/server/core/context";
import { unlessMissing } from "@/server/core/missing";
import { sync } from "@/server/core/sync/sync";
import type { ListRow } from "./get";
import { findStatuses, isAnswered } from "./status";

const batchSize = 100;

/**
 * Withdraws the old codes of the next rows that are to get new ones. An answer that came before that
 * keeps its row and its template, whose key is needed to read it.
 */
export async function withdrawBatch(ctx: Context, { seq: listSeq }: ListRow): Promise<void> {
  const renewing = await ctx.db.invitation.findMany({
    where: { listSeq, isRenewing: true },
    select: { row: true, template: { select: { id: true, seq: true } } },
    take: batchSize,
  });
  if (renewing.length === 0) return;
  const templates = renewing.flatMap(({ template }) => template ?? []);
  await pMap(templates, ({ id }) => unlessMissing(ctx.backbone.deleteTemplate(id)), {
    concurrency: 8,
  });
  await sync(ctx);

  await transact(ctx, async (step) => {
    const { db } = step;
    const rows = renewing.map(({ row }) => row);
    const statuses = await findStatuses(step, listSeq, { rows }, { after: 0, limit: batchSize });
    const free = statuses.filter(({ status }) => !isAnswered(status)).map(({ row }) => row);
    await db.invitation.updateMany({
      where: { listSeq, row: { in: rows } },
      data: { isRenewing: false },
    });
    await db.invitation.updateMany({
      where: { listSeq, row: { in: free } },
      data: { templateSeq: null },
    });
    const unused = renewing.flatMap(({ row, template }) =>
      template && free.includes(row) ? template.seq : [],
    );
    await db.template.deleteMany({ where: { seq: { in: unused } } });
  });
}
