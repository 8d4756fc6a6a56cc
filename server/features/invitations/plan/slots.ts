import type { FieldPath } from "@/protocol/content/errors";
import { formatField } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import type { ValueField } from "@/protocol/content/value-fields";
import { valueTypes, type ValueType } from "@/protocol/content/value-types";
import { asValueType, isJson, itemsIn, setAt, valueAt, type Json } from "./json";

/** A place in a form that a column can fill: a simple value, or one part of an address. */
export interface Slot {
  /** `GivenName`, `StreetAddress.city`, a RelationshipAttribute's key, or `PhoneNumber#2`. */
  key: string;
  type: ValueType;
  field: string;
  /** What the form does with the value. One that it asks for is proposed once it is matched. */
  mode: "propose" | "create" | "ask";
  label: string;
  /** Set for the parts of a value that has several. */
  partLabel?: string;
  isOptional: boolean;
  /** What the form holds there. */
  current: string;
  itemPath: FieldPath;
}

const modes = new Map<unknown, Slot["mode"]>([
  ["ProposeAttributeRequestItem", "propose"],
  ["CreateAttributeRequestItem", "create"],
  ["ReadAttributeRequestItem", "ask"],
]);

/** A date of birth is one slot, although it travels as three numbers. */
const wholeDate: ValueField = { kind: "text", label: valueTypes.BirthDate.label };

/** The slots of both Requests. What both have under one key is matched once for both. */
export function findSlots(form: Json, locale: Locale): Slot[] {
  return ["onNewRelationship", "onExistingRelationship"].flatMap((request) => {
    const seen = new Map<string, number>();
    return itemsIn(form[request], [request]).flatMap(({ item, path }) => {
      const mode = modes.get(item["@type"]);
      const value = valueAt(item, ["attribute", "value"]);
      const type = asValueType(
        mode === "ask" ? valueAt(item, ["query", "valueType"]) : valueAt(value, ["@type"]),
      );
      if (!mode || !type) return [];

      const name = textOf(valueAt(item, ["attribute", "key"])) || type;
      const count = (seen.get(name) ?? 0) + 1;
      seen.set(name, count);
      const key = count === 1 ? name : `${name}#${count}`;
      const label = textOf(valueAt(value, ["title"])) || valueTypes[type].label[locale];

      const fields = fillableFields(type);
      return fields.map(([field, description]) => ({
        key: fields.length === 1 ? key : `${key}.${field}`,
        type,
        field,
        mode,
        label: count === 1 ? label : `${label} (${count})`,
        partLabel: fields.length === 1 ? undefined : description.label[locale],
        isOptional: description.optional ?? false,
        current: currentText(value, field, description, locale),
        itemPath: path,
      }));
    });
  });
}

export const slotPath = ({ itemPath, type, field }: Slot): FieldPath => [
  ...itemPath,
  "attribute",
  "value",
  ...(type === "BirthDate" ? [] : [field]),
];

/** A copy of the form with each slot's match in it. */
export function applyMatches(
  form: Json,
  slots: Slot[],
  matches: ReadonlyMap<string, string>,
): Json {
  const matched = structuredClone(form);
  for (const slot of slots) {
    const text = matches.get(slot.key);
    const item = valueAt(matched, slot.itemPath);
    if (!text || !isJson(item)) continue;
    if (item["@type"] === "ReadAttributeRequestItem") {
      const tags = valueAt(item, ["query", "tags"]);
      item["@type"] = "ProposeAttributeRequestItem";
      item.attribute = {
        "@type": "IdentityAttribute",
        owner: "",
        value: { "@type": slot.type },
        tags,
      };
    }
    setAt(
      matched,
      slotPath(slot),
      slot.type === "BirthDate" ? { "@type": slot.type, value: text } : text,
    );
  }
  return matched;
}

function fillableFields(type: ValueType): [string, ValueField][] {
  if (type === "BirthDate") return [["value", wholeDate]];
  const { fields } = valueTypes[type];
  if (type === "Consent" || fields.value?.kind === "json") return [];
  return fields.value ? [["value", fields.value]] : Object.entries(fields);
}

const textOf = (value: unknown) => (typeof value === "string" ? value : "");

function currentText(
  value: unknown,
  field: string,
  description: ValueField,
  locale: Locale,
): string {
  if (!isJson(value)) return "";
  if (description === wholeDate && "year" in value)
    return [value.day, value.month, value.year].join(".");
  return (
    textOf(value[field]) ||
    (value[field] === "" ? "" : formatField(description, value[field], locale))
  );
}
