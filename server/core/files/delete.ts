import { transact, type Context } from "../context";
import { unlessMissing } from "../missing";
import { getFileRow } from "./get";

/** An own File is deleted on the Backbone too, so that nobody can download it any more. */
export async function deleteFile(ctx: Context, id: string): Promise<void> {
  const { isOwn, identityId } = await getFileRow(ctx, id);
  if (isOwn) await unlessMissing(ctx.backbone.deleteFile(id));
  await transact(ctx, (step) => step.db.file.deleteMany({ where: { identityId, id } }));
}
