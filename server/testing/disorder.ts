import { generateId } from "@/protocol/crypto/ids";
import type { Context } from "@/server/core/context";
import type { World } from "./world";

const [LATE, TWICE] = [1, 2];

/**
 * Reverses the events that wait for an Identity at the Backbone. `fate` tells for each whether it
 * comes now (0), only when the result is called (1), or both times (2).
 */
export async function disorderEvents(
  { backboneDatabase }: World,
  { identity }: Context,
  fate: (index: number) => number = () => 0,
): Promise<() => Promise<void>> {
  const where = { owner: identity.address, isHeld: false };
  const events = await backboneDatabase.transaction(async (db) => {
    const waiting = await db.backboneEvent.findMany({
      where,
      orderBy: { seq: "asc" },
      omit: { seq: true },
    });
    await db.backboneEvent.deleteMany({ where });
    return waiting;
  }, "backbone");

  function deliver(isDue: (fate: number) => boolean) {
    const due = events.filter((_event, index) => isDue(fate(index))).reverse();
    const data = due.map((event) => ({ ...event, id: generateId("SYE"), syncRunId: null }));
    return backboneDatabase.transaction((db) => db.insert("BackboneEvent", data), "backbone");
  }
  await deliver((fate) => fate !== LATE);
  return () => deliver((fate) => fate === LATE || fate === TWICE);
}
