import type { Attribute } from "@/protocol/content/attributes";
import { atField } from "@/protocol/attributes/errors";
import { storeAttribute } from "@/protocol/attributes/store";
import { assertStorable, fingerprintOf } from "@/protocol/attributes/stored-form";
import { give, obtain, ownedBy, SHORT_ANSWERS, type ShortAnswerType } from "./recipient";
import { assertKeyCanBeAccepted, assertKeyCanBeAsked } from "./keys";
import {
  ACCEPTED,
  INVALID_ITEM,
  invalidItem,
  invalidResponse,
  type ItemProcessor,
} from "./processor";
import { takeShortAnswer } from "./sender";

export const createAttribute: ItemProcessor<
  "CreateAttributeRequestItem",
  "CreateAttributeAcceptResponseItem" | ShortAnswerType
> = {
  parameters: [],
  answers: ["CreateAttributeAcceptResponseItem", ...SHORT_ANSWERS],

  check(unit, item) {
    assertOwner(item.attribute, { sender: unit.self, recipient: unit.peer });
    atField(["attribute"], () => assertStorable(item.attribute, unit.tagCollection), INVALID_ITEM);
    assertKeyCanBeAsked(unit, item);
  },

  accept(unit, item) {
    assertOwner(item.attribute, { sender: unit.peer, recipient: unit.self });
    assertKeyCanBeAccepted(unit, item);
    const row = atField(
      ["attribute"],
      () => obtain(unit, ownedBy(unit.self, item.attribute)),
      INVALID_ITEM,
    );
    return (
      give(unit, row) ?? {
        "@type": "CreateAttributeAcceptResponseItem",
        ...ACCEPTED,
        attributeId: row.id,
      }
    );
  },

  accepted(unit, item, answer) {
    const created = ownedBy(unit.peer, item.attribute);
    if (answer["@type"] === "CreateAttributeAcceptResponseItem") {
      storeAttribute(unit, created, { id: answer.attributeId });
      return;
    }
    takeShortAnswer(unit, answer, (attribute) => {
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
