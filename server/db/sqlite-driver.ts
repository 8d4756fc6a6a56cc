import type { Statement, TransactionDriver } from "./driver";
import { withoutNul, type QueryObserver } from "./intercept";
import type { SqliteConnection } from "./sqlite-connection";

export function sqliteDriver(
  connection: SqliteConnection,
  observe?: QueryObserver,
): TransactionDriver {
  function execute({ sql, args }: Statement, isPipelined: boolean) {
    observe?.(sql, isPipelined);
    const { columns, columnTypes, rows } = connection.execute({ sql, args: withoutNul(args) });
    return rows.map((values) => {
      const row: Record<string, unknown> = {};
      columns.forEach((name, at) => (row[name] = fromSqlite(columnTypes[at], values[at])));
      return row;
    });
  }
  return {
    dialect: "sqlite",
    run: (statement) => new Promise((resolve) => resolve(execute(statement, false))),
    send: (statement) => Promise.resolve(execute(statement, true)),
  };
}

function fromSqlite(type: string | undefined, value: unknown): unknown {
  if (value === null) return null;
  if (type === "INTEGER" || (!type && typeof value === "bigint")) return Number(value);
  if (type === "DATETIME") return new Date(Number(value));
  if (type === "BOOLEAN") return value !== 0n;
  return type === "BLOB" ? new Uint8Array(value as ArrayBuffer) : value;
}
