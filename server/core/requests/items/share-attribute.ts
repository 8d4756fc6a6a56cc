import { localized } from "@/server/content/locale";
import type { RequestItemOf } from "@/server/content/request-items";
import { deletionNotice, liftAgreedDeletion } from "../../attributes/deletion-marks";
import { atField } from "../../attributes/errors";
import { forward, peerHolds, peerKeeps } from "../../attributes/forwarding";
import type { Ledger } from "../../attributes/ledger";
import { contentOf, isForwardable, type AttributeRow } from "../../attributes/present";
import { storeAttribute } from "../../attributes/store";
import { assertStorable, canonicalJson, fingerprintOf } from "../../attributes/stored-form";
import { alreadyShared, assertRelationshipEstablished } from "./giving";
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

  check(ledger, item) {
    const row = ledger.get(item.attributeId);
    if (!row) throw invalidItem(noSuchAttribute(item.attributeId), "attributeId");
    if (!isForwardable(row)) throw invalidItem(`A ${row.kind} cannot be passed on.`, "attributeId");
    if (canonicalJson(contentOf(row)) !== canonicalJson(item.attribute)) {
      throw invalidItem(
        `Must equal the content of ${row.id}, its owner and tags included.`,
        "attribute",
      );
    }
    if (row.peer === ledger.peer) {
      throw invalidItem(
        localized(
          "The recipient has this Attribute, as it is from our Relationship with them.",
          "Der Empfänger hat diese Angabe schon, denn sie stammt aus dem Kontakt mit ihm.",
        ),
        "attributeId",
      );
    }
    assertNotYetShared(ledger, row);
    assertRelationshipEstablished(ledger, row);
    if (row.peer && item.initialAttributePeer !== row.peer) {
      throw invalidItem(
        `Must be ${row.peer}, the peer of the Attribute's Relationship.`,
        "thirdPartyAddress",
      );
    }
    assertShareable(ledger, item, ledger.self);
  },

  accept(ledger, item) {
    assertShareable(ledger, item, ledger.peer);
    const equal = findEqual(ledger, item);
    if (equal) {
      liftAgreedDeletion(ledger, equal);
      return alreadyShared(equal.id);
    }
    const { attribute, attributeId: id, initialAttributePeer } = item;
    atField(
      ["attribute"],
      () => storeAttribute(ledger, attribute, { id, initialAttributePeer }),
      INVALID_ITEM,
    );
    return PLAIN_ACCEPT;
  },

  accepted(ledger, { attribute, attributeId }, answer) {
    // The peer may keep an equal value that they got from us under another id.
    const kept = "attributeId" in answer ? ledger.get(answer.attributeId) : undefined;
    if (kept && ledger.forwardingOf(kept)) return forward(ledger, kept);
    if ("attributeId" in answer) return;

    const row = ledger.get(attributeId);
    if (row) return forward(ledger, row);
    // We deleted it while the Request was open, when the peer was no holder to be told yet.
    const side = attribute.owner === ledger.self ? "Own" : "Peer";
    ledger.notices.push(deletionNotice(`${side}${attribute["@type"]}`, attributeId));
  },
};

function assertNotYetShared(ledger: Ledger, row: AttributeRow): void {
  const held = ledger
    .versions(row)
    .find((version) => (version === row ? peerKeeps(ledger, row) : peerHolds(ledger, version)));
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
  ledger: Ledger,
  { attribute, initialAttributePeer }: Item,
  sender: string,
): void {
  atField(["attribute"], () => assertStorable(attribute, ledger.tagCollection), INVALID_ITEM);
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

function findEqual(ledger: Ledger, { attribute, attributeId }: Item): AttributeRow | undefined {
  const fingerprint = fingerprintOf(attribute);
  const isEqual = (row: AttributeRow) =>
    row.peer === ledger.peer &&
    !isForwardable(row) &&
    row.fingerprint === fingerprint &&
    row.owner === attribute.owner &&
    row.key === ("key" in attribute ? attribute.key : null) &&
    row.deletionStatus !== "DeletedByEmitter";
  const same = ledger.get(attributeId);
  return same && isEqual(same) ? same : ledger.findCurrent(isEqual);
}
