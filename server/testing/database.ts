import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import {
  isPostgresqlUrl,
  openDatabase,
  type Database,
  type DatabaseOptions,
} from "@/server/db/database";
import { dropSchemas, emptySchema, newSchemaName } from "./schemas";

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

  const schema = newSchemaName();
  const url = new URL(server);
  url.searchParams.set("schema", schema);
  return { location: url.href, remove: () => dropSchemas(server, schema) };
}

const spareLocations: string[] = [];

/** The same, but it may have its tables already. PostgreSQL takes most of a second to make them. */
export async function reusableStore(): Promise<TemporaryStore> {
  if (!process.env.TEST_SCHEMA_PREFIX) return temporaryStore();
  const location = spareLocations.pop() ?? (await temporaryStore()).location;
  let emptied: Promise<void> | undefined;
  const giveBack = () => emptySchema(location).then(() => void spareLocations.push(location));
  return { location, remove: () => (emptied ??= giveBack()) };
}

/** An open, migrated database that is removed when it is closed. */
export async function temporaryDatabase(
  options: Omit<DatabaseOptions, "location" | "migrations"> = {},
): Promise<Database & { location: string }> {
  const { location, remove } = await reusableStore();
  const database = await openDatabase({ ...options, location });
  return { ...database, location, close: () => database.close().then(remove) };
}
