import { localized } from "@/protocol/content/locale";
import type { RequestItemOf } from "@/protocol/content/request-items";
import { deletionNotice, liftAgreedDeletion } from "@/protocol/attributes/deletion-marks";
import { atField } from "@/protocol/attributes/errors";
import { forward, peerHolds, peerKeeps } from "@/protocol/attributes/forwarding";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { contentOf, isForwardable, type AttributeRow } from "@/protocol/attributes/local-attribute";
import { storeAttribute } from "@/protocol/attributes/store";
import { assertStorable, canonicalJson, fingerprintOf } from "@/protocol/attributes/stored-form";
import { alreadyShared, assertRelationshipEstablished } from "./recipient";
import {
  INVALID_ITEM,
  invalidItem,
  noSuchAttribute,
  PLAIN_ACCEPT,
  type ItemProcessor,
} from "./processor";

type Item = RequestItemOf<"ShareAttributeRequestItem">;

export const shareAttribute: ItemProcessor<
  Item["@type"],
  "AcceptResponseItem" | "AttributeAlreadySharedAcceptResponseItem"
> = {
  parameters: [],
  answers: ["AcceptResponseItem", "AttributeAlreadySharedAcceptResponseItem"],

  check(unit, item) {
    const row = unit.get(item.attributeId);
    if (!row) throw invalidItem(noSuchAttribute(item.attributeId), "attributeId");
    if (!isForwardable(row)) throw invalidItem(`A ${row.kind} cannot be passed on.`, "attributeId");
    if (canonicalJson(contentOf(row)) !== canonicalJson(item.attribute)) {
      throw invalidItem(
        `Must equal the content of ${row.id}, its owner and tags included.`,
        "attribute",
      );
    }
    if (row.peer === unit.peer) {
      throw invalidItem(
        localized(
          "The recipient has this Attribute, as it is from our Relationship with them.",
          "Der Empfänger hat diese Angabe schon, denn sie stammt aus dem Kontakt mit ihm.",
        ),
        "attributeId",
      );
    }
    assertNotYetShared(unit, row);
    assertRelationshipEstablished(unit, row);
    if (row.peer && item.initialAttributePeer !== row.peer) {
      throw invalidItem(
        `Must be ${row.peer}, the peer of the Attribute's Relationship.`,
        "thirdPartyAddress",
      );
    }
    assertShareable(unit, item, unit.self);
  },

  accept(unit, item) {
    assertShareable(unit, item, unit.peer);
    const equal = findEqual(unit, item);
    if (equal) {
      liftAgreedDeletion(unit, equal);
      return alreadyShared(equal.id);
    }
    const { attribute, attributeId: id, initialAttributePeer } = item;
    atField(
      ["attribute"],
      () => storeAttribute(unit, attribute, { id, initialAttributePeer }),
      INVALID_ITEM,
    );
    return PLAIN_ACCEPT;
  },

  accepted(unit, { attribute, attributeId }, answer) {
    // The peer may keep an equal value that they got from us under another id.
    const kept = "attributeId" in answer ? unit.get(answer.attributeId) : undefined;
    if (kept && unit.forwardingOf(kept)) return forward(unit, kept);
    if ("attributeId" in answer) return;

    const row = unit.get(attributeId);
    if (row) return forward(unit, row);
    // We deleted it while the Request was open, when the peer was no holder to be told yet.
    const side = attribute.owner === unit.self ? "Own" : "Peer";
    unit.notices.push(deletionNotice(`${side}${attribute["@type"]}`, attributeId));
  },
};

function assertNotYetShared(unit: UnitOfWork, row: AttributeRow): void {
  const held = unit
    .versions(row)
    .find((version) => (version === row ? peerKeeps(unit, row) : peerHolds(unit, version)));
  if (held === row)
    throw invalidItem(
      localized(
        "The recipient has this Attribute already.",
        "Der Empfänger hat diese Angabe schon.",
      ),
      "attributeId",
    );
  if (held) {
    throw invalidItem(
      localized(
        `The recipient has its version ${held.id}; notify them of a succession instead.`,
        "Der Empfänger hat eine andere Fassung dieser Angabe. Teilen Sie ihm stattdessen die Änderung mit.",
      ),
      "attributeId",
    );
  }
}

/** What both sides can tell from the item alone. */
function assertShareable(
  unit: UnitOfWork,
  { attribute, initialAttributePeer }: Item,
  sender: string,
): void {
  atField(["attribute"], () => assertStorable(attribute, unit.tagCollection), INVALID_ITEM);
  if (attribute["@type"] === "IdentityAttribute") {
    if (initialAttributePeer)
      throw invalidItem("An IdentityAttribute has no third party.", "thirdPartyAddress");
    if (attribute.owner !== sender) throw invalidItem("Must be the sender.", "attribute", "owner");
    return;
  }
  if (!initialAttributePeer)
    throw invalidItem("Is required for a RelationshipAttribute.", "thirdPartyAddress");
  if (attribute.confidentiality === "private") {
    throw invalidItem(
      localized(
        "A private RelationshipAttribute is never shared.",
        "Eine private Angabe wird nie weitergegeben.",
      ),
      "attribute",
      "confidentiality",
    );
  }
}

function findEqual(unit: UnitOfWork, { attribute, attributeId }: Item): AttributeRow | undefined {
  const fingerprint = fingerprintOf(attribute);
  const isEqual = (row: AttributeRow) =>
    row.peer === unit.peer &&
    !isForwardable(row) &&
    row.fingerprint === fingerprint &&
    row.owner === attribute.owner &&
    row.key === ("key" in attribute ? attribute.key : null) &&
    row.deletionStatus !== "DeletedByEmitter";
  const same = unit.get(attributeId);
  return same && isEqual(same) ? same : unit.findCurrent(isEqual);
}
