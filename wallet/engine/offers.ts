import { execute } from "@nmshd/iql";
import { type AttributeRow, contentOf, isForwardable } from "@/protocol/attributes/local-attribute";
import type { AttributeQuery } from "@/protocol/content/queries";
import { queryMismatch } from "@/protocol/content/query-match";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Offer } from "./api";
import { contactOf, type State } from "./state";

/** The stored details that answer an item, newest first, or the one that it asks to delete. */
export function offersFor(state: State, item: RequestItem, sender: string): Offer[] {
  if (item["@type"] === "DeleteAttributeRequestItem") {
    const row = state.attributes.find(({ id, peer }) => id === item.attributeId && peer === sender);
    return row ? [{ id: row.id, content: contentOf(row) }] : [];
  }
  if (!("query" in item) || item.query["@type"] === "RelationshipAttributeQuery") return [];
  const { query } = item;
  const recipient = state.identity?.address ?? "";
  const fitting = state.attributes
    .filter((row) => canBePassedOn(state, row))
    .map((row) => ({ id: row.id, content: contentOf(row), thirdParty: row.peer }))
    .filter(
      ({ content, thirdParty }) =>
        !queryMismatch(query, content, { sender, recipient, thirdParty }),
    )
    .map(({ id, content }) => ({ id, content }));
  return fitting.filter((offer) => meetsExpression(query, offer)).reverse();
}

function canBePassedOn(state: State, row: AttributeRow): boolean {
  if (row.succeededBy || !isForwardable(row)) return false;
  return !row.peer || (!row.deletionStatus && contactOf(state, row.peer)?.status === "active");
}

/** The library throws where a path leads through a `null` in a JSON value, which is no match. */
function meetsExpression(query: AttributeQuery, { content }: Offer): boolean {
  try {
    return query["@type"] !== "IQLQuery" || execute(query.queryString, [content]).length > 0;
  } catch {
    return false;
  }
}
