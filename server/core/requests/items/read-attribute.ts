import { localized } from "@/server/content/locale";
import type { AttributeQuery } from "@/server/content/queries";
import { namingThirdParty } from "@/server/content/third-party";
import type { Ledger } from "../../attributes/ledger";
import { contentOf } from "../../attributes/present";
import { give, SHORT_ANSWERS, type ShortAnswerType } from "./giving";
import { assertKeyCanBeAsked } from "./keys";
import { ACCEPTED, invalidItem, type ItemProcessor } from "./processor";
import { assertValidQueryTags, chooseAnswer, takeAnswer } from "./querying";

export const readAttribute: ItemProcessor<
  "ReadAttributeRequestItem",
  "ReadAttributeAcceptResponseItem" | ShortAnswerType
> = {
  parameters: ["existingAttributeId", "newAttribute", "tags"],
  answers: ["ReadAttributeAcceptResponseItem", ...SHORT_ANSWERS],

  check(ledger, item) {
    assertParties(ledger, item.query);
    assertValidQueryTags(ledger, item.query);
    assertKeyCanBeAsked(ledger, item);
  },

  accept(ledger, item, parameters) {
    const row = chooseAnswer(ledger, item, parameters, {
      existing: "existingAttributeId",
      created: "newAttribute",
    });
    return (
      give(ledger, row) ?? {
        "@type": "ReadAttributeAcceptResponseItem",
        ...ACCEPTED,
        attributeId: row.id,
        attribute: contentOf(row),
        ...namingThirdParty(row.peer && row.peer !== ledger.peer ? row.peer : undefined),
      }
    );
  },

  accepted: takeAnswer,
};

function assertParties({ self, peer }: Ledger, query: AttributeQuery): void {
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
