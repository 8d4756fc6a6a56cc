import {
  contentOf,
  type AttributeRow,
  type ForwardingRow,
} from "@/protocol/attributes/local-attribute";
import { UnitOfWork as UnitInMemory } from "@/protocol/attributes/unit-of-work";
import type { Attribute } from "@/protocol/content/attributes";
import type { Step } from "../context";

/** Signalled when we have agreed to delete an Attribute. */
export const DELETION_AGREED = "deletion-agreed";

/** The protocol's UnitOfWork, with the way into the database. */
export class UnitOfWork extends UnitInMemory {
  /** Writes all changes and their events, and gives the contents of the new Attributes. */
  async commit(step: Step): Promise<Attribute[]> {
    const { added, changed, events } = this.changes();
    // An own Attribute, or one of a third party's, is shared with other peers' transactions.
    for (const rows of [added, changed])
      for (const { peer } of [...rows.attributes, ...rows.forwardings]) step.lockPeer(peer ?? "");

    await step.db.insert("Attribute", added.attributes);
    await step.db.insert("Forwarding", added.forwardings);

    for (const row of changed.attributes) {
      await updateAttribute(step, row);
      if (row.deletionStatus === "ToBeDeleted") step.signal(DELETION_AGREED);
    }
    for (const row of changed.forwardings) await updateForwarding(step, row);
    for (const { name, data, about } of events) step.emit(name, data, about);
    return added.attributes.map(contentOf);
  }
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
