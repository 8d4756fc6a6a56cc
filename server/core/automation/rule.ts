import type { ItemDecision } from "@/protocol/content/decisions";
import type { IdentityAttributeQuery } from "@/protocol/content/queries";
import type { RequestItem, RequestItemType } from "@/protocol/content/request-items";
import type { LocalRequest } from "../object-schemas";
import { meetsConditions, type Condition } from "./conditions";
import { ITEM_PREFIX, type ResponseConfig, type RuleBody } from "./config";

const DAY_MS = 86_400_000;

/** What a rule that says nothing about items may accept: those that ask nothing of us. */
const ONLY_GIVING: RequestItemType[] = ["CreateAttributeRequestItem", "ShareAttributeRequestItem"];

export type IncomingRequest = Pick<LocalRequest, "peer" | "createdAt" | "source" | "content">;

/** A Request, and what rules may ask about its surroundings. Nothing is looked up before one asks. */
export interface Case {
  request: IncomingRequest;
  now: Date;
  hasRelationship: () => Promise<boolean>;
  ownAttributeId: (query: IdentityAttributeQuery) => Promise<string | undefined>;
}

export interface Rule {
  name: string;
  /** Undefined if the rule does not apply to the item. */
  answer: (item: RequestItem, within: Case) => Promise<ItemDecision | undefined>;
}

/** A rule from the configuration or the console, with the meaning that it has in the official Connector. */
export function compileRule(name: string, { requestConfig, responseConfig }: RuleBody): Rule {
  const { relationshipAlreadyExists, ...fields } = requestConfig;
  const conditions = Object.entries(fields);
  const onRequest = conditions.filter(([field]) => !field.startsWith(ITEM_PREFIX));
  const onItem = conditions
    .filter(([field]) => field.startsWith(ITEM_PREFIX))
    .map(([field, expected]): Condition => [field.slice(ITEM_PREFIX.length), expected]);
  const acceptsBlindly = onItem.length === 0 && responseConfig.accept;

  return {
    name,
    async answer(item, within) {
      const applies =
        (!acceptsBlindly || ONLY_GIVING.includes(item["@type"])) &&
        meetsConditions(within.request, onRequest) &&
        meetsConditions(item, onItem) &&
        (relationshipAlreadyExists === undefined ||
          relationshipAlreadyExists === (await within.hasRelationship()));
      return applies ? toDecision(responseConfig, item, within) : undefined;
    },
  };
}

async function toDecision(
  response: ResponseConfig,
  item: RequestItem,
  within: Case,
): Promise<ItemDecision | undefined> {
  if (!response.accept) return response;
  const { withOwnAttribute, deletionInDays, ...decision } = response;
  if (deletionInDays) {
    return {
      accept: true,
      deletionDate: new Date(within.now.getTime() + deletionInDays * DAY_MS).toISOString(),
    };
  }
  if (!withOwnAttribute) return decision;
  const query =
    "query" in item && item.query["@type"] === "IdentityAttributeQuery" ? item.query : undefined;
  const existingAttributeId = query && (await within.ownAttributeId(query));
  return existingAttributeId ? { accept: true, existingAttributeId } : undefined;
}

/** The guides' `AUTO_ACCEPT` rows: the sender tells us something that it owns itself. */
export const autoAcceptRule: Rule = {
  name: "AUTO_ACCEPT",
  answer: (item, { request }) =>
    Promise.resolve(isAutoAccept(item, request.peer) ? { accept: true } : undefined),
};

function isAutoAccept(item: RequestItem, sender: string): boolean {
  switch (item["@type"]) {
    case "CreateAttributeRequestItem":
      return item.attribute["@type"] === "RelationshipAttribute" && item.attribute.owner === sender;
    case "ShareAttributeRequestItem":
      return item.attribute["@type"] === "IdentityAttribute" && item.attribute.owner === sender;
    default:
      return false;
  }
}
