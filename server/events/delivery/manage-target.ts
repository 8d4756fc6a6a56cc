import { invalidValue } from "@/server/content/errors";
import { findTarget, TARGETS_CHANGED, type Outbox } from "./target";

/** A paused target keeps its place in the log, and catches up when it is resumed. */
export async function setTargetActive(
  outbox: Outbox,
  { id, active }: { id: string; active: boolean },
): Promise<void> {
  await outbox.database.transaction(async (tx) => {
    const { status } = await findTarget(tx, outbox, id);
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
  outbox.database.signals.send(TARGETS_CHANGED);
}

export async function deleteTarget(outbox: Outbox, { id }: { id: string }): Promise<void> {
  await outbox.database.transaction(async (tx) => {
    const { configKey, status } = await findTarget(tx, outbox, id);
    if (configKey && status !== "Unconfigured") {
      throw invalidValue(
        ["id"],
        "This target comes from the configuration; remove it there first.",
      );
    }
    await tx.deliveryTarget.delete({ where: { id } });
  });
  outbox.database.signals.send(TARGETS_CHANGED);
}
