import pMap from "p-map";
import { notFound } from "@/protocol/content/errors";
import type { Context } from "@/server/core/context";
import { deleteTemplate } from "@/server/core/templates/delete";
import { getListRow, type ListRow } from "./get";
import { eachRow } from "./rows";
import type { Invitation } from "./objects";
import { isAnswered } from "./status";

const batchSize = 100;

/** Removes a row. A code that nobody has answered stops working; a contact stays a contact. */
export async function deleteRow(
  ctx: Context,
  { id, row }: { id: string; row: number },
): Promise<void> {
  const list = await getListRow(ctx, id);
  const { value: invitation } = await eachRow(ctx, list, { row }).next();
  if (!invitation) throw notFound("row", String(row));
  await removeRow(ctx, list, invitation);
}

/** Removes the next rows of a deleted list, and the list after its last. */
export async function removeBatch(ctx: Context, list: ListRow): Promise<void> {
  const batch: Invitation[] = [];
  for await (const invitation of eachRow(ctx, list, {}))
    if (batch.push(invitation) === batchSize) break;
  await pMap(batch, (invitation) => removeRow(ctx, list, invitation), { concurrency: 8 });
  if (batch.length < batchSize) {
    await ctx.database.transaction((db) =>
      db.invitationList.deleteMany({ where: { seq: list.seq } }),
    );
  }
}

async function removeRow(ctx: Context, list: ListRow, { row, status }: Invitation): Promise<void> {
  const where = { listSeq: list.seq, row };
  // An answered template belongs to its Relationship, and goes when that person is erased.
  const stored = isAnswered(status)
    ? null
    : await ctx.db.invitation.findFirst({ where, select: { template: { select: { id: true } } } });
  if (stored?.template) return deleteTemplate(ctx, stored.template.id);
  await ctx.database.transaction((db) => db.invitation.deleteMany({ where }));
}
