import type { NotificationItem } from "@/protocol/content/notifications";
import { deletionNotice, markDeletion } from "./deletion-marks";
import { atField, ruleBroken } from "./errors";
import type { UnitOfWork } from "./unit-of-work";
import { isForwardable, isReceived, type AttributeRow } from "./local-attribute";
import { storeSuccessor } from "./store";

type SuccessionItem = Extract<NotificationItem, { successorId: string }>;
type DeletionItem = Exclude<NotificationItem, SuccessionItem>;

export function applyNotificationItem(unit: UnitOfWork, item: NotificationItem): void {
  if (item["@type"] === "PeerAttributeSucceededNotificationItem")
    return applySuccession(unit, item);

  // An unknown id is no error: we may have deleted the Attribute at the same time.
  const row = unit.get(item.attributeId);
  if (row) deletions[item["@type"]](unit, row);
}

const deletions: Record<DeletionItem["@type"], (unit: UnitOfWork, row: AttributeRow) => void> = {
  OwnAttributeDeletedByOwnerNotificationItem(unit, row) {
    assertKind(row, isReceived(row));
    assertFromItsPeer(unit, row);
    markDeletion(unit, row, "DeletedByEmitter");
    unit.emit("consumption.ownAttributeDeletedByOwner", row);
  },

  ForwardedAttributeDeletedByPeerNotificationItem(unit, row) {
    assertKind(row, isForwardable(row));
    // There is no forwarding once we have stopped sharing it.
    if (!unit.forwardingOf(row)) return;
    markDeletion(unit, row, "DeletedByRecipient");
    unit.emit("consumption.forwardedAttributeDeletedByPeer", row);
  },

  PeerRelationshipAttributeDeletedByPeerNotificationItem(unit, row) {
    const isOurs = row.kind === "OwnRelationshipAttribute";
    assertKind(row, isOurs || row.kind === "ThirdPartyRelationshipAttribute");
    assertFromItsPeer(unit, row);
    markDeletion(unit, row, isOurs ? "DeletedByRecipient" : "DeletedByEmitter");
    unit.emit("consumption.peerRelationshipAttributeDeletedByPeer", row);
  },
};

function applySuccession(
  unit: UnitOfWork,
  { predecessorId, successorId, successorContent }: SuccessionItem,
): void {
  if (successorContent.owner !== unit.peer) {
    throw ruleBroken(
      "successionPeerIsNotOwner",
      "Only an Attribute's owner can succeed it.",
      "successorContent",
    );
  }
  const predecessor = unit.get(predecessorId);
  if (!predecessor) {
    // We deleted it meanwhile. Unless told, the owner would take us for a holder of the successor.
    const kind = `Peer${successorContent["@type"]}` as const;
    if (!unit.get(successorId)) unit.notices.push(deletionNotice(kind, successorId));
    return;
  }
  assertKind(predecessor, isReceived(predecessor));
  assertFromItsPeer(unit, predecessor);
  atField(["successorContent"], () =>
    storeSuccessor(unit, predecessor, successorContent, successorId),
  );
}

function assertKind(row: AttributeRow, fits: boolean): void {
  if (!fits)
    throw ruleBroken("wrongTypeOfAttribute", `This item does not fit the ${row.kind} ${row.id}.`);
}

function assertFromItsPeer(unit: UnitOfWork, row: AttributeRow): void {
  if (row.peer !== unit.peer) {
    throw ruleBroken(
      "senderIsNotPeerOfSharedAttribute",
      `The sender is not the peer of ${row.id}.`,
    );
  }
}
