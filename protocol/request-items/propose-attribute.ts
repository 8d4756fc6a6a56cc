import type { RequestItemOf } from "@/protocol/content/request-items";
import { atField } from "@/protocol/attributes/errors";
import { contentOf } from "@/protocol/attributes/local-attribute";
import { assertStorable } from "@/protocol/attributes/stored-form";
import { give, SHORT_ANSWERS, type ShortAnswerType } from "./recipient";
import { assertKeyCanBeAsked } from "./keys";
import { ACCEPTED, INVALID_ITEM, invalidItem, type ItemProcessor } from "./processor";
import { assertAnswers, assertValidQueryTags, chooseAnswer, takeAnswer } from "./querying";

type Item = RequestItemOf<"ProposeAttributeRequestItem">;

export const proposeAttribute: ItemProcessor<
  Item["@type"],
  "ProposeAttributeAcceptResponseItem" | ShortAnswerType
> = {
  parameters: ["attributeId", "attribute", "tags"],
  answers: ["ProposeAttributeAcceptResponseItem", ...SHORT_ANSWERS],

  check(unit, item) {
    const { query, attribute } = item;
    assertNotThirdParty(item);
    if (attribute.owner !== "") throw invalidItem(ownerAdvice(item), "attribute", "owner");
    if ("owner" in query && query.owner !== "")
      throw invalidItem(ownerAdvice(item), "query", "owner");

    atField(["attribute"], () =>
      assertAnswers(query, attribute, { sender: unit.self, recipient: "" }),
    );
    atField(["attribute"], () => assertStorable(attribute, unit.tagCollection), INVALID_ITEM);
    assertValidQueryTags(unit, query);
    assertKeyCanBeAsked(unit, item);
  },

  accept(unit, item, parameters) {
    assertNotThirdParty(item);
    const row = chooseAnswer(unit, item, parameters, {
      existing: "attributeId",
      created: "attribute",
    });
    return (
      give(unit, row) ?? {
        "@type": "ProposeAttributeAcceptResponseItem",
        ...ACCEPTED,
        attributeId: row.id,
        attribute: contentOf(row),
      }
    );
  },

  accepted: takeAnswer,
};

function assertNotThirdParty({ query }: Item): void {
  if (query["@type"] !== "ThirdPartyRelationshipAttributeQuery") return;
  throw invalidItem(
    "An Attribute of another Relationship cannot be proposed; use a ReadAttributeRequestItem.",
    "query",
  );
}

function ownerAdvice({ attribute }: Item): string {
  const instead =
    attribute["@type"] === "IdentityAttribute"
      ? "a ShareAttributeRequestItem"
      : "a CreateAttributeRequestItem or a ReadAttributeRequestItem";
  return `Must be "", as the recipient owns what is proposed. For an Attribute of ours, use ${instead}.`;
}
