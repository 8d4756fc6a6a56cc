import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SqliteConnection } from "@/server/db/sqlite-connection";

/** Writes one consistent state of a SQLite database into a new file. Its writers are not held up. */
export function copySqliteFile(source: string, target: string): void {
  closeSync(openSync(target, "wx", 0o600));
  const connection = new SqliteConnection(source, []);
  try {
    connection.execute({ sql: "VACUUM INTO ?", args: [target] });
  } finally {
    connection.close();
  }
}

export function isPairlineDatabase(file: string): boolean {
  const connection = new SqliteConnection(file, []);
  try {
    const sql = "SELECT 1 FROM sqlite_schema WHERE name = '_Migration'";
    return connection.execute({ sql, args: [] }).rows.length > 0;
  } finally {
    connection.close();
  }
}

/** Gives `work` a path in a private folder, which is removed afterwards. */
export async function withScratchFile<T>(work: (file: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "pairline-"));
  try {
    return await work(join(folder, "scratch.db"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
