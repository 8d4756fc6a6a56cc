import pg from "pg";
import type { Engine, EngineOptions } from "./engine";
import { postgresqlDriver, prismaOn } from "./postgresql-driver";
import { assertOwnSessions, ConnectionPool } from "./postgresql-pool";
import { advisoryLocks, awaitLeadership, listen } from "./postgresql-session";
import { transactionsOn } from "./postgresql-transactions";

const sessionSettings = {
  // The server notices within 11 seconds that a replica's machine is gone, and frees its locks.
  tcp_keepalives_idle: "5",
  tcp_keepalives_interval: "2",
  tcp_keepalives_count: "3",
  idle_in_transaction_session_timeout: "30s",
  lock_timeout: "45s",
  // Statements follow BEGIN without waiting for its answer, and must not write if it has failed.
  default_transaction_read_only: "on",
};

/** The URL's `schema` parameter selects a separate store within one database. */
export async function openPostgresql(options: EngineOptions): Promise<Engine> {
  const { location, onQuery } = options;
  const schema = new URL(location).searchParams.get("schema") ?? "public";
  const config: pg.ClientConfig = {
    connectionString: location,
    connectionTimeoutMillis: 15_000,
    keepAlive: true,
    pipeline: true,
  };
  await assertOwnSessions(config);

  const settings = { ...sessionSettings, search_path: pg.escapeIdentifier(schema) };
  const pool = new ConnectionPool(config, settings, options);
  const locks = advisoryLocks(config, schema);
  const listener = await listen(config, schema, pool).catch(async (error: unknown) => {
    await pool.close();
    throw error;
  });
  const { write, readFrozen } = transactionsOn(pool, schema, onQuery);

  // Several statements in one simple query are one transaction.
  const script = async (sql: string) =>
    void (await pool.query({ text: `SET TRANSACTION READ WRITE; ${sql}` }));

  return {
    dialect: "postgresql",
    read: { prisma: prismaOn(pool, schema, onQuery), driver: postgresqlDriver(pool, onQuery) },
    signals: listener.signals,
    // While one batch waits for the server, the next gathers. More would only make them smaller.
    writersAtOnce: 2,
    write,
    readFrozen,
    script,
    tryLock: locks.tryLock,
    lead: (stop) => awaitLeadership(config, schema, stop),
    scrub: () => undefined,

    async createStore() {
      const text = "SELECT FROM pg_namespace WHERE nspname = $1";
      const { rowCount } = await pool.query({ text, values: [schema] });
      if (rowCount === 0) await script(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
    },

    async snapshot(label) {
      const name = `${schema}_${label}`.slice(0, 63);
      const copy = pg.escapeIdentifier(name);
      const tables = await pool.query({
        text: "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = $1",
        values: [schema],
      });
      const copies = tables.rows
        .map((row) => String(row.name))
        .map((name) => `CREATE TABLE ${copy}.${name} AS TABLE ${name}`);
      await script(
        [`DROP SCHEMA IF EXISTS ${copy} CASCADE`, `CREATE SCHEMA ${copy}`, ...copies].join(";"),
      );
      return `the schema ${name}`;
    },

    async close() {
      await listener.close();
      await Promise.all([pool.close(), locks.close()]);
    },
  };
}
