import type { Attribute } from "@/server/content/attributes";
import { atField } from "../../attributes/errors";
import { storeAttribute } from "../../attributes/store";
import { assertStorable, fingerprintOf } from "../../attributes/stored-form";
import { give, obtain, ownedBy, SHORT_ANSWERS, type ShortAnswerType } from "./giving";
import { assertKeyCanBeAccepted, assertKeyCanBeAsked } from "./keys";
import {
  ACCEPTED,
  INVALID_ITEM,
  invalidItem,
  invalidResponse,
  type ItemProcessor,
} from "./processor";
import { takeShortAnswer } from "./taking";

export const createAttribute: ItemProcessor<
  "CreateAttributeRequestItem",
  "CreateAttributeAcceptResponseItem" | ShortAnswerType
> = {
  parameters: [],
  answers: ["CreateAttributeAcceptResponseItem", ...SHORT_ANSWERS],

  check(ledger, item) {
    assertOwner(item.attribute, { sender: ledger.self, recipient: ledger.peer });
    atField(
      ["attribute"],
      () => assertStorable(item.attribute, ledger.tagCollection),
      INVALID_ITEM,
    );
    assertKeyCanBeAsked(ledger, item);
  },

  accept(ledger, item) {
    assertOwner(item.attribute, { sender: ledger.peer, recipient: ledger.self });
    assertKeyCanBeAccepted(ledger, item);
    const row = atField(
      ["attribute"],
      () => obtain(ledger, ownedBy(ledger.self, item.attribute)),
      INVALID_ITEM,
    );
    return (
      give(ledger, row) ?? {
        "@type": "CreateAttributeAcceptResponseItem",
        ...ACCEPTED,
        attributeId: row.id,
      }
    );
  },

  accepted(ledger, item, answer) {
    const created = ownedBy(ledger.peer, item.attribute);
    if (answer["@type"] === "CreateAttributeAcceptResponseItem") {
      storeAttribute(ledger, created, { id: answer.attributeId });
      return;
    }
    takeShortAnswer(ledger, answer, (attribute) => {
      const isSame =
        attribute.owner === created.owner && fingerprintOf(attribute) === fingerprintOf(created);
      if (!isSame || "key" in created)
        throw invalidResponse("This is not the Attribute that we asked to create.");
    });
  },
};

function assertOwner(
  attribute: Attribute,
  { sender, recipient }: { sender: string; recipient: string },
): void {
  const { owner } = attribute;
  if (owner === "" || owner === recipient) return;
  if (attribute["@type"] === "IdentityAttribute") {
    const advice =
      owner === sender ? " For an own IdentityAttribute, use a ShareAttributeRequestItem." : "";
    throw invalidItem(`Must be the recipient, or "" for them.${advice}`, "attribute", "owner");
  }
  if (owner !== sender) {
    throw invalidItem(
      'Must be the sender, the recipient, or "" for the recipient.',
      "attribute",
      "owner",
    );
  }
}
