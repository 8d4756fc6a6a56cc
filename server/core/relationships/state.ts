import type { CreationContent } from "@/protocol/content/carriers";
import type { EventName } from "@/server/events/catalogue";
import type { BackboneRelationshipState } from "@/protocol/backbone-client/responses";
import type { PeerIdentity } from "@/protocol/crypto/identity";
import { forgetPeerAttributes, markPeerAttributesDeleted } from "../attributes/peer";
import { withId, type Step } from "../context";
import { auditLog, presentRelationship, type RelationshipRow } from "./get";
import { completeKeys, type StoredKeys } from "./keys";

/** A Relationship as the Backbone has it. The answer to a change leaves the contents out. */
export type RemoteState = BackboneRelationshipState & { creationResponseContent?: string };

/** Signalled after a reactivation. The Messages that it releases cause no push. */
export const MESSAGES_RELEASED = "messages-released";

const furtherEvents: Partial<Record<string, EventName>> = {
  ReactivationRequested: "transport.relationshipReactivationRequested",
  AcceptanceOfReactivation: "transport.relationshipReactivationCompleted",
  RejectionOfReactivation: "transport.relationshipReactivationCompleted",
  RevocationOfReactivation: "transport.relationshipReactivationCompleted",
};

/** The row of a Relationship as it was created. `applyAuditLog` applies what has happened since. */
export function newRelationshipRow(
  step: Step,
  state: RemoteState,
  { peer, content, keys }: { peer: PeerIdentity; content: CreationContent; keys: StoredKeys },
): RelationshipRow {
  return {
    identityId: step.identity.id,
    id: state.id,
    templateId: state.relationshipTemplateId,
    peer: peer.address,
    peerPublicKey: peer.publicKey,
    isInitiator: state.from === step.identity.address,
    status: "Pending",
    creationContent: JSON.stringify(content),
    auditLog: JSON.stringify(state.auditLog.slice(0, 1)),
    peerDeletionStatus: null,
    peerDeletionDate: null,
    peerName: null,
    searchName: null,
    searchSurname: null,
    sealedKeys: step.vault.seal(keys),
    counter: 0,
    createdAt: new Date(state.createdAt),
    updatedAt: step.now(),
  };
}

/** Applies the audit entries that we have not seen yet. Seeing a state twice changes nothing. */
export async function applyAuditLog(
  step: Step,
  known: RelationshipRow,
  state: RemoteState,
): Promise<RelationshipRow> {
  const seen = auditLog(known).length;
  if (state.auditLog.length <= seen) return known;

  let row = { ...known, updatedAt: step.now() };
  if (row.isInitiator && state.creationResponseContent) {
    row.sealedKeys = completeKeys(step, row, state.creationResponseContent);
  }

  for (const [index, { reason, newStatus }] of [...state.auditLog.entries()].slice(seen)) {
    row = {
      ...row,
      status: newStatus,
      auditLog: JSON.stringify(state.auditLog.slice(0, index + 1)),
    };
    announce(step, "transport.relationshipChanged", row);
    const further = furtherEvents[reason];
    if (further) announce(step, further, row);
    if (reason === "AcceptanceOfReactivation") step.signal(MESSAGES_RELEASED);
  }

  const { status, auditLog: log, sealedKeys, updatedAt } = row;
  await step.db.update("Relationship", {
    ...withId(step, row.id),
    status,
    auditLog: log,
    sealedKeys,
    updatedAt,
  });
  // What follows is about the peer, whose data now belongs to the newer Relationship.
  if (row.isSuperseded) return row;

  if (status === "Rejected" || status === "Revoked") {
    await forgetPeerAttributes(step, row.peer, { announce: true });
  }
  if (status === "DeletionProposed") await markPeerAttributesDeleted(step, row.peer);
  return row;
}

export function announce(step: Step, name: EventName, row: RelationshipRow): void {
  step.emit(name, presentRelationship(row), { peer: row.peer, subject: row.id });
}
