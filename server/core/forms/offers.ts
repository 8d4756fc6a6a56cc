import type { Attribute } from "@/server/content/attributes";
import { flattenItems } from "@/server/content/item-tree";
import type { RequestItem } from "@/server/content/request-items";
import { presentAttribute } from "../attributes/present";
import { matchingAttributes } from "../attributes/query";
import type { Scope } from "../context";
import type { LocalRequest } from "../objects";

const MAX_OFFERS = 20;

interface Offer {
  id: string;
  content: Attribute;
}

/**
 * For each item of an incoming Request, in reading order: our Attributes that answer it, newest
 * first, or the one that it asks us to delete.
 */
export async function offersFor(
  scope: Scope,
  { content, peer }: Pick<LocalRequest, "content" | "peer">,
): Promise<Offer[][]> {
  const offers: Offer[][] = [];
  for (const { item } of flattenItems(content)) {
    const attributes = await attributesFor(scope, item, peer);
    offers.push(
      attributes
        .slice(-MAX_OFFERS)
        .reverse()
        .map(({ id, content }) => ({ id, content })),
    );
  }
  return offers;
}

async function attributesFor(scope: Scope, item: RequestItem, peer: string): Promise<Offer[]> {
  if ("query" in item) return matchingAttributes(scope, item.query, peer);
  if (item["@type"] !== "DeleteAttributeRequestItem") return [];
  const rows = await scope.db.attribute.findMany({
    where: { identityId: scope.identity.id, id: item.attributeId, peer },
  });
  return rows.map(presentAttribute);
}
