import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { PairlineError } from "@/server/content/errors";
import type { PrismaClient } from "./client";
import type { Engine } from "./engine";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { intercept, type QueryObserver } from "./intercept";
import { advisoryLocks, awaitLeadership, listen, lockKey } from "./postgresql-session";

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

  const factory = new PrismaPg(queries, { schema });
  const connect = factory.connect.bind(factory);
  factory.connect = async () => intercept(await connect(), observe);
  const client = new PostgresClient({ adapter: factory, errorFormat: "minimal" });
  const prisma = client as unknown as PrismaClient;

  // Several statements in one simple query are one transaction.
  const script = async (sql: string) => void (await queries.query(sql));

  await holding("migrate", async () => {
    const found = await queries.query("SELECT FROM pg_namespace WHERE nspname = $1", [schema]);
    if (found.rowCount === 0) await script(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`);
  });

  return {
    dialect: "postgresql",
    prisma,
    signals: listener.signals,
    holding,
    script,
    lead: (stop) => awaitLeadership(config, schema, stop),
    execute: async (tx, sql, args = []) => void (await tx.$executeRawUnsafe(sql, ...args)),
    scrub: () => undefined,

    write: (lane, work) =>
      prisma.$transaction(
        async (tx) => {
          const key = lockKey(schema, `lane:${lane}`);
          await tx.$executeRawUnsafe(`SELECT pg_advisory_xact_lock(${key})`);
          await work(tx);
        },
        { maxWait: 60_000, timeout: 30 * 60_000 },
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
