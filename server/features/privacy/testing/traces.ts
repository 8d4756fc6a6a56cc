import { existsSync, readFileSync } from "node:fs";
import { dump } from "@/server/backup/testing/stores";
import type { Context } from "@/server/core/context";

/** The tables that hold one of the words, sealed or not, and "file" if the SQLite file's bytes do. */
export async function placesHolding(
  { db, vault }: Context,
  location: string,
  ...words: string[]
): Promise<string[]> {
  function readable(key: string, value: unknown): unknown {
    if (typeof value === "bigint") return String(value);
    if (value instanceof Uint8Array) return Buffer.from(value).toString("latin1");
    return key.startsWith("sealed") && typeof value === "string" ? vault.open(value) : value;
  }
  const places = Object.entries(await dump(db)).map(([name, rows]) => [
    name,
    JSON.stringify(rows, readable),
  ]);
  for (const file of [location, `${location}-wal`].filter(existsSync))
    places.push(["file", readFileSync(file, "latin1")]);

  const holding = places.filter(([, text = ""]) =>
    words.some((word) => text.toLowerCase().includes(word.toLowerCase())),
  );
  return [...new Set(holding.map(([name = ""]) => name))];
}
