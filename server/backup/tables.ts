import { setImmediate } from "node:timers/promises";
import type { Prisma, Reader, TableName, Writer } from "@/server/db/client";
import { migrations } from "@/server/db/generated/migrations";
import { SqliteConnection } from "@/server/db/sqlite-connection";

/** A table as the migrations define it, so that a new model is covered without a change here. */
export interface Table {
  name: string;
  columns: string[];
  key: string[];
  /** The column that the database numbers by itself, if any. */
  serial?: string;
  holdsBytes: boolean;
}

export type AnyRow = Record<string, unknown>;

interface AnyDelegate {
  findMany(args: object): Promise<AnyRow[]>;
  createMany(args: { data: AnyRow[] }): Promise<unknown>;
  updateMany(args: { where: AnyRow; data: AnyRow }): Promise<unknown>;
  deleteMany(args?: { where: object }): Promise<unknown>;
  count(args?: { where: object; take?: number }): Promise<number>;
}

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
      holdsBytes: columns.some(([, type]) => type === "BLOB"),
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

/** The rows of a table, a page at a time, so that memory does not grow with the table. */
export async function* pagesOf(db: Reader | Writer, table: Table): AsyncGenerator<AnyRow[]> {
  const take = table.holdsBytes ? 4 : 1000;
  const orderBy = table.key.map((column) => ({ [column]: "asc" }));
  for (let where = {}; ;) {
    const rows = await delegateOf(db, table).findMany({
      where,
      orderBy,
      take,
    });
    const last = rows.at(-1);
    if (!last) return;
    yield rows;
    if (rows.length < take) return;
    where = after(table.key, last);
    // libsql frees a query's memory only once the event loop turns.
    await setImmediate();
  }
}

/** The rows that sort after `row`. The outer bound lets the database seek in the key's index. */
function after([column = "", ...rest]: string[], row: AnyRow): object {
  const greater = { [column]: { gt: row[column] } };
  if (rest.length === 0) return greater;
  return { [column]: { gte: row[column] }, OR: [greater, after(rest, row)] };
}
