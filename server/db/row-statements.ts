import type { Dialect, Statement } from "./driver";

type Fields = Record<string, unknown>;

/** Both databases take about 32,000 parameters in one statement. */
const ROWS_PER_STATEMENT = 500;

/** A column that is `undefined` takes its default. */
export function insertStatements(dialect: Dialect, table: string, rows: readonly object[]) {
  return bySameColumns(rows, dialect).map(({ columns, group }): Statement => {
    const tuple = `(?${",?".repeat(columns.length - 1)})`;
    return {
      sql: `INSERT INTO "${table}" ("${columns.join('","')}") VALUES ${tuple}${`,${tuple}`.repeat(group.length - 1)}`,
      args: group.flatMap((row) => columns.map((column) => row[column])),
    };
  });
}

/** Each row has the `keys` that find it, and the columns to change. No row may come twice. */
export function updateStatements(
  dialect: Dialect,
  table: string,
  rows: readonly object[],
  keys = ["identityId", "id"],
) {
  return bySameColumns(rows, dialect).map(({ columns, group }): Statement => {
    const changed = columns.filter((column) => !keys.includes(column));
    const [first] = group;
    if (first && group.length === 1) {
      const equal = (column: string) => `"${column}" = ?`;
      return {
        sql: `UPDATE "${table}" SET ${changed.map(equal).join()} WHERE ${keys.map(equal).join(" AND ")}`,
        args: [...changed, ...keys].map((column) => first[column]),
      };
    }
    // The first row, of nulls, gives the parameters their columns' types.
    const types = columns.map((column) => `(NULL::"${table}")."${column}"`).join();
    const values = `,(?${",?".repeat(columns.length - 1)})`.repeat(group.length);
    const source = `(VALUES (${types})${values}) AS v ("${columns.join('","')}")`;
    const changes = changed.map((column) => `"${column}" = v."${column}"`).join();
    const match = keys.map((column) => `t."${column}" = v."${column}"`).join(" AND ");
    return {
      sql: `UPDATE "${table}" AS t SET ${changes} FROM ${source} WHERE ${match}`,
      args: group.flatMap((row) => columns.map((column) => row[column])),
    };
  });
}

/**
 * Neighbouring rows that set the same columns share a statement on PostgreSQL, where each is a
 * message to another process. SQLite is quicker when it runs one prepared statement for each row.
 */
function bySameColumns(rows: readonly object[], dialect: Dialect) {
  const limit = dialect === "sqlite" ? 1 : ROWS_PER_STATEMENT;
  const groups: { columns: string[]; group: Fields[] }[] = [];
  for (const row of rows as Fields[]) {
    const columns = Object.keys(row).filter((column) => row[column] !== undefined);
    const last = groups.at(-1);
    if (last && last.group.length < limit && last.columns.join() === columns.join())
      last.group.push(row);
    else groups.push({ columns, group: [row] });
  }
  return groups;
}
