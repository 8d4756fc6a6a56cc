import { openDump } from "./dump-source";
import { openMongoDb } from "./mongodb-source";
import type { Source } from "./source";

export async function openSource(from: string, database: string): Promise<Source> {
  return /^mongodb(\+srv)?:/i.test(from) ? openMongoDb(from, database) : openDump(from, database);
}
