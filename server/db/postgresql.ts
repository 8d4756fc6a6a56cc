import pg from "pg";
import { PairlineError } from "@/protocol/content/errors";
import type { Engine } from "./engine";
import { interceptDriver, type QueryObserver } from "./intercept";
import { postgresqlDriver } from "./postgresql-driver";
import { clientOn, openLane } from "./postgresql-lane";
import { advisoryLocks, awaitLeadership, listen } from "./postgresql-session";
import { withShortcuts } from "./shortcuts";

const sessionSettings = [
  // The server notices within 11 seconds that a replica's machine is gone, and frees its locks.
  "tcp_keepalives_idle=5",
  "tcp_keepalives_interval=2",
  "tcp_keepalives_count=3",
  "idle_in_transaction_session_timeout=30s",
];

/** The URL's `schema` parameter selects a separate store within one database. */
export async function openPostgresql(url: string, observe?: QueryObserver): Promise<Engine> {
  const schema = new URL(url).searchParams.get("schema") ?? "public";
  const config: pg.PoolConfig = {
    connectionString: url,
    connectionTimeoutMillis: 30_000,
    options: sessionSettings.map((setting) => `-c ${setting}`).join(" "),
  };
  const queries = await createPool({ ...config, max: 10 }, schema);
  const { holding, close: releaseLocks } = advisoryLocks(config, schema);
  const listener = await listen(config, schema, queries);

  const store = { pool: queries, schema, observe };
  const prisma = clientOn(store);
  const lanes = { core: openLane(store, "core"), backbone: openLane(store, "backbone") };

  // Several statements in one simple query are one transaction.
  const script = async (sql: string) => void (await queries.query(sql));

  await holding("migrate", async () => {
    const found = await queries.query("SELECT FROM pg_namespace WHERE nspname = $1", [schema]);
    if (found.rowCount === 0) await script(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
  });

  return {
    dialect: "postgresql",
    read: withShortcuts(prisma, interceptDriver(postgresqlDriver(queries), observe)),
    signals: listener.signals,
    holding,
    script,
    lead: (stop) => awaitLeadership(config, schema, stop),
    scrub: () => undefined,
    write: (lane, work) => lanes[lane](work),

    readFrozen: (work) =>
      prisma.$transaction(
        async (tx) => {
          await tx.$executeRaw`SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY`;
          return work(tx);
        },
        { timeout: 24 * 3_600_000 },
      ),

    async snapshot(label) {
      const name = `${schema}_${label}`.slice(0, 63);
      const copy = pg.escapeIdentifier(name);
      const tables = await queries.query<{ name: string }>(
        "SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = $1",
        [schema],
      );
      const copies = tables.rows.map(({ name }) => `CREATE TABLE ${copy}.${name} AS TABLE ${name}`);
      await script(
        [`DROP SCHEMA IF EXISTS ${copy} CASCADE`, `CREATE SCHEMA ${copy}`, ...copies].join(";"),
      );
      return `the schema ${name}`;
    },

    async close() {
      await listener.close();
      await prisma.$disconnect();
      await Promise.all([queries.end(), releaseLocks()]);
    },
  };
}

async function createPool(config: pg.PoolConfig, schema: string): Promise<pg.Pool> {
  const searchPath = pg.escapeIdentifier(schema).replace(/[\\ ]/g, "\\$&");
  const pool = new pg.Pool({
    ...config,
    options: `${config.options} -c search_path=${searchPath}`,
  });
  // A broken connection fails its next query, which is where it is reported.
  pool.on("error", () => undefined);
  pool.on("connect", (client) => client.on("error", () => undefined));
  try {
    await pool.query("SELECT 1");
    return pool;
  } catch (cause) {
    await pool.end();
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new PairlineError(
      "error.pairline.database.unreachable",
      `PostgreSQL cannot be reached with DATABASE_URL (${message || code}).`,
      { status: 503, cause },
    );
  }
}
