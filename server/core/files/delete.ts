import { transact, type Context } from "../context";
import { deleteOnBackbone } from "./delete-job";
import { getFileRow } from "./get";

/** An own File is deleted on the Backbone too, where that allows it. Our copy of its key always goes. */
export async function deleteFile(ctx: Context, id: string): Promise<void> {
  const { isOwn, identityId } = await getFileRow(ctx, id);
  if (isOwn) await deleteOnBackbone(ctx, id);
  await transact(ctx, (step) => step.db.file.deleteMany({ where: { identityId, id } }));
}
