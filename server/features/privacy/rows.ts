import { setImmediate } from "node:timers/promises";
import { delegateOf, tableNamed, type AnyRow } from "@/server/backup/tables";
import type { Prisma, Reader, Row } from "@/server/db/client";
import type { Person } from "../personal-data/declare";
import type { AnyTable } from "./declarations";

export type PersonalRow = Row<Prisma.ModelName> & Record<string, unknown>;

/** The rows of a person's wallets in one table, oldest first. A row may hold megabytes, so each is read alone. */
export async function* rowsOf(
  db: Reader,
  table: AnyTable,
  wallets: Person[],
  narrowing: object = {},
): AsyncGenerator<PersonalRow, void> {
  const stored = tableNamed(table.model);
  const rows = delegateOf(db, stored);
  const select = Object.fromEntries(stored.key.map((column) => [column, true]));

  const found = new Map<string, AnyRow>();
  for (const theirs of wallets.flatMap((person) => table.rowsOf(person))) {
    // With ORDER BY, SQLite would rather scan the table than use the index that finds the person.
    for (const key of await rows.findMany({ where: { AND: [theirs, narrowing] }, select }))
      found.set(JSON.stringify(key), key);
  }

  const keys = [...found.values()];
  const { serial } = stored;
  if (serial) keys.sort((a, b) => Number(a[serial]) - Number(b[serial]));
  for (const where of keys) {
    yield* (await rows.findMany({ where })) as PersonalRow[];
    // libsql frees a query's memory only once the event loop turns.
    await setImmediate();
  }
}
