import type { Dialect, Statement } from "./driver";

type Fields = Record<string, unknown>;

/** Both databases take about 32,000 parameters in one statement. */
const ROWS_PER_STATEMENT = 500;

/** A column that is `undefined` takes its default. */
export function insertStatements(dialect: Dialect, table: string, rows: readonly object[]) {
  return bySameColumns(rows).flatMap(({ columns, group }) => {
    const tuple = tupleOf(columns);
    const sql = `INSERT INTO "${table}" ("${columns.join('","')}") VALUES ${tuple}`;
    if (dialect === "sqlite") return forEachRow(sql, columns, group);
    return forAllRows(sql + `,${tuple}`.repeat(group.length - 1), columns, group);
  });
}

/** Each row has the `keys` that find it, and the columns to change. No row may come twice. */
export function updateStatements(
  dialect: Dialect,
  table: string,
  rows: readonly object[],
  keys = ["identityId", "id"],
) {
  return bySameColumns(rows).flatMap(({ columns, group }) => {
    const changed = columns.filter((column) => !keys.includes(column));
    if (dialect === "sqlite" || group.length === 1) {
      const equal = (column: string) => `"${column}" = ?`;
      const sql = `UPDATE "${table}" SET ${changed.map(equal).join()} WHERE ${keys.map(equal).join(" AND ")}`;
      return forEachRow(sql, [...changed, ...keys], group);
    }
    // The first row, of nulls, gives the parameters their columns' types.
    const types = columns.map((column) => `(NULL::"${table}")."${column}"`).join();
    const values = `,${tupleOf(columns)}`.repeat(group.length);
    const source = `(VALUES (${types})${values}) AS v ("${columns.join('","')}")`;
    const changes = changed.map((column) => `"${column}" = v."${column}"`).join();
    const match = keys.map((column) => `t."${column}" = v."${column}"`).join(" AND ");
    const sql = `UPDATE "${table}" AS t SET ${changes} FROM ${source} WHERE ${match}`;
    return forAllRows(sql, columns, group);
  });
}

/** SQLite is quickest when it runs one prepared statement again and again. */
function forEachRow(sql: string, columns: string[], rows: Fields[]): Statement[] {
  return rows.map((row) => ({ sql, args: columns.map((column) => row[column]) }));
}

/** For PostgreSQL, where each statement is a message to another process. */
function forAllRows(sql: string, columns: string[], rows: Fields[]): Statement[] {
  const args: unknown[] = [];
  for (const row of rows) for (const column of columns) args.push(row[column]);
  return [{ sql, args }];
}

function tupleOf(columns: string[]): string {
  return `(?${",?".repeat(columns.length - 1)})`;
}

/** Groups neighbouring rows that set the same columns. */
function bySameColumns(rows: readonly object[]) {
  const groups: { columns: string[]; group: Fields[] }[] = [];
  for (const row of rows as Fields[]) {
    const columns = Object.keys(row).filter((column) => row[column] !== undefined);
    const last = groups.at(-1);
    const fits =
      last?.columns.length === columns.length &&
      last.columns.every((column, at) => column === columns[at]);
    if (fits && last.group.length < ROWS_PER_STATEMENT) last.group.push(row);
    else groups.push({ columns, group: [row] });
  }
  return groups;
}
