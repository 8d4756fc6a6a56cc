import { localized, type Locale } from "@/protocol/content/locale";

const builtIn = new Map([
  ["autoAcceptPendingRelationships", localized("Accept new contacts", "Neue Kontakte annehmen")],
  [
    "autoAcceptForTemplate",
    localized("Accept this QR code's contacts", "Kontakte dieses QR-Codes annehmen"),
  ],
  [
    "AUTO_ACCEPT",
    localized("Accept what is only given to us", "Annehmen, was uns nur mitgeteilt wird"),
  ],
  [
    "autoDecomposeDeletionProposedRelationships",
    localized("Erase contacts who have left", "Ehemalige Kontakte löschen"),
  ],
]);

/** A decision's rule, or its several rules, as the console calls them. */
export function ruleName(names: string, locale: Locale): string {
  return names
    .split(", ")
    .map((name) => builtIn.get(name)?.[locale] ?? name)
    .join(", ");
}
