import type { NotificationItem } from "@/server/content/notifications";
import { deletionNotice, markDeletion } from "../attributes/deletion-marks";
import { atField, ruleBroken } from "../attributes/errors";
import type { Ledger } from "../attributes/ledger";
import { isForwardable, isReceived, type AttributeRow } from "../attributes/present";
import { storeSuccessor } from "../attributes/store";

type SuccessionItem = Extract<NotificationItem, { successorId: string }>;
type DeletionItem = Exclude<NotificationItem, SuccessionItem>;

export function applyNotificationItem(ledger: Ledger, item: NotificationItem): void {
  if (item["@type"] === "PeerAttributeSucceededNotificationItem")
    return applySuccession(ledger, item);

  // An unknown id is no error: we may have deleted the Attribute at the same time.
  const row = ledger.get(item.attributeId);
  if (row) deletions[item["@type"]](ledger, row);
}

const deletions: Record<DeletionItem["@type"], (ledger: Ledger, row: AttributeRow) => void> = {
  OwnAttributeDeletedByOwnerNotificationItem(ledger, row) {
    assertKind(row, isReceived(row));
    assertFromItsPeer(ledger, row);
    markDeletion(ledger, row, "DeletedByEmitter");
    ledger.emit("consumption.ownAttributeDeletedByOwner", row);
  },

  ForwardedAttributeDeletedByPeerNotificationItem(ledger, row) {
    assertKind(row, isForwardable(row));
    // There is no forwarding once we have stopped sharing it.
    if (!ledger.forwardingOf(row)) return;
    markDeletion(ledger, row, "DeletedByRecipient");
    ledger.emit("consumption.forwardedAttributeDeletedByPeer", row);
  },

  PeerRelationshipAttributeDeletedByPeerNotificationItem(ledger, row) {
    const isOurs = row.kind === "OwnRelationshipAttribute";
    assertKind(row, isOurs || row.kind === "ThirdPartyRelationshipAttribute");
    assertFromItsPeer(ledger, row);
    markDeletion(ledger, row, isOurs ? "DeletedByRecipient" : "DeletedByEmitter");
    ledger.emit("consumption.peerRelationshipAttributeDeletedByPeer", row);
  },
};

function applySuccession(
  ledger: Ledger,
  { predecessorId, successorId, successorContent }: SuccessionItem,
): void {
  if (successorContent.owner !== ledger.peer) {
    throw ruleBroken(
      "successionPeerIsNotOwner",
      "Only an Attribute's owner can succeed it.",
      "successorContent",
    );
  }
  const predecessor = ledger.get(predecessorId);
  if (!predecessor) {
    // We deleted it meanwhile. Unless told, the owner would take us for a holder of the successor.
    const kind = `Peer${successorContent["@type"]}` as const;
    if (!ledger.get(successorId)) ledger.notices.push(deletionNotice(kind, successorId));
    return;
  }
  assertKind(predecessor, isReceived(predecessor));
  assertFromItsPeer(ledger, predecessor);
  atField(["successorContent"], () =>
    storeSuccessor(ledger, predecessor, successorContent, successorId),
  );
}

function assertKind(row: AttributeRow, fits: boolean): void {
  if (!fits)
    throw ruleBroken("wrongTypeOfAttribute", `This item does not fit the ${row.kind} ${row.id}.`);
}

function assertFromItsPeer(ledger: Ledger, row: AttributeRow): void {
  if (row.peer !== ledger.peer) {
    throw ruleBroken(
      "senderIsNotPeerOfSharedAttribute",
      `The sender is not the peer of ${row.id}.`,
    );
  }
}
