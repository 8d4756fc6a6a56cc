import { randomUUID } from "node:crypto";
import pg from "pg";

// The tests' schemas on a PostgreSQL server.

export function newSchemaName(): string {
  return `${process.env.TEST_SCHEMA_PREFIX ?? "test"}_${randomUUID().slice(0, 8)}`;
}

/** Vitest's global set-up. At the end of the run, it drops whichever of its schemas are left. */
export function setup() {
  const prefix = (process.env.TEST_SCHEMA_PREFIX = newSchemaName());
  return () => dropSchemas(process.env.TEST_DATABASE_URL ?? "", prefix);
}

/** Drops a schema, and the copies that were made of it before migrations. */
export function dropSchemas(server: string, prefix: string): Promise<void> {
  return connected(server, async (client) => {
    const { rows } = await client.query<{ name: string }>(
      "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE starts_with(nspname, $1)",
      [prefix],
    );
    for (const { name } of rows) await client.query(`DROP SCHEMA ${name} CASCADE`);
  });
}

/** Leaves a schema as its migrations made it. */
export function emptySchema(location: string): Promise<void> {
  const inSchema = "FROM pg_class WHERE relnamespace = $1::regnamespace";
  const schema = [new URL(location).searchParams.get("schema")];
  return connected(location, async (client) => {
    const { rows } = await client.query<{ name: string }>(
      `SELECT oid::regclass::text AS name ${inSchema} AND relkind = 'r' AND relname <> '_Migration'`,
      schema,
    );
    // In one statement, the foreign keys ask for no order.
    const deletions = rows.map(({ name }, index) => `t${index} AS (DELETE FROM ${name})`);
    await client.query(
      `WITH ${deletions.join()} SELECT setval(oid, 1, false) ${inSchema} AND relkind = 'S'`,
      schema,
    );
  });
}

async function connected(server: string, work: (client: pg.Client) => Promise<void>) {
  const client = new pg.Client(server);
  await client.connect();
  await work(client).finally(() => client.end());
}
