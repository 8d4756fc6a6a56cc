import {
  contentOf,
  type AttributeRow,
  type ForwardingRow,
} from "@/protocol/attributes/local-attribute";
import { UnitOfWork as UnitInMemory } from "@/protocol/attributes/unit-of-work";
import type { Attribute } from "@/protocol/content/attributes";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
import type { Step } from "../context";

/** Signalled when we have agreed to delete an Attribute. */
export const DELETION_AGREED = "deletion-agreed";

/** The protocol's UnitOfWork, with the way into the database. */
export class UnitOfWork extends UnitInMemory {
  /** Writes all changes and their events, and gives the contents of the new Attributes. */
  async commit(step: Step): Promise<Attribute[]> {
    const { added, changed, onlyForwarded, events } = this.changes();
    // The organisation's name goes to everybody, which must not make all wait for each other.
    const counted = [...onlyForwarded].filter(({ peer }) => peer === null);
    const rewritten = changed.attributes.filter((row) => !counted.includes(row));
    // Any other change to an own Attribute, or to a third party's, concerns other peers' transactions.
    for (const rows of [added.attributes, added.forwardings, rewritten, changed.forwardings])
      for (const { peer } of rows) step.lockPeer(peer ?? "");

    await step.db.insert("Attribute", added.attributes);
    await step.db.insert("Forwarding", added.forwardings);

    for (const row of rewritten) {
      await updateAttribute(step, row);
      if (row.deletionStatus === "ToBeDeleted") step.signal(DELETION_AGREED);
    }
    for (const row of changed.forwardings) await updateForwarding(step, row);
    for (const row of counted) await countForward(step, row);

    for (const { name, data, about } of events) {
      const row = counted.find(({ id }) => id === about.subject);
      step.emit(name, row ? { ...data, numberOfForwards: row.numberOfForwards } : data, about);
    }
    return added.attributes.map(contentOf);
  }
}

const addForward = compiledOnce((identityId: number, id: string) =>
  sql
    .updateTable("Attribute")
    .set((eb) => ({ numberOfForwards: eb("numberOfForwards", "+", 1) }))
    .where("identityId", "=", identityId)
    .where("id", "=", id)
    .returning("numberOfForwards"),
);

/** Other peers' Steps may have counted too since the row was read. */
async function countForward({ db }: Step, row: AttributeRow): Promise<void> {
  db.lockCounters();
  const [count] = await db.query(addForward(row.identityId, row.id));
  if (!count) throw new Error(`The Attribute ${row.id} is gone.`);
  row.numberOfForwards = count.numberOfForwards;
}

function updateAttribute(step: Step, row: AttributeRow) {
  const { succeededBy, lineage, deletionStatus, deletionDate, numberOfForwards } = row;
  const data = { succeededBy, lineage, deletionStatus, deletionDate, numberOfForwards };
  return step.db.update("Attribute", { identityId: row.identityId, id: row.id, ...data });
}

function updateForwarding(step: Step, { identityId, attributeId, peer, ...row }: ForwardingRow) {
  const { sourceReference, sharedAt, deletionStatus, deletionDate } = row;
  const data = { sourceReference, sharedAt, deletionStatus, deletionDate };
  return step.db.forwarding.updateMany({ where: { identityId, attributeId, peer }, data });
}
