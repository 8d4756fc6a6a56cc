import type { Driver } from "./driver";
import type { SqliteConnection } from "./sqlite-connection";

export function sqliteDriver(connection: SqliteConnection): Driver {
  return {
    run(statement) {
      const { columns, columnTypes, rows, rowsAffected } = connection.execute(statement);
      const toRow = (values: unknown[]) => {
        const row: Record<string, unknown> = {};
        columns.forEach((name, at) => (row[name] = fromSqlite(columnTypes[at], values[at])));
        return row;
      };
      return { rows: rows.map(toRow), changed: rowsAffected };
    },

    columnsOf(table) {
      const sql = "SELECT name, type FROM pragma_table_info(?)";
      return new Map(connection.execute({ sql, args: [table] }).rows as [string, string][]);
    },
  };
}

function fromSqlite(type: string | undefined, value: unknown): unknown {
  if (value === null) return null;
  if (type === "INTEGER") return Number(value);
  if (type === "DATETIME") return new Date(Number(value));
  if (type === "BOOLEAN") return value !== 0n;
  return type === "BLOB" ? new Uint8Array(value as ArrayBuffer) : value;
}
