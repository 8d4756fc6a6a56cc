import { transact, type Context } from "../context";
import { unlessMissing } from "../missing";
import { getTemplateRow } from "./get";

/** An own template is withdrawn from the Backbone too. Its Relationships and Requests stay. */
export async function deleteTemplate(ctx: Context, id: string): Promise<void> {
  const { isOwn, identityId } = await getTemplateRow(ctx, id);
  if (isOwn) await unlessMissing(ctx.backbone.deleteTemplate(id));
  await transact(ctx, (step) => step.db.template.deleteMany({ where: { identityId, id } }));
}
