import { existsSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Config } from "@/server/config/config";
import type { Reader } from "@/server/db/client";
import { SqliteConnection } from "@/server/db/sqlite-connection";

// After a move to PostgreSQL, the old SQLite file still starts if DATABASE_URL is forgotten. A note
// beside it lets that start be warned of.

type Place = Pick<Config, "dataDir" | "databaseUrl">;

export const movedNote = ({ dataDir }: Place) => join(dataDir, "moved-to-postgresql.txt");

/** Leaves the note if the data folder has a SQLite file with an Identity that `db` on PostgreSQL has. */
export async function noteMove(place: Place, db: Reader): Promise<void> {
  const file = join(place.dataDir, "pairline.db");
  if (!place.databaseUrl || !existsSync(file) || existsSync(movedNote(place))) return;
  if ((await db.identity.count({ where: { address: { in: addressesIn(file) } } })) === 0) return;
  writeFileSync(
    movedNote(place),
    "The Identity in pairline.db was moved to PostgreSQL. Start Pairline only with DATABASE_URL.\n" +
      "Delete this file if pairline.db is the current data after all.\n",
  );
}

export function runsOnMovedData(place: Place): boolean {
  return !place.databaseUrl && existsSync(movedNote(place));
}

/** A restore into the SQLite file makes it the current data again. */
export function forgetMove(place: Place): void {
  if (!place.databaseUrl) rmSync(movedNote(place), { force: true });
}

function addressesIn(file: string): string[] {
  const connection = new SqliteConnection(file, ["query_only = ON"]);
  try {
    return connection
      .execute({ sql: "SELECT address FROM Identity", args: [] })
      .rows.flat()
      .map(String);
  } finally {
    connection.close();
  }
}
