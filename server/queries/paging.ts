import { z } from "zod";
import { matching, text } from "@/protocol/content/primitives";
import { locales, localized } from "@/protocol/content/locale";

export const PAGE_SIZE = 25;

/** Nine digits, as `seq` is a 32-bit integer on PostgreSQL. */
export const cursorSchema = matching(
  /^\d{1,9}$/,
  localized("This page does not exist.", "Diese Seite gibt es nicht."),
).optional();

export const searchSchema = text(200).default("");
export const localeSchema = z.enum(locales).default("en");

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** The condition on `seq` for the page after `cursor`. */
export function before(cursor: string | undefined) {
  return cursor === undefined ? undefined : { lt: Number(cursor) };
}

/** One row more than a page shows, which tells whether another follows without counting. */
export const newestFirst = { orderBy: { seq: "desc" }, take: PAGE_SIZE + 1 } as const;

export async function pageOf<Row extends { seq: number }, Item>(
  rows: Row[],
  present: (rows: Row[]) => Item[] | Promise<Item[]>,
): Promise<Page<Item>> {
  const shown = rows.slice(0, PAGE_SIZE);
  const nextCursor = rows.length > PAGE_SIZE ? String(shown.at(-1)?.seq) : null;
  return { items: await present(shown), nextCursor };
}
