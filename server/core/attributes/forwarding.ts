import type { Ledger } from "./ledger";
import type { AttributeRow } from "./present";

/** Whether we gave this version to the peer, and have not heard that they deleted it. */
export function peerHolds(ledger: Ledger, row: AttributeRow): boolean {
  const forwarding = ledger.forwardingOf(row);
  return forwarding !== undefined && forwarding.deletionStatus !== "DeletedByRecipient";
}

/** Whether the peer holds this version and has not agreed to delete it. */
export function peerKeeps(ledger: Ledger, row: AttributeRow): boolean {
  return (
    peerHolds(ledger, row) && ledger.forwardingOf(row)?.deletionStatus !== "ToBeDeletedByRecipient"
  );
}

/** The newest version of an Attribute that the peer holds, and its age compared with `row`. */
export function versionAtPeer(ledger: Ledger, row: AttributeRow) {
  const held = ledger.versions(row).find((version) => peerHolds(ledger, version));
  if (!held) return undefined;
  const age =
    held === row ? "same" : ledger.withPredecessors(row).includes(held) ? "older" : "newer";
  return { held, age } as const;
}

/** Records that the peer is given this version, which lifts any deletion mark on their copy. */
export function forward(ledger: Ledger, row: AttributeRow): void {
  const unmarked = { deletionStatus: null, deletionDate: null };
  const given = { sourceReference: ledger.reference, sharedAt: ledger.scope.now(), ...unmarked };
  const known = ledger.forwardingOf(row);
  if (!known) {
    ledger.add({ identityId: row.identityId, attributeId: row.id, peer: ledger.peer, ...given });
    ledger.change(row, { numberOfForwards: row.numberOfForwards + 1 });
  } else if (known.deletionStatus) {
    ledger.change(known, peerHolds(ledger, row) ? unmarked : given);
  } else {
    return;
  }
  ledger.emit("consumption.attributeForwardingDetailsChanged", row);
}
