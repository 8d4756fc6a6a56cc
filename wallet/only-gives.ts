import { isSenderName } from "@/components/content/sender-name";
import { flattenItems } from "@/protocol/content/item-tree";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";

const giving: RequestItem["@type"][] = [
  "CreateAttributeRequestItem",
  "ShareAttributeRequestItem",
  "TransferFileOwnershipRequestItem",
];

/** Whether a Request asks nothing, and only gives documents or details. */
export function onlyGives(request: Request): boolean {
  const items = flattenItems(request).filter(({ item }) => !isSenderName(item));
  return items.length > 0 && items.every(({ item }) => giving.includes(item["@type"]));
}
