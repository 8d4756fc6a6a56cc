import type { ReadContext } from "@/server/core/context";

// A contact decides how large a Message is, so a page of rows may be 50 MB. These ask for sizes first.

const largeColumns = { Request: ["content", "response"], Event: ["data"], SetAside: ["content"] };
type LargeTable = keyof typeof largeColumns;

const BATCH_BYTES = 2_000_000;
/** A list shows a row's content up to this size. A larger one is fetched on its own, on request. */
const INLINE_BYTES = 32_000;

/** The bytes in each row's large columns. Both databases know them without reading the text. */
async function sizesOf({ db }: ReadContext, table: LargeTable, seqs: readonly number[]) {
  if (seqs.length === 0) return new Map<number, number>();
  const bytes = largeColumns[table].map((column) => `COALESCE(octet_length("${column}"), 0)`);
  const rows = await db.$queryRawUnsafe<Record<"seq" | "bytes", number | bigint>[]>(
    `SELECT "seq", ${bytes.join(" + ")} AS "bytes" FROM "${table}" WHERE "seq" IN (${seqs.map(Number).join()})`,
  );
  return new Map(rows.map((row) => [Number(row.seq), Number(row.bytes)]));
}

/** The rows in their order, in groups of at most 2 MB. A larger row is a group of its own. */
export async function groupsBySize(
  scope: ReadContext,
  table: LargeTable,
  seqs: readonly number[],
): Promise<number[][]> {
  const sizes = await sizesOf(scope, table, seqs);
  const groups: number[][] = [];
  let filled = Infinity;
  for (const seq of seqs) {
    const size = sizes.get(seq) ?? 0;
    if (filled + size > BATCH_BYTES) {
      groups.push([]);
      filled = 0;
    }
    groups.at(-1)?.push(seq);
    filled += size;
  }
  return groups;
}

/** The condition for those of the rows that are small enough for a list. */
export async function smallOnes(
  scope: ReadContext,
  table: LargeTable,
  rows: readonly { seq: number }[],
) {
  const sizes = await sizesOf(
    scope,
    table,
    rows.map(({ seq }) => seq),
  );
  return { seq: { in: [...sizes].flatMap(([seq, size]) => (size <= INLINE_BYTES ? seq : [])) } };
}
