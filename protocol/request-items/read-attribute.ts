import { localized } from "@/protocol/content/locale";
import type { AttributeQuery } from "@/protocol/content/queries";
import { namingThirdParty } from "@/protocol/content/third-party";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { contentOf } from "@/protocol/attributes/local-attribute";
import { give, SHORT_ANSWERS, type ShortAnswerType } from "./recipient";
import { assertKeyCanBeAsked } from "./keys";
import { ACCEPTED, invalidItem, type ItemProcessor } from "./processor";
import { assertValidQueryTags, chooseAnswer, takeAnswer } from "./querying";

export const readAttribute: ItemProcessor<
  "ReadAttributeRequestItem",
  "ReadAttributeAcceptResponseItem" | ShortAnswerType
> = {
  parameters: ["existingAttributeId", "newAttribute", "tags"],
  answers: ["ReadAttributeAcceptResponseItem", ...SHORT_ANSWERS],

  check(unit, item) {
    assertParties(unit, item.query);
    assertValidQueryTags(unit, item.query);
    assertKeyCanBeAsked(unit, item);
  },

  accept(unit, item, parameters) {
    const row = chooseAnswer(unit, item, parameters, {
      existing: "existingAttributeId",
      created: "newAttribute",
    });
    return (
      give(unit, row) ?? {
        "@type": "ReadAttributeAcceptResponseItem",
        ...ACCEPTED,
        attributeId: row.id,
        attribute: contentOf(row),
        ...namingThirdParty(row.peer && row.peer !== unit.peer ? row.peer : undefined),
      }
    );
  },

  accepted: takeAnswer,
};

function assertParties({ self, peer }: UnitOfWork, query: AttributeQuery): void {
  if (
    query["@type"] === "RelationshipAttributeQuery" &&
    query.owner !== "" &&
    query.owner !== self
  ) {
    throw invalidItem(
      'Must be our address, or "" for the recipient. To ask about another Relationship, use a ThirdPartyRelationshipAttributeQuery.',
      "query",
      "owner",
    );
  }
  if (query["@type"] === "ThirdPartyRelationshipAttributeQuery") {
    const index = query.thirdParty.findIndex(
      (party) => party !== "" && (party === self || party === peer),
    );
    if (index >= 0)
      throw invalidItem(
        localized(
          "Must be neither the sender nor the recipient.",
          "Darf weder der Absender noch der Empfänger sein.",
        ),
        "query",
        "thirdParty",
        index,
      );
  }
}
