import { setImmediate } from "node:timers/promises";
import { sql as raw } from "kysely";
import type { Prisma, Reader, TableName, Writer } from "@/server/db/client";
import { migrations } from "@/server/db/generated/migrations";
import { sql } from "@/server/db/sql";
import { SqliteConnection } from "@/server/db/sqlite-connection";

/** A table as the migrations define it, so that a new model is covered without a change here. */
export interface Table {
  name: string;
  columns: string[];
  key: string[];
  /** The column that the database numbers by itself, if any. */
  serial?: string;
  /** The columns of texts and bytes, which may be large. */
  sized: string[];
}

export type AnyRow = Record<string, unknown>;

interface AnyDelegate {
  findMany(args: object): Promise<AnyRow[]>;
  createMany(args: { data: AnyRow[] }): Promise<unknown>;
  updateMany(args: { where: AnyRow; data: AnyRow }): Promise<unknown>;
  deleteMany(args?: { where: object }): Promise<unknown>;
  count(args?: { where: object; take?: number }): Promise<number>;
}

const PAGE_ROWS = 1000;
const PAGE_BYTES = 4_000_000;

let tables: Table[] | undefined;

/** All tables, each after those that it refers to. */
export function allTables(): readonly Table[] {
  return (tables ??= readTables());
}

export function tableNamed(name: Prisma.ModelName): Table {
  const table = allTables().find((each) => each.name === name);
  if (!table) throw new Error(`No migration creates the table ${name}.`);
  return table;
}

function readTables(): Table[] {
  const empty = new SqliteConnection(":memory:", ["foreign_keys = OFF"]);
  const select = (sql: string, ...args: string[]) => empty.execute({ sql, args }).rows;
  for (const { sqlite } of migrations) empty.exec(sqlite);

  const definitions = new Map(
    select(
      "SELECT name, sql FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
    ) as [string, string][],
  );
  const ordered = new Map<string, Table>();

  function visit(name: string): void {
    if (ordered.has(name)) return;
    const parents = select(
      `SELECT "table" FROM pragma_foreign_key_list(?) WHERE "table" <> ?`,
      name,
      name,
    );
    for (const [parent] of parents) visit(parent as string);

    const columns = select("SELECT name, type, pk FROM pragma_table_info(?) ORDER BY pk", name) as [
      string,
      string,
      bigint,
    ][];
    const key = columns.filter(([, , position]) => position > 0).map(([column]) => column);
    ordered.set(name, {
      name,
      columns: columns.map(([column]) => column),
      key,
      serial: definitions.get(name)?.includes("AUTOINCREMENT") ? key[0] : undefined,
      sized: columns.filter(([, type]) => /TEXT|BLOB/.test(type)).map(([column]) => column),
    });
  }

  for (const name of definitions.keys()) visit(name);
  empty.close();
  return [...ordered.values()];
}

export function delegateOf(db: Reader | Writer, { name }: Pick<Table, "name">): AnyDelegate {
  return db[(name.charAt(0).toLowerCase() + name.slice(1)) as TableName] as unknown as AnyDelegate;
}

export function keyOf({ key }: Table, row: AnyRow): AnyRow {
  return Object.fromEntries(key.map((column) => [column, row[column]]));
}

/** The rows of a table, a few megabytes at a time, so that memory does not grow with the table. */
export async function* pagesOf(db: Reader | Writer, table: Table): AsyncGenerator<AnyRow[]> {
  const orderBy = table.key.map((column) => ({ [column]: "asc" }));
  for (let last: AnyRow | undefined; ;) {
    const sizes = await sizesAfter(db, table, last);
    const isLast = sizes.length < PAGE_ROWS;
    while (sizes.length > 0) {
      let bytes = 0;
      const fitting = sizes.filter((size) => (bytes += size) <= PAGE_BYTES).length;
      const take = sizes.splice(0, Math.max(1, fitting)).length;
      const where = last && after(table.key, last);
      const rows = await delegateOf(db, table).findMany({ where, orderBy, take });
      last = rows.at(-1);
      if (!last) return;
      yield rows;
      // libsql frees a query's memory only once the event loop turns.
      await setImmediate();
    }
    if (isLast) return;
  }
}

/** The bytes of the next rows. Both databases know them without reading the values. */
async function sizesAfter(db: Reader | Writer, table: Table, last?: AnyRow): Promise<number[]> {
  const lengths = table.sized.map((column) => raw`coalesce(octet_length(${raw.ref(column)}), 0)`);
  const key = raw.join(table.key.map((column) => raw.ref(column)));
  const where = last
    ? raw`where (${key}) > (${raw.join(table.key.map((column) => last[column]))})`
    : raw``;
  const statement = raw<{ bytes: number | bigint }>`
    select ${raw.join([raw`0`, ...lengths], raw` + `)} as "bytes" from ${raw.table(table.name)}
    ${where} order by ${key} limit ${raw.lit(PAGE_ROWS)}`;
  const rows = await db.query({ compile: () => statement.compile(sql) });
  return rows.map(({ bytes }) => Number(bytes));
}

/** The rows that sort after `row`. The outer bound lets the database seek in the key's index. */
function after([column = "", ...rest]: string[], row: AnyRow): object {
  const greater = { [column]: { gt: row[column] } };
  if (rest.length === 0) return greater;
  return { [column]: { gte: row[column] }, OR: [greater, after(rest, row)] };
}
