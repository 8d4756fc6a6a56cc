import type { FieldPath } from "@/protocol/content/errors";
import type { FieldKind, ValueField } from "@/protocol/content/value-fields";
import { valueTypes } from "@/protocol/content/value-types";
import { placeholdersIn } from "../placeholders";
import { asValueType, isJson, type Json } from "./json";

/** `street` and `houseNo` are the two halves of a cell that holds both. */
export type CellKind = FieldKind | "date" | "street" | "houseNo";

/** A string of the form that has to be filled in or converted for each row. */
export interface Binding {
  path: FieldPath;
  text: string;
  kind: CellKind;
  /** Set where the string is a field of an Attribute's value. */
  field?: ValueField;
}

/** Kinds that people write in other ways than enmeshed does, in the form as well as in a cell. */
const converted: CellKind[] = [
  "country",
  "language",
  "choice",
  "integer",
  "number",
  "boolean",
  "iban",
];

export function findBindings(node: unknown, path: FieldPath = []): Binding[] {
  if (typeof node === "string") {
    return placeholdersIn(node).length > 0 ? [{ path, text: node, kind: "text" }] : [];
  }
  if (!isJson(node)) return [];

  const type = path.at(-2) === "attribute" && path.at(-1) === "value" && asValueType(node["@type"]);
  if (type === "BirthDate" && typeof node.value === "string") {
    return [{ path, text: node.value, kind: "date", field: valueTypes.BirthDate.fields.day }];
  }
  const fields = new Map(type ? Object.entries(valueTypes[type].fields) : []);
  return Object.entries(node).flatMap(([key, child]) => {
    const childPath = [...path, Array.isArray(node) ? Number(key) : key];
    const field = key === "title" || key === "description" ? undefined : fields.get(key);
    if (!field || typeof child !== "string") return findBindings(child, childPath);

    const kind = kindOf(node, key, field);
    const isBound = converted.includes(kind) || child === "" || placeholdersIn(child).length > 0;
    return isBound ? [{ path: childPath, text: child, kind, field }] : [];
  });
}

function kindOf(value: Json, key: string, field: ValueField): CellKind {
  return (key === "street" || key === "houseNo") && value.street === value.houseNo
    ? key
    : field.kind;
}
