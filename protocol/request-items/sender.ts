import type { Attribute } from "@/protocol/content/attributes";
import { liftAgreedDeletion } from "@/protocol/attributes/deletion-marks";
import { atField, ruleBroken } from "@/protocol/attributes/errors";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { contentOf, isForwardable, type AttributeRow } from "@/protocol/attributes/local-attribute";
import { storeAttribute, storeSuccessor } from "@/protocol/attributes/store";
import type { ShortAnswer } from "./recipient";

// The sender's side of Read, Propose and Create, where the answer refers to what we hold.

/** Throws unless an Attribute, forwarded from `thirdParty`'s Relationship if given, fits the item. */
type Fits = (attribute: Attribute, thirdParty?: string | null) => void;

export function takeShortAnswer(unit: UnitOfWork, answer: ShortAnswer, assertFits: Fits): void {
  if (answer["@type"] === "AttributeAlreadySharedAcceptResponseItem") {
    // If we have deleted it meanwhile, the peer learns so from our Notification.
    const held = heldFromPeer(unit, answer.attributeId);
    if (!held) return;
    assertFits(contentOf(held), held.initialAttributePeer);
    return liftAgreedDeletion(unit, held);
  }

  const { predecessorId, successorId, successorContent } = answer;
  const predecessor = heldFromPeer(unit, predecessorId);
  if (!predecessor && successorContent["@type"] === "RelationshipAttribute") {
    // Without the predecessor we cannot know which Relationship it is from, so we cannot keep it.
    unit.notices.push({
      "@type": "ForwardedAttributeDeletedByPeerNotificationItem",
      attributeId: successorId,
    });
    return;
  }
  atField(["successorContent"], () => {
    assertFits(successorContent, predecessor?.initialAttributePeer);
    if (predecessor) storeSuccessor(unit, predecessor, successorContent, successorId);
    else storeAttribute(unit, successorContent, { id: successorId });
  });
}

function heldFromPeer(unit: UnitOfWork, id: string): AttributeRow | undefined {
  const row = unit.get(id);
  if (row && (row.peer !== unit.peer || isForwardable(row))) {
    throw ruleBroken(
      "senderIsNotPeerOfSharedAttribute",
      `${id} is not an Attribute that this peer shared.`,
    );
  }
  return row;
}
