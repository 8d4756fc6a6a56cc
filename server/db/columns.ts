import { isDeepStrictEqual } from "node:util";

/** Writes short values without a bar, such as ids and type names, into one "set" column. */
export function toSet(values: readonly string[]): string | null {
  return values.length > 0 ? `|${[...new Set(values)].join("|")}|` : null;
}

export function fromSet(column: string | null): string[] {
  return column ? column.slice(1, -1).split("|") : [];
}

/** The condition that a set column holds `value`. */
export function setHas(value: string): { contains: string } {
  return { contains: `|${value}|` };
}

/** Reads a JSON column. What we stored was checked before, so it is not checked again. */
export function fromJson<T>(column: string): T {
  return JSON.parse(column) as T;
}

/** Lower case without accents, so that both databases search alike. */
export function foldForSearch(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().replaceAll("ß", "ss").trim();
}

/** Whether a value is what a JSON column holds, whatever the order of its keys. */
export function equalsStored(value: unknown, column: string): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify(value)), JSON.parse(column));
}
