import type { FieldPath } from "@/protocol/content/errors";

/** A content object while it is being typed: any JSON object, valid or not. */
export type Draft = Readonly<Record<string, unknown>>;

export function isDraft(value: unknown): value is Draft {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: FieldPath): unknown {
  return path.reduce<unknown>(
    (value, key) =>
      typeof value === "object" && value !== null ? Reflect.get(value, key) : undefined,
    root,
  );
}

export function draftAt(root: unknown, ...path: FieldPath): Draft {
  const value = valueAt(root, path);
  return isDraft(value) ? value : {};
}

export function textAt(root: unknown, ...path: FieldPath): string {
  const value = valueAt(root, path);
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

export function textsAt(root: unknown, ...path: FieldPath): string[] {
  const value = valueAt(root, path);
  return Array.isArray(value) ? value.map((entry) => textAt(entry)) : [];
}

export function typeAt(root: unknown, ...path: FieldPath): string {
  return textAt(root, ...path, "@type");
}

/** A copy with one field changed and every other kept. `undefined` removes the field. */
export function withValue(draft: Draft, [key, ...rest]: readonly string[], value: unknown): Draft {
  if (key === undefined) return isDraft(value) ? value : {};
  const next = rest.length > 0 ? withValue(draftAt(draft, key), rest, value) : value;
  if (next !== undefined) return { ...draft, [key]: next };
  return Object.fromEntries(Object.entries(draft).filter(([name]) => name !== key));
}
