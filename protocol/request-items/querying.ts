import type { Attribute } from "@/protocol/content/attributes";
import type { Acceptance } from "@/protocol/content/decisions";
import { PairlineError } from "@/protocol/content/errors";
import type { AttributeQuery } from "@/protocol/content/queries";
import { queryMismatch, type Parties } from "@/protocol/content/query-match";
import type { RequestItemOf } from "@/protocol/content/request-items";
import type { ResponseItemOf } from "@/protocol/content/responses";
import { atField } from "@/protocol/attributes/errors";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import { contentOf, isForwardable, type AttributeRow } from "@/protocol/attributes/local-attribute";
import { storeAttribute } from "@/protocol/attributes/store";
import { assertValidTags } from "@/protocol/attributes/stored-form";
import {
  assertRelationshipEstablished,
  obtain,
  ownedBy,
  withTags,
  type ShortAnswer,
} from "./recipient";
import { assertKeyCanBeAccepted } from "./keys";
import {
  INVALID_ITEM,
  INVALID_PARAMETERS,
  invalidParameters,
  noSuchAttribute,
  queryMismatchError,
} from "./processor";
import { takeShortAnswer } from "./sender";

// What Read and Propose have in common: a query, answered with an existing or a new Attribute.

type QueryItem = RequestItemOf<"ReadAttributeRequestItem" | "ProposeAttributeRequestItem">;
type FullAnswer = ResponseItemOf<
  "ReadAttributeAcceptResponseItem" | "ProposeAttributeAcceptResponseItem"
>;

export function assertAnswers(query: AttributeQuery, attribute: Attribute, parties: Parties): void {
  const mismatch = queryMismatch(query, attribute, parties);
  if (mismatch) throw queryMismatchError(mismatch);
}

export function assertValidQueryTags({ tagCollection }: UnitOfWork, query: AttributeQuery): void {
  const isIql = query["@type"] === "IQLQuery";
  const asked = isIql ? query.attributeCreationHints : query;
  if (!asked || !("valueType" in asked)) return;
  const path = isIql ? ["query", "attributeCreationHints"] : ["query"];
  atField(path, () => assertValidTags(asked.valueType, asked.tags, tagCollection), INVALID_ITEM);
}

/** The Attribute that an acceptance names or brings. The two item types name the parameters differently. */
export function chooseAnswer(
  unit: UnitOfWork,
  item: QueryItem,
  parameters: Acceptance,
  names: { existing: "existingAttributeId" | "attributeId"; created: "newAttribute" | "attribute" },
): AttributeRow {
  const id = parameters[names.existing];
  const attribute = parameters[names.created];
  const { tags } = parameters;
  if (id && !attribute) {
    const row = atField([names.existing], () => findExisting(unit, item.query, id, tags));
    return row.peer ? row : atField([], () => withTags(unit, row, tags), INVALID_PARAMETERS);
  }
  if (id || !attribute)
    throw invalidParameters(`Give either ${names.existing} or ${names.created}.`);
  if (tags)
    throw invalidParameters(`A new Attribute has its tags in ${names.created}.tags.`, "tags");
  if (item.query["@type"] === "ThirdPartyRelationshipAttributeQuery") {
    throw invalidParameters(
      "A third-party query is answered with an existing Attribute.",
      names.created,
    );
  }

  const content = ownedBy(unit.self, attribute);
  atField([names.created], () =>
    assertAnswers(item.query, content, { sender: unit.peer, recipient: unit.self }),
  );
  assertKeyCanBeAccepted(unit, item);
  return atField([names.created], () => obtain(unit, content), INVALID_PARAMETERS);
}

function findExisting(
  unit: UnitOfWork,
  query: AttributeQuery,
  id: string,
  tags: string[] = [],
): AttributeRow {
  if (query["@type"] === "RelationshipAttributeQuery") {
    throw invalidParameters("A RelationshipAttributeQuery is answered with a new Attribute.");
  }
  const row = unit.get(id);
  if (!row) throw new PairlineError("error.transport.recordNotFound", noSuchAttribute(id));
  if (!isForwardable(row)) throw invalidParameters(`A ${row.kind} cannot be passed on.`);
  if (row.peer && tags.length > 0)
    throw invalidParameters("A RelationshipAttribute takes no tags.");

  const content = contentOf(row);
  const tagged =
    "key" in content ? content : { ...content, tags: [...(content.tags ?? []), ...tags] };
  assertAnswers(query, tagged, {
    sender: unit.peer,
    recipient: unit.self,
    thirdParty: row.peer,
  });
  assertRelationshipEstablished(unit, row);
  return row;
}

/** Stores what the peer answered, if it is what we asked for. */
export function takeAnswer(
  unit: UnitOfWork,
  { query }: QueryItem,
  answer: FullAnswer | ShortAnswer,
): void {
  const assertFits = (attribute: Attribute, thirdParty?: string | null) =>
    assertAnswers(query, attribute, { sender: unit.self, recipient: unit.peer, thirdParty });
  if (!("attribute" in answer)) return takeShortAnswer(unit, answer, assertFits);

  const { attributeId: id, attribute } = answer;
  const initialAttributePeer =
    "initialAttributePeer" in answer ? answer.initialAttributePeer : undefined;
  atField(["attribute"], () => {
    assertFits(attribute, initialAttributePeer);
    storeAttribute(unit, attribute, { id, initialAttributePeer });
  });
}
