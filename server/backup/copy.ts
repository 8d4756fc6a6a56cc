import type { Reader, Writer } from "@/server/db/client";
import type { Dialect } from "@/server/db/engine";
import { allTables, delegateOf, pagesOf, type Table } from "./tables";

interface Side<Db> {
  db: Db;
  dialect: Dialect;
}

/** Replaces everything in one database with what is in another, of either kind. Gives the number of rows. */
export async function copyAll(from: Side<Reader>, to: Side<Writer>): Promise<number> {
  const tables = allTables();
  for (const table of tables.toReversed()) await delegateOf(to.db, table).deleteMany();

  let count = 0;
  for (const table of tables) {
    for await (const data of pagesOf(from.db, table)) {
      await delegateOf(to.db, table).createMany({ data });
      count += data.length;
    }
    if (table.serial) await setLastSerial(to, table, await lastSerial(from, table));
  }
  return count;
}

// The highest number ever given out is carried over, not the highest one left: cursors into the event
// log may lie beyond its last row, and would skip events that were numbered below them.

const sequenceOf = ({ name, serial }: Table) => `pg_get_serial_sequence('"${name}"', '${serial}')`;

async function lastSerial({ db, dialect }: Side<Reader>, table: Table): Promise<number> {
  const [row] = await db.$queryRawUnsafe<{ last: bigint | number | null }[]>(
    dialect === "sqlite"
      ? `SELECT seq AS last FROM sqlite_sequence WHERE name = '${table.name}'`
      : `SELECT pg_sequence_last_value(${sequenceOf(table)}::regclass) AS last`,
  );
  return Number(row?.last ?? 0);
}

async function setLastSerial(
  { db, dialect }: Side<Writer>,
  table: Table,
  last: number,
): Promise<void> {
  if (dialect === "postgresql") {
    // A sequence is not rolled back with a restore that fails, so it is never lowered.
    const current = await lastSerial({ db, dialect }, table);
    if (last > current) await db.$executeRawUnsafe(`SELECT setval(${sequenceOf(table)}, ${last})`);
    return;
  }
  await db.$executeRaw`DELETE FROM sqlite_sequence WHERE name = ${table.name}`;
  await db.$executeRaw`INSERT INTO sqlite_sequence (name, seq) VALUES (${table.name}, CAST(${last} AS INTEGER))`;
}
