import { randomUUID } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import pg from "pg";
import {
  isPostgresqlUrl,
  openDatabase,
  type Database,
  type DatabaseOptions,
} from "@/server/db/database";

export interface TemporaryStore {
  location: string;
  remove: () => Promise<void>;
}

/** An empty store: a schema in `TEST_DATABASE_URL` if that is set, and a SQLite file otherwise. */
export async function temporaryStore(
  server = process.env.TEST_DATABASE_URL ?? "",
): Promise<TemporaryStore> {
  if (!isPostgresqlUrl(server)) {
    const folder = await mkdtemp(path.join(tmpdir(), "pairline-"));
    return {
      location: path.join(folder, "pairline.db"),
      remove: () => rm(folder, { recursive: true, force: true }),
    };
  }

  const schema = `test_${randomUUID().slice(0, 8)}`;
  const url = new URL(server);
  url.searchParams.set("schema", schema);
  return { location: url.href, remove: () => dropSchemas(server, schema) };
}

/** Drops the schema, and the copies that were made of it before migrations. */
async function dropSchemas(server: string, prefix: string): Promise<void> {
  const client = new pg.Client(server);
  await client.connect();
  const { rows } = await client.query<{ name: string }>(
    "SELECT quote_ident(nspname) AS name FROM pg_namespace WHERE starts_with(nspname, $1)",
    [prefix],
  );
  for (const { name } of rows) await client.query(`DROP SCHEMA ${name} CASCADE`);
  await client.end();
}

/** An open, migrated database that is removed when it is closed. */
export async function temporaryDatabase(
  options: Omit<DatabaseOptions, "location"> = {},
): Promise<Database & { location: string }> {
  const { location, remove } = await temporaryStore();
  const database = await openDatabase({ ...options, location });
  return { ...database, location, close: () => database.close().then(remove) };
}
