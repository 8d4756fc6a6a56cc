import { Prisma, type PrismaClient } from "./generated/sqlite/client";
import { withoutNul, type QueryObserver } from "./intercept";
import { operations, simpleQuery, type Columns, type Operation } from "./simple-query";
import type { SqliteConnection } from "./sqlite-connection";

type Result = ReturnType<SqliteConnection["execute"]>;
type Call = (input?: Record<string, unknown>) => Promise<unknown>;

const results: Record<Operation, (result: Result) => unknown> = {
  findFirst: (result) => toObjects(result)[0] ?? null,
  findMany: toObjects,
  create: (result) => toObjects(result)[0],
  count: ({ rows }) => Number(rows[0]?.[0]),
  updateMany: ({ rowsAffected }) => ({ count: rowsAffected }),
  deleteMany: ({ rowsAffected }) => ({ count: rowsAffected }),
};

/**
 * The same client, but its simple queries go straight to `connection`, with the same results.
 * SQLite answers one in 15 µs, and Prisma spends ten times that on the way there and back.
 */
export function withShortcuts(
  client: PrismaClient,
  connection: SqliteConnection,
  observe?: QueryObserver,
): PrismaClient {
  function shortcutsOf(table: string, model: Record<Operation, Call>) {
    let columns: Columns | undefined;
    const shortcut = (operation: Operation): Call =>
      async function (input) {
        columns ??= columnsOf(connection, table);
        const query = simpleQuery(table, columns, operation, input);
        if (!query) return model[operation](input);
        observe?.(query.sql);
        const result = connection.execute({ sql: query.sql, args: withoutNul(query.args) });
        return results[operation](result);
      };
    return overlay(
      model,
      operations.map((operation) => [operation, shortcut(operation)]),
    );
  }

  const models = Object.values(Prisma.ModelName).map((table): [string, object] => {
    const name = table.charAt(0).toLowerCase() + table.slice(1);
    return [name, shortcutsOf(table, Reflect.get(client, name) as Record<Operation, Call>)];
  });
  return overlay(client, models);
}

function overlay<Base extends object>(base: Base, members: [string, unknown][]): Base {
  const properties = members.map(([name, value]) => [name, { value }] as const);
  return Object.create(base, Object.fromEntries(properties)) as Base;
}

function columnsOf(connection: SqliteConnection, table: string): Columns {
  const sql = "SELECT name, type FROM pragma_table_info(?)";
  return new Map(connection.execute({ sql, args: [table] }).rows as [string, string][]);
}

function toObjects({ columns, columnTypes, rows }: Result): Record<string, unknown>[] {
  return rows.map((values) => {
    const row: Record<string, unknown> = {};
    columns.forEach((name, index) => (row[name] = fromSqlite(columnTypes[index], values[index])));
    return row;
  });
}

function fromSqlite(type: string | undefined, value: unknown): unknown {
  if (value === null) return null;
  if (type === "INTEGER") return Number(value);
  if (type === "DATETIME") return new Date(Number(value));
  if (type === "BOOLEAN") return value !== 0n;
  return type === "BLOB" ? new Uint8Array(value as ArrayBuffer) : value;
}
