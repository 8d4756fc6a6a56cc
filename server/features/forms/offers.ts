import type { Attribute } from "@/protocol/content/attributes";
import { flattenItems } from "@/protocol/content/item-tree";
import type { RequestItem } from "@/protocol/content/request-items";
import { presentAttribute } from "@/protocol/attributes/local-attribute";
import { matchingAttributes } from "@/server/core/attributes/query";
import type { ReadContext } from "@/server/core/context";
import type { LocalRequest } from "@/server/core/object-schemas";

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
  scope: ReadContext,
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

async function attributesFor(
  scope: ReadContext,
  item: RequestItem,
  peer: string,
): Promise<Offer[]> {
  if ("query" in item) return matchingAttributes(scope, item.query, peer);
  if (item["@type"] !== "DeleteAttributeRequestItem") return [];
  const rows = await scope.db.attribute.findMany({
    where: { identityId: scope.identity.id, id: item.attributeId, peer },
  });
  return rows.map(presentAttribute);
}
