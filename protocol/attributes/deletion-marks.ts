import type { NotificationItem } from "@/protocol/content/notifications";
import type { UnitOfWork } from "./unit-of-work";
import type { AttributeKind, AttributeRow, DeletionStatus } from "./local-attribute";

/** A mark never replaces a weightier one, so news that arrives late undoes nothing. */
const weights: Record<DeletionStatus, number> = {
  DeletionRequestSent: 0,
  DeletionRequestRejected: 0,
  ToBeDeletedByRecipient: 1,
  DeletedByRecipient: 2,
  DeletedByEmitter: 0,
  ToBeDeleted: 1,
};

/**
 * Marks an Attribute and its predecessors. Between us and its own peer the mark is on the
 * Attribute; for anyone it was forwarded to, it is on that forwarding.
 */
export function markDeletion(
  unit: UnitOfWork,
  row: AttributeRow,
  deletionStatus: DeletionStatus,
  deletionDate = unit.scope.now(),
): void {
  for (const version of unit.withPredecessors(row)) {
    const marked = version.peer === unit.peer ? version : unit.forwardingOf(version);
    if (!marked) continue;
    const current = marked.deletionStatus as DeletionStatus | null;
    if (current && weights[current] > weights[deletionStatus]) continue;
    unit.change(marked, { deletionStatus, deletionDate });
  }
}

/** The peer has shared again what we had agreed to delete, so we keep it. */
export function liftAgreedDeletion(unit: UnitOfWork, row: AttributeRow): void {
  if (row.deletionStatus === "ToBeDeleted")
    unit.change(row, { deletionStatus: null, deletionDate: null });
}

/** Whether both sides of its Relationship still have it, and mean to keep it. */
export function isLive({ deletionStatus }: AttributeRow): boolean {
  return !deletionStatus || deletionStatus.startsWith("DeletionRequest");
}

const noticeTypes = {
  OwnIdentityAttribute: "OwnAttributeDeletedByOwnerNotificationItem",
  OwnRelationshipAttribute: "OwnAttributeDeletedByOwnerNotificationItem",
  PeerIdentityAttribute: "ForwardedAttributeDeletedByPeerNotificationItem",
  ThirdPartyRelationshipAttribute: "ForwardedAttributeDeletedByPeerNotificationItem",
  PeerRelationshipAttribute: "PeerRelationshipAttributeDeletedByPeerNotificationItem",
} as const satisfies Record<AttributeKind, NotificationItem["@type"]>;

/** What others are told when we have deleted an Attribute of this kind. */
export function deletionNotice(kind: AttributeKind, attributeId: string): NotificationItem {
  return { "@type": noticeTypes[kind], attributeId };
}
