import type { FieldPath } from "@/protocol/content/errors";

/** Nested settings before they are checked. */
export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A copy of `base` with `value` at `path`. Objects are merged, and a number steps into a list. */
export function withValue(
  base: unknown,
  [key, ...rest]: readonly string[],
  value: unknown,
): unknown {
  if (key === undefined) {
    if (!isTree(base) || !isTree(value)) return value;
    return Object.entries(value).reduce<unknown>(
      (tree, [name, inner]) => withValue(tree, [name], inner),
      base,
    );
  }
  if (/^\d{1,3}$/.test(key) && !isTree(base)) {
    const list: unknown[] = Array.isArray(base) ? [...(base as unknown[])] : [];
    list[Number(key)] = withValue(list[Number(key)], rest, value);
    return list;
  }
  const tree = isTree(base) ? base : {};
  return { ...tree, [key]: withValue(tree[key], rest, value) };
}

/** The keys of `given` that the check dropped, because no schema knows them. */
export function droppedKeys(given: unknown, kept: unknown, path: FieldPath = []): FieldPath[] {
  if (Array.isArray(given) && Array.isArray(kept)) {
    return given.flatMap((item, index) => droppedKeys(item, kept[index], [...path, index]));
  }
  if (!isTree(given) || !isTree(kept)) return [];
  return Object.entries(given).flatMap(([key, value]) =>
    Object.hasOwn(kept, key) ? droppedKeys(value, kept[key], [...path, key]) : [[...path, key]],
  );
}
