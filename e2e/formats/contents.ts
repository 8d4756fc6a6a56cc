import path from "node:path";
import { dump } from "@/server/backup/testing/stores";
import { openDatabase } from "@/server/db/database";
import { restClient } from "../console/client";
import type { PairlineProcess } from "../support/pairline-process";

export const storedDir = path.join(import.meta.dirname, "stored");

/** Lists that do not change as time passes. */
const lists = [
  "/Account/IdentityInfo",
  "/Relationships",
  "/Attributes",
  "/Messages",
  "/Requests/Outgoing?status=Completed",
];

export async function answersOf(pairline: PairlineProcess) {
  const rest = restClient(pairline);
  return Object.fromEntries(
    await Promise.all(lists.map(async (list) => [list, await rest("GET", list)])),
  );
}

/** Opens a SQLite file, which migrates it, and counts each table's rows. */
export async function rowCounts(location: string) {
  const database = await openDatabase({ location });
  const tables = await dump(database.read).finally(() => database.close());
  return Object.fromEntries(Object.entries(tables).map(([name, rows]) => [name, rows.length]));
}
