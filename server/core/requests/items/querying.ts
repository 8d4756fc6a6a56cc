import type { Attribute } from "@/server/content/attributes";
import type { Acceptance } from "@/server/content/decisions";
import { PairlineError } from "@/server/content/errors";
import type { AttributeQuery } from "@/server/content/queries";
import { queryMismatch, type Parties } from "@/server/content/query-match";
import type { RequestItemOf } from "@/server/content/request-items";
import type { ResponseItemOf } from "@/server/content/responses";
import { atField } from "../../attributes/errors";
import type { Ledger } from "../../attributes/ledger";
import { contentOf, isForwardable, type AttributeRow } from "../../attributes/present";
import { storeAttribute } from "../../attributes/store";
import { assertValidTags } from "../../attributes/stored-form";
import {
  assertRelationshipEstablished,
  obtain,
  ownedBy,
  withTags,
  type ShortAnswer,
} from "./giving";
import { assertKeyCanBeAccepted } from "./keys";
import {
  INVALID_ITEM,
  INVALID_PARAMETERS,
  invalidParameters,
  noSuchAttribute,
  queryMismatchError,
} from "./processor";
import { takeShortAnswer } from "./taking";

// What Read and Propose have in common: a query, answered with an existing or a new Attribute.

type QueryItem = RequestItemOf<"ReadAttributeRequestItem" | "ProposeAttributeRequestItem">;
type FullAnswer = ResponseItemOf<
  "ReadAttributeAcceptResponseItem" | "ProposeAttributeAcceptResponseItem"
>;

export function assertAnswers(query: AttributeQuery, attribute: Attribute, parties: Parties): void {
  const mismatch = queryMismatch(query, attribute, parties);
  if (mismatch) throw queryMismatchError(mismatch);
}

export function assertValidQueryTags({ tagCollection }: Ledger, query: AttributeQuery): void {
  const isIql = query["@type"] === "IQLQuery";
  const asked = isIql ? query.attributeCreationHints : query;
  if (!asked || !("valueType" in asked)) return;
  const path = isIql ? ["query", "attributeCreationHints"] : ["query"];
  atField(path, () => assertValidTags(asked.valueType, asked.tags, tagCollection), INVALID_ITEM);
}

/** The Attribute that an acceptance names or brings. The two item types name the parameters differently. */
export function chooseAnswer(
  ledger: Ledger,
  item: QueryItem,
  parameters: Acceptance,
  names: { existing: "existingAttributeId" | "attributeId"; created: "newAttribute" | "attribute" },
): AttributeRow {
  const id = parameters[names.existing];
  const attribute = parameters[names.created];
  const { tags } = parameters;
  if (id && !attribute) {
    const row = atField([names.existing], () => findExisting(ledger, item.query, id, tags));
    return row.peer ? row : atField([], () => withTags(ledger, row, tags), INVALID_PARAMETERS);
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

  const content = ownedBy(ledger.self, attribute);
  atField([names.created], () =>
    assertAnswers(item.query, content, { sender: ledger.peer, recipient: ledger.self }),
  );
  assertKeyCanBeAccepted(ledger, item);
  return atField([names.created], () => obtain(ledger, content), INVALID_PARAMETERS);
}

function findExisting(
  ledger: Ledger,
  query: AttributeQuery,
  id: string,
  tags: string[] = [],
): AttributeRow {
  if (query["@type"] === "RelationshipAttributeQuery") {
    throw invalidParameters("A RelationshipAttributeQuery is answered with a new Attribute.");
  }
  const row = ledger.get(id);
  if (!row) throw new PairlineError("error.transport.recordNotFound", noSuchAttribute(id));
  if (!isForwardable(row)) throw invalidParameters(`A ${row.kind} cannot be passed on.`);
  if (row.peer && tags.length > 0)
    throw invalidParameters("A RelationshipAttribute takes no tags.");

  const content = contentOf(row);
  const tagged =
    "key" in content ? content : { ...content, tags: [...(content.tags ?? []), ...tags] };
  assertAnswers(query, tagged, {
    sender: ledger.peer,
    recipient: ledger.self,
    thirdParty: row.peer,
  });
  assertRelationshipEstablished(ledger, row);
  return row;
}

/** Stores what the peer answered, if it is what we asked for. */
export function takeAnswer(
  ledger: Ledger,
  { query }: QueryItem,
  answer: FullAnswer | ShortAnswer,
): void {
  const assertFits = (attribute: Attribute, thirdParty?: string | null) =>
    assertAnswers(query, attribute, { sender: ledger.self, recipient: ledger.peer, thirdParty });
  if (!("attribute" in answer)) return takeShortAnswer(ledger, answer, assertFits);

  const { attributeId: id, attribute } = answer;
  const initialAttributePeer =
    "initialAttributePeer" in answer ? answer.initialAttributePeer : undefined;
  atField(["attribute"], () => {
    assertFits(attribute, initialAttributePeer);
    storeAttribute(ledger, attribute, { id, initialAttributePeer });
  });
}
