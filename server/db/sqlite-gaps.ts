import type { SqliteConnection } from "./sqlite-connection";

// When SQLite moves a row to another page, a copy may stay in the unused middle of the old page, and
// `secure_delete` never comes back for it. See https://www.sqlite.org/fileformat.html#b_tree_pages.

/** The length of a b-tree page's header, by the page's first byte. */
const HEADER_BYTES: Record<number, number | undefined> = { 2: 12, 5: 12, 10: 8, 13: 8 };
/** Every other page begins with a page number. Below this count, its first byte is 0 or 1. */
const MAX_PAGES = 2 ** 25;
const PAGES_AT_ONCE = 128;

/**
 * Zeroes the unused middle of the next few pages in one transaction, and gives the page to go on
 * with, if any. Page 1 holds only the schema.
 */
export function zeroGaps(writer: SqliteConnection, first = 2): number | undefined {
  const select = (sql: string, ...args: unknown[]) => writer.execute({ sql, args }).rows[0]?.[0];
  writer.begin();
  try {
    const pages = Number(select("PRAGMA page_count"));
    if (pages >= MAX_PAGES || Number(select("PRAGMA auto_vacuum")) !== 0) return undefined;

    const end = Math.min(first + PAGES_AT_ONCE, pages + 1);
    for (let number = first; number < end; number++) {
      const stored = select("SELECT data FROM sqlite_dbpage WHERE pgno = ?", BigInt(number));
      const page = Buffer.from(stored as ArrayBuffer);
      const gap = gapOf(page);
      if (!gap?.some(Boolean)) continue;
      gap.fill(0);
      select("UPDATE sqlite_dbpage SET data = ? WHERE pgno = ?", page, BigInt(number));
    }
    writer.exec("COMMIT");
    return end <= pages ? end : undefined;
  } finally {
    writer.rollback();
  }
}

/** The bytes between a b-tree page's cell pointers and its cells. */
function gapOf(page: Buffer): Buffer | undefined {
  const header = HEADER_BYTES[page.readUInt8(0)];
  if (!header) return undefined;
  const [cells, firstCellAt] = [page.readUInt16BE(3), page.readUInt16BE(5) || 65_536];
  return page.subarray(header + 2 * cells, firstCellAt);
}
