import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { PairlineError } from "@/protocol/content/errors";
import { openDatabase, type Database } from "@/server/db/database";
import { copyAll } from "./copy";
import { encryptFile } from "./encryption";
import { flushFile, flushFolder } from "./flush";
import { copySqliteFile, withScratchFile } from "./sqlite-file";

/** A PostgreSQL database, or the path of a SQLite file. That is only read, so its disk may be full. */
export type BackupSource = Database | string;

/**
 * Writes a backup of a database that may be in use. A backup is a SQLite database whatever its source,
 * so the ordinary migrations let any later Pairline read it. The file appears whole or not at all.
 */
export async function backUp(
  source: BackupSource,
  file: string,
  { passphrase }: { passphrase?: string } = {},
): Promise<void> {
  if (existsSync(file)) {
    throw new PairlineError(
      "error.pairline.backup.exists",
      `${file} exists already; choose another name.`,
    );
  }
  const partial = `${file}.${randomUUID()}.partial`;
  try {
    mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
    if (passphrase === undefined) await copy(source, partial);
    else
      await withScratchFile(async (readable) => {
        await copy(source, readable);
        encryptFile(readable, partial, passphrase);
      });
    flushFile(partial);
    renameSync(partial, file);
    flushFolder(dirname(file));
  } catch (cause) {
    if (existsSync(partial)) rmSync(partial);
    if (cause instanceof PairlineError || !(cause instanceof Error)) throw cause;
    throw new PairlineError(
      "error.pairline.backup.failed",
      `${file} cannot be written (${cause.message}).`,
      { cause },
    );
  }
}

async function copy(source: BackupSource, file: string): Promise<void> {
  if (typeof source === "string") return copySqliteFile(source, file);
  await withScratchFile(async (location) => {
    const target = await openDatabase({ location });
    try {
      await source.snapshot((db) =>
        target.transaction((tx) =>
          copyAll({ db, dialect: "postgresql" }, { db: tx, dialect: "sqlite" }),
        ),
      );
    } finally {
      await target.close();
    }
    copySqliteFile(location, file);
  });
}
