import { transact, type Context } from "../context";
import { unlessMissing } from "../missing";
import { getToken } from "./get";

/** An own Token is withdrawn from the Backbone too. */
export async function deleteToken(ctx: Context, id: string): Promise<void> {
  const { isOwn } = await getToken(ctx, id);
  if (isOwn) await unlessMissing(ctx.backbone.deleteToken(id));
  await transact(ctx, ({ db, identity }) =>
    db.token.deleteMany({ where: { identityId: identity.id, id } }),
  );
}
