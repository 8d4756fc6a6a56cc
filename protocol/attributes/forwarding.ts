import type { UnitOfWork } from "./unit-of-work";
import type { AttributeRow } from "./local-attribute";

/** Whether we gave this version to the peer, and have not heard that they deleted it. */
export function peerHolds(unit: UnitOfWork, row: AttributeRow): boolean {
  const forwarding = unit.forwardingOf(row);
  return forwarding !== undefined && forwarding.deletionStatus !== "DeletedByRecipient";
}

/** Whether the peer holds this version and has not agreed to delete it. */
export function peerKeeps(unit: UnitOfWork, row: AttributeRow): boolean {
  return (
    peerHolds(unit, row) && unit.forwardingOf(row)?.deletionStatus !== "ToBeDeletedByRecipient"
  );
}

/** The newest version of an Attribute that the peer holds, and its age compared with `row`. */
export function versionAtPeer(unit: UnitOfWork, row: AttributeRow) {
  const held = unit.versions(row).find((version) => peerHolds(unit, version));
  if (!held) return undefined;
  const age = held === row ? "same" : unit.withPredecessors(row).includes(held) ? "older" : "newer";
  return { held, age } as const;
}

/** Records that the peer is given this version, which lifts any deletion mark on their copy. */
export function forward(unit: UnitOfWork, row: AttributeRow): void {
  const unmarked = { deletionStatus: null, deletionDate: null };
  const given = { sourceReference: unit.reference, sharedAt: unit.scope.now(), ...unmarked };
  const known = unit.forwardingOf(row);
  if (!known) {
    unit.add({ identityId: row.identityId, attributeId: row.id, peer: unit.peer, ...given });
    unit.countForward(row);
  } else if (known.deletionStatus) {
    unit.change(known, peerHolds(unit, row) ? unmarked : given);
  } else {
    return;
  }
  unit.emit("consumption.attributeForwardingDetailsChanged", row);
}
