import type { RequestItem } from "@/protocol/content/request-items";

/** The item by which a form tells the official App its sender's name. It asks nothing. */
export function isSenderName(item: RequestItem): boolean {
  return (
    item["@type"] === "ShareAttributeRequestItem" &&
    item.mustBeAccepted &&
    item.metadata?.isSenderName === true &&
    item.attribute.value["@type"] === "DisplayName"
  );
}
