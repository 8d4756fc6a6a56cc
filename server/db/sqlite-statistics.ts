import type { SqliteConnection } from "./sqlite-connection";

const ROWS = 1_000_000;

/** How many different values a column usually has. Any other is taken to be an id or a time. */
const variety: Partial<Record<string, number>> = {
  identityId: 1,
  isOwn: 2,
  isPersonal: 2,
  kind: 3,
  status: 4,
  contentType: 4,
  name: 10,
  valueType: 10,
  key: 20,
  wordingHash: 10,
  formId: 50,
  groupSeq: 50,
  sendingSeq: 50,
  templateId: 100,
};

const INDEX_COLUMNS = `
  SELECT m.tbl_name, m.name, json_group_array(c.name)
  FROM sqlite_schema m, pragma_index_info(m.name) c
  WHERE m.type = 'index' GROUP BY m.name`;

/**
 * Gives the query planner the statistics of a large store, whatever this one's size. Without any it
 * cannot tell that an address narrows a search more than a status does, and those that ANALYZE
 * gathers go stale as a store grows. Fixed ones also make a test's plans those of production.
 */
export function fixStatistics(connection: SqliteConnection): void {
  connection.exec("ANALYZE sqlite_schema; DELETE FROM sqlite_stat1");
  const indexes = connection.execute({ sql: INDEX_COLUMNS, args: [] }).rows as [
    string,
    string,
    string,
  ][];

  for (const [table, index, columns] of indexes) {
    let matches = ROWS;
    const perPrefix = (JSON.parse(columns) as string[]).map(
      (column) => (matches = Math.ceil(matches / (variety[column] ?? ROWS / 5))),
    );
    const args = [table, index, [ROWS, ...perPrefix].join(" ")];
    connection.execute({ sql: "INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", args });
  }
  connection.exec("ANALYZE sqlite_schema");
}
