import { itemLabel } from "@/protocol/content/labels";
import type { Locale } from "@/protocol/content/locale";
import type { RequestItem } from "@/protocol/content/request-items";
import { requestFormMessages } from "./messages";

/** What the one who answers calls an item. `itemLabel` falls back on what the sender does. */
export function questionLabel(item: RequestItem, locale: Locale): string {
  const t = requestFormMessages[locale];
  if (item["@type"] === "TransferFileOwnershipRequestItem") return item.title ?? t.document;
  if (item["@type"] === "DeleteAttributeRequestItem") return item.title ?? t.deletionTitle;
  if (item["@type"] === "ShareCredentialOfferRequestItem") return item.title ?? t.credentialOffer;
  if (item["@type"] === "ShareAuthorizationRequestRequestItem")
    return item.title ?? t.credentialRequest;
  return itemLabel(item, locale);
}
