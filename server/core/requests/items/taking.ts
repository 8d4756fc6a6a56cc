import type { Attribute } from "@/server/content/attributes";
import { liftAgreedDeletion } from "../../attributes/deletion-marks";
import { atField, ruleBroken } from "../../attributes/errors";
import type { Ledger } from "../../attributes/ledger";
import { contentOf, isForwardable, type AttributeRow } from "../../attributes/present";
import { storeAttribute, storeSuccessor } from "../../attributes/store";
import type { ShortAnswer } from "./giving";

// The sender's side of Read, Propose and Create, where the answer refers to what we hold.

/** Throws unless an Attribute, forwarded from `thirdParty`'s Relationship if given, fits the item. */
type Fits = (attribute: Attribute, thirdParty?: string | null) => void;

export function takeShortAnswer(ledger: Ledger, answer: ShortAnswer, assertFits: Fits): void {
  if (answer["@type"] === "AttributeAlreadySharedAcceptResponseItem") {
    // If we have deleted it meanwhile, the peer learns so from our Notification.
    const held = heldFromPeer(ledger, answer.attributeId);
    if (!held) return;
    assertFits(contentOf(held), held.initialAttributePeer);
    return liftAgreedDeletion(ledger, held);
  }

  const { predecessorId, successorId, successorContent } = answer;
  const predecessor = heldFromPeer(ledger, predecessorId);
  if (!predecessor && successorContent["@type"] === "RelationshipAttribute") {
    // Without the predecessor we cannot know which Relationship it is from, so we cannot keep it.
    ledger.notices.push({
      "@type": "ForwardedAttributeDeletedByPeerNotificationItem",
      attributeId: successorId,
    });
    return;
  }
  atField(["successorContent"], () => {
    assertFits(successorContent, predecessor?.initialAttributePeer);
    if (predecessor) storeSuccessor(ledger, predecessor, successorContent, successorId);
    else storeAttribute(ledger, successorContent, { id: successorId });
  });
}

function heldFromPeer(ledger: Ledger, id: string): AttributeRow | undefined {
  const row = ledger.get(id);
  if (row && (row.peer !== ledger.peer || isForwardable(row))) {
    throw ruleBroken(
      "senderIsNotPeerOfSharedAttribute",
      `${id} is not an Attribute that this peer shared.`,
    );
  }
  return row;
}
