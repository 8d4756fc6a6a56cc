import type { FieldPath } from "@/protocol/content/errors";
import { valueTypes, type ValueType } from "@/protocol/content/value-types";

// A form with placeholders is no valid Request yet, so it is handled as plain JSON until it is filled.

export type Json = Record<string | number, unknown>;

export const isJson = (value: unknown): value is Json =>
  typeof value === "object" && value !== null;

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce(
    (node, key) => (isJson(node) && Object.hasOwn(node, key) ? node[key] : undefined),
    root,
  );
}

/** Sets what `path` leads to, or removes it for `undefined`. */
export function setAt(root: Json, path: FieldPath, value: unknown): void {
  const parent = valueAt(root, path.slice(0, -1));
  const key = path.at(-1);
  if (!isJson(parent) || key === undefined) return;
  if (value === undefined) delete parent[key];
  else parent[key] = value;
}

export const startsWith = (path: FieldPath, prefix: FieldPath) =>
  prefix.every((key, index) => path[index] === key);

export function asValueType(name: unknown): ValueType | undefined {
  return typeof name === "string" && Object.hasOwn(valueTypes, name)
    ? (name as ValueType)
    : undefined;
}

/** Every item of one Request of a form, those in groups included. */
export function itemsIn(parent: unknown, path: FieldPath): { item: Json; path: FieldPath }[] {
  if (!isJson(parent) || !Array.isArray(parent.items)) return [];
  return parent.items.flatMap((item: unknown, index) => {
    const itemPath = [...path, "items", index];
    if (!isJson(item)) return [];
    return "items" in item ? itemsIn(item, itemPath) : [{ item, path: itemPath }];
  });
}

/** A template's content, from that or from a bare Request. */
export function asForm(json: Json): Json {
  const content = "onNewRelationship" in json ? json : { onNewRelationship: json };
  return { "@type": "RelationshipTemplateContent", ...content };
}
