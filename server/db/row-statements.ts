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

/** Each row names its `identityId` and `id`, and the columns to change. No row may come twice. */
export function updateStatements(dialect: Dialect, table: string, rows: readonly object[]) {
  return bySameColumns(rows, dialect).map(({ columns, group }): Statement => {
    const changed = columns.filter((column) => column !== "identityId" && column !== "id");
    const [first] = group;
    if (first && group.length === 1) {
      return {
        sql: `UPDATE "${table}" SET ${changed.map((column) => `"${column}" = ?`).join()} WHERE "identityId" = ? AND "id" = ?`,
        args: [...changed, "identityId", "id"].map((column) => first[column]),
      };
    }
    // The empty first part gives the parameters their columns' types.
    const source = `SELECT "${columns.join('","')}" FROM "${table}" WHERE false`;
    const values = ` UNION ALL SELECT ?${",?".repeat(columns.length - 1)}`.repeat(group.length);
    return {
      sql: `UPDATE "${table}" AS t SET ${changed.map((column) => `"${column}" = v."${column}"`).join()} FROM (${source}${values}) AS v WHERE t."identityId" = v."identityId" AND t."id" = v."id"`,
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
