import type { FieldPath } from "./errors";
import { shownOf } from "./free-text";
import { flattenItems } from "./item-tree";
import { itemTypeLabels } from "./labels";
import { localized, type Locale, type Localized } from "./locale";
import type { RequestItem } from "./request-items";
import type { Request } from "./requests";
import { valueTypes, type ValueType } from "./value-types";

export interface VersionWarning {
  code: "warning.pairline.needsNewerPeer" | "warning.pairline.textShortened";
  message: string;
  path: FieldPath;
  /** The Runtime version that the peer needs. */
  since?: string;
}

function valueTypesOf(item: RequestItem): ValueType[] {
  const query = "query" in item ? item.query : undefined;
  const asked = query && "attributeCreationHints" in query ? query.attributeCreationHints : query;
  return [
    ...(asked && "valueType" in asked ? [asked.valueType] : []),
    ...("attribute" in item ? [item.attribute.value["@type"]] : []),
  ];
}

/** What an item uses that came after Runtime 7.0.0. */
function noveltiesOf(item: RequestItem): { label: Localized; since?: string }[] {
  const isOpenId4Vc = "credentialOfferUrl" in item || "authorizationRequestUrl" in item;
  if (isOpenId4Vc) return [{ label: itemTypeLabels[item["@type"]], since: "7.5.0" }];
  return [...new Set(valueTypesOf(item))].map((type) => valueTypes[type]);
}

const shortened = localized(
  "The enmeshed App shows only about the first 700 characters of this text.",
  "Die enmeshed App zeigt nur etwa die ersten 700 Zeichen dieses Textes.",
);

/** What official peers cannot read or show. An older one loses the whole Request over an item. */
export function versionWarnings(request: Request, locale: Locale = "en"): VersionWarning[] {
  return flattenItems(request).flatMap(({ item, path }) => {
    if ("freeText" in item && !shownOf(item).isWhole) {
      return [{ code: "warning.pairline.textShortened", message: shortened[locale], path }];
    }
    return noveltiesOf(item).flatMap(({ since, label }): VersionWarning[] => {
      if (!since) return [];
      const message = localized(
        `"${label.en}" needs a peer with enmeshed ${since} or later. An older one cannot open this Request.`,
        `"${label.de}" setzt bei der Gegenseite enmeshed ${since} oder neuer voraus. Ältere Versionen können diese Anfrage nicht öffnen.`,
      )[locale];
      return [{ code: "warning.pairline.needsNewerPeer", message, path, since }];
    });
  });
}
