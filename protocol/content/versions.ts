import type { FieldPath } from "./errors";
import { flattenItems } from "./item-tree";
import { localized, type Locale } from "./locale";
import type { RequestItem } from "./request-items";
import type { Request } from "./requests";
import { valueTypes, type ValueType } from "./value-types";

export interface VersionWarning {
  code: "warning.pairline.needsNewerPeer";
  message: string;
  path: FieldPath;
  /** The Runtime version that the peer needs. */
  since: string;
}

function valueTypesOf(item: RequestItem): ValueType[] {
  const query = "query" in item ? item.query : undefined;
  const asked = query && "attributeCreationHints" in query ? query.attributeCreationHints : query;
  return [
    ...(asked && "valueType" in asked ? [asked.valueType] : []),
    ...("attribute" in item ? [item.attribute.value["@type"]] : []),
  ];
}

/** The items that a peer on Runtime 7.0.0 cannot read. It loses the whole Request over them. */
export function versionWarnings(request: Request, locale: Locale = "en"): VersionWarning[] {
  return flattenItems(request).flatMap(({ item, path }) =>
    [...new Set(valueTypesOf(item))].flatMap((type): VersionWarning[] => {
      const { since, label } = valueTypes[type];
      if (!since) return [];
      const message = localized(
        `"${label.en}" needs a peer with enmeshed ${since} or later. An older one cannot open this Request.`,
        `"${label.de}" setzt bei der Gegenseite enmeshed ${since} oder neuer voraus. Ältere Versionen können diese Anfrage nicht öffnen.`,
      )[locale];
      return [{ code: "warning.pairline.needsNewerPeer", message, path, since }];
    }),
  );
}
