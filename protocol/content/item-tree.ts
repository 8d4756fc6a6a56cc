import type { FieldPath } from "./errors";

// A Request, its decision and its Response have the same shape: a list of items and groups of items.

type Leaf<Entry> = Exclude<Entry, { items: unknown }>;

export function isGroup<Entry extends object>(
  entry: Entry,
): entry is Extract<Entry, { items: unknown }> {
  return "items" in entry;
}

/** Every item in order, those in groups included, with a path such as `["items", 1, "items", 0]`. */
export function flattenItems<Entry extends object>(parent: {
  items: readonly Entry[];
}): { item: Leaf<Entry>; path: FieldPath }[] {
  return parent.items.flatMap((entry, index) =>
    isGroup(entry)
      ? (entry.items as Leaf<Entry>[]).map((item, inner) => ({
          item,
          path: ["items", index, "items", inner],
        }))
      : [{ item: entry as Leaf<Entry>, path: ["items", index] }],
  );
}

/** Replaces every item and keeps the groups. `position` counts as `flattenItems` does. */
export function mapItems<Entry extends object, Parent extends { items: Entry[] }>(
  parent: Parent & { items: Entry[] },
  replace: (item: Leaf<Entry>, position: number) => Leaf<Entry>,
): Parent {
  let position = 0;
  const next = (item: unknown) => replace(item as Leaf<Entry>, position++);
  const items = parent.items.map((entry) =>
    isGroup(entry) ? { ...entry, items: (entry.items as unknown[]).map(next) } : next(entry),
  );
  return { ...parent, items };
}
