import { type Draft, isDraft, typeAt } from "@/components/content/draft";

/** An item or a group. `key` identifies it while it moves about, and never enters the JSON. */
export interface Entry {
  key: string;
  fields: Draft;
  /** Present on groups only. */
  children?: readonly Entry[];
}

/** A Request in the shape that the visual editor works on. */
export interface Outline {
  fields: Draft;
  entries: readonly Entry[];
}

/** A position in an outline: `group` is a group's key, or undefined for the top level. */
export interface Place {
  group?: string;
  index: number;
}

let lastKey = 0;

export function toEntry(fields: Draft, nested = false): Entry {
  const key = `entry-${++lastKey}`;
  if (nested || typeAt(fields) !== "RequestItemGroup") return { key, fields };
  return { key, fields, children: itemsOf(fields).map((item) => toEntry(item, true)) };
}

export function toOutline(request: Draft): Outline {
  return { fields: request, entries: itemsOf(request).map((item) => toEntry(item)) };
}

export function toRequest({ fields, entries }: Outline): Draft {
  return { ...fields, items: entries.map(toItem) };
}

function toItem({ fields, children }: Entry): Draft {
  return children ? { ...fields, items: children.map(toItem) } : fields;
}

function itemsOf(parent: Draft): Draft[] {
  return Array.isArray(parent.items) ? parent.items.filter(isDraft) : [];
}

export function locate(outline: Outline, key: string): (Place & { entry: Entry }) | undefined {
  for (const [index, entry] of outline.entries.entries()) {
    if (entry.key === key) return { index, entry };
    for (const [index, child] of (entry.children ?? []).entries()) {
      if (child.key === key) return { group: entry.key, index, entry: child };
    }
  }
  return undefined;
}

function changeList(
  outline: Outline,
  group: string | undefined,
  change: (entries: readonly Entry[]) => readonly Entry[],
): Outline {
  if (group === undefined) return { ...outline, entries: change(outline.entries) };
  const entries = outline.entries.map((entry) =>
    entry.key === group ? { ...entry, children: change(entry.children ?? []) } : entry,
  );
  return { ...outline, entries };
}

export function insert(outline: Outline, entry: Entry, { group, index }: Place): Outline {
  return changeList(outline, group, (list) => [
    ...list.slice(0, index),
    entry,
    ...list.slice(index),
  ]);
}

export function remove(outline: Outline, key: string): Outline {
  const found = locate(outline, key);
  if (!found) return outline;
  return changeList(outline, found.group, (list) => list.filter((entry) => entry.key !== key));
}

export function update(outline: Outline, key: string, fields: Draft): Outline {
  const found = locate(outline, key);
  if (!found) return outline;
  return changeList(outline, found.group, (list) =>
    list.map((entry) => (entry.key === key ? { ...entry, fields } : entry)),
  );
}

export function copyOf(entry: Entry): Entry {
  return toEntry(toItem(entry));
}

/** `to` counts positions without the moved entry. Groups do not nest, so such a move is ignored. */
export function move(outline: Outline, key: string, to: Place): Outline {
  const found = locate(outline, key);
  if (!found || (found.entry.children && to.group !== undefined)) return outline;
  if (found.group === to.group && found.index === to.index) return outline;
  return insert(remove(outline, key), found.entry, to);
}

/**
 * Where one step up or down leads. An item walks into a neighbouring group and out at its other
 * end, so that two keys reach every position.
 */
export function stepFrom(outline: Outline, key: string, direction: -1 | 1): Place | undefined {
  const found = locate(outline, key);
  if (!found) return undefined;
  const parent = found.group === undefined ? undefined : locate(outline, found.group);
  const index = found.index + direction;
  const neighbour = (parent?.entry.children ?? outline.entries)[index];

  if (!neighbour) return parent && { index: parent.index + (direction === 1 ? 1 : 0) };
  if (neighbour.children && !found.entry.children) {
    return { group: neighbour.key, index: direction === 1 ? 0 : neighbour.children.length };
  }
  return { group: found.group, index };
}
