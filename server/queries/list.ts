import { setImmediate } from "node:timers/promises";
import { invalidValue } from "@/protocol/content/errors";
import type { Context, ReadContext } from "@/server/core/context";
import type { Reader } from "@/server/db/client";
import { compileFilters, type CompiledFilters } from "./compile";
import { allOf, type Where } from "./conditions";
import type { Fields } from "./fields";
import type { Filters } from "./filter";

// Below the number of parameters that one SQLite query may have, which a relation uses up.
const BATCH = 500;

interface BatchQuery {
  where: object;
  orderBy: { seq: "asc" };
  take: number;
}

/** One table's share of a list. */
interface Source<Item> {
  fields: Fields;
  where: Where;
  read(scope: ReadContext, query: BatchQuery): Promise<{ seq: number; item: Item }[]>;
}

/** The items of its sources, one source after the other, each in the order of arrival. */
export type List<Item> = readonly Source<Item>[];

export interface Page<Item> {
  items: Item[];
  nextCursor?: string;
}

export function defineList<Row extends { seq: number }, Item>(definition: {
  fields: Fields;
  find: (db: Reader, query: BatchQuery) => Promise<Row[]>;
  present: (row: Row, scope: ReadContext) => Item;
}): List<Item> {
  const read: Source<Item>["read"] = async (scope, query) => {
    const rows = await definition.find(scope.db, query);
    return rows.map((row) => ({ seq: row.seq, item: definition.present(row, scope) }));
  };
  return [{ fields: definition.fields, where: true, read }];
}

/** The part of a list whose rows match `where`. */
export function restrict<Item>(list: List<Item>, ...where: Where[]): List<Item> {
  return list.map((source) => ({ ...source, where: allOf(source.where, ...where) }));
}

export function fieldsOf(list: List<unknown>): Fields {
  return list[0]?.fields ?? {};
}

/** Everything that matches, in batches. Bad filters are refused before the first one is read. */
export function readAll<Item>(
  ctx: Context,
  list: List<Item>,
  filters: Filters = {},
): AsyncIterable<Item[]> {
  const plan = planScan(ctx, list, filters);
  return (async function* () {
    for await (const batch of scan(ctx, plan, START, BATCH)) yield batch.map(({ item }) => item);
  })();
}

export async function readPage<Item>(
  ctx: Context,
  list: List<Item>,
  filters: Filters,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<Page<Item>> {
  const plan = planScan(ctx, list, filters);
  const start = cursor === undefined ? START : decodeCursor(cursor);
  const found: Entry<Item>[] = [];
  // One item more than was asked for tells whether there is a next page.
  for await (const batch of scan(ctx, plan, start, Math.min(limit + 1, BATCH))) {
    found.push(...batch);
    if (found.length > limit) break;
  }
  const last = found.length > limit ? found[limit - 1] : undefined;
  return {
    items: found.slice(0, limit).map(({ item }) => item),
    nextCursor: last && encodeCursor(last),
  };
}

interface Position {
  source: number;
  seq: number;
}

type Entry<Item> = Position & { item: Item };
type Plan<Item> = (CompiledFilters & Pick<Source<Item>, "read">)[];

const START: Position = { source: 0, seq: 0 };

function planScan<Item>(ctx: Context, list: List<Item>, filters: Filters): Plan<Item> {
  const store = { dialect: ctx.database.dialect, vault: ctx.vault, address: ctx.identity.address };
  return list.map((source) => {
    const { where, confirm } = compileFilters(source.fields, filters, store);
    return { ...source, confirm, where: allOf(source.where, where) };
  });
}

async function* scan<Item>(
  scope: ReadContext,
  plan: Plan<Item>,
  after: Position,
  firstBatch: number,
) {
  for (const [source, step] of plan.entries()) {
    if (source < after.source || step.where === false) continue;
    let seq = source === after.source ? after.seq : 0;
    for (let take = firstBatch; ; take = BATCH) {
      const AND = step.where === true ? undefined : [step.where];
      const where = { identityId: scope.identity.id, seq: { gt: seq }, AND };
      const rows = await step.read(scope, { where, orderBy: { seq: "asc" }, take });
      yield rows.filter(({ item }) => step.confirm(item)).map((row) => ({ ...row, source }));
      if (rows.length < take) break;
      seq = rows.at(-1)?.seq ?? seq;
      // SQLite answers without leaving the event loop, so a long list has to make room itself.
      await setImmediate();
    }
  }
}

function encodeCursor({ source, seq }: Position): string {
  return Buffer.from(`${source}:${seq}`).toString("base64url");
}

function decodeCursor(cursor: string): Position {
  const [, source, seq] =
    /^(\d):(\d{1,10})$/.exec(Buffer.from(cursor, "base64url").toString()) ?? [];
  if (seq !== undefined && Number(seq) < 2 ** 31)
    return { source: Number(source), seq: Number(seq) };
  throw invalidValue(["cursor"], "This is not the nextCursor of an earlier page.");
}
