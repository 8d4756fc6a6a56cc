import Sqlite from "libsql";
import type { TestConnector } from "./world";

/** The steps by which SQLite runs this Connector's `queries`, each with the end of its statement. */
export function planSteps({ location, queries }: TestConnector) {
  const sqlite = new Sqlite(location);
  const steps = [...new Set(queries)].flatMap((sql) =>
    (sqlite.prepare(`EXPLAIN QUERY PLAN ${sql}`).all() as { detail: string }[]).map(
      ({ detail }) => ({ detail, sql: sql.slice(sql.search(/ (FROM|SET) /i)) }),
    ),
  );
  sqlite.close();
  return steps;
}
