import { textAt, type Draft } from "@/components/content/draft";
import type { FieldPath } from "@/protocol/content/errors";
import type { Locale } from "@/protocol/content/locale";
import { valueTypes, type ValueType } from "@/protocol/content/value-types";
import { explanation, rare, type Control } from "./controls";
import { kindMessages } from "./kind-messages";
import { kindOf, kinds } from "./kinds";

/** The naming fields of a RelationshipAttribute's value, which have controls of their own. */
export const NAMING_FIELDS = ["title", "description"];

export function valueTypeAt(item: Draft, ...path: FieldPath): ValueType | undefined {
  const name = textAt(item, ...path);
  return Object.hasOwn(valueTypes, name) ? (name as ValueType) : undefined;
}

/** Only its explanation tells a person which file is meant. */
const asksForFile = (item: Draft) => textAt(item, "query", "valueType") === "IdentityFileReference";

/** What to call an item in the list, however unfinished it is. */
export function itemTitle(item: Draft, locale: Locale): string {
  const type =
    valueTypeAt(item, "query", "valueType") ?? valueTypeAt(item, "attribute", "value", "@type");
  const candidates = [
    textAt(item, "title"),
    textAt(item, "consent"),
    asksForFile(item) ? textAt(item, "description") : "",
    textAt(item, "freeText"),
    textAt(item, "query", "attributeCreationHints", "title"),
    textAt(item, "attribute", "value", "title"),
    type && !type.startsWith("Proprietary") ? valueTypes[type].label[locale] : "",
    textAt(item, "query", "queryString"),
    textAt(item, "query", "key"),
  ];
  return (
    candidates.find((text) => text.trim() !== "") ?? kindMessages[locale].kinds[kindOf(item)].label
  );
}

export function controlsOf(item: Draft): readonly Control[] {
  return [
    ...kinds[kindOf(item)].controls(item),
    asksForFile(item) ? explanation : rare(explanation),
  ];
}

/** The paths whose problems a control shows. */
export function pathsOf(item: Draft, { input, path }: Control): FieldPath[] {
  if (input === "ownAttribute") return [path, ["attribute"]];
  if (input === "file") return [path, ["ownershipToken"]];
  if (input !== "value") return [path];
  const type = valueTypeAt(item, ...path, "@type");
  const fields = Object.keys(type ? valueTypes[type].fields : {});
  return fields.filter((name) => !NAMING_FIELDS.includes(name)).map((name) => [...path, name]);
}
