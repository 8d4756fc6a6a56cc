import { invalidValue } from "@/protocol/content/errors";
import { findTarget, TARGETS_CHANGED, type DeliveryContext } from "./target";

/** A paused target keeps its place in the log, and catches up when it is resumed. */
export async function setTargetActive(
  ctx: DeliveryContext,
  { id, active }: { id: string; active: boolean },
): Promise<void> {
  await ctx.database.transaction(async (tx) => {
    const { status } = await findTarget(tx, ctx, id);
    if (status === "Unconfigured") {
      throw invalidValue(
        ["id"],
        "This target is no longer in the configuration; put it back there to resume it.",
      );
    }
    await tx.deliveryTarget.update({
      where: { id },
      data: { status: active ? "Active" : "Paused", restsUntil: null },
    });
  });
  ctx.database.signals.send(TARGETS_CHANGED);
}

export async function deleteTarget(ctx: DeliveryContext, { id }: { id: string }): Promise<void> {
  await ctx.database.transaction(async (tx) => {
    const { configKey, status } = await findTarget(tx, ctx, id);
    if (configKey && status !== "Unconfigured") {
      throw invalidValue(
        ["id"],
        "This target comes from the configuration; remove it there first.",
      );
    }
    await tx.deliveryTarget.delete({ where: { id } });
  });
  ctx.database.signals.send(TARGETS_CHANGED);
}
