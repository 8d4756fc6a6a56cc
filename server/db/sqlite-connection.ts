import Sqlite from "libsql";
import { LRUCache } from "lru-cache";

export const WAIT_FOR_LOCKS = "busy_timeout = 10000";

interface PreparedStatement {
  statement: Sqlite.Statement;
  columns: string[];
  columnTypes: string[];
}

/**
 * One lasting connection, in the shape that Prisma's libsql adapter drives. The adapter's own client
 * opens a connection for each transaction, which loses the PRAGMAs and piles up file descriptors,
 * and it prepares each statement anew.
 */
export class SqliteConnection {
  readonly #db: Sqlite.Database;
  readonly #prepared = new LRUCache<string, PreparedStatement>({ max: 500 });
  #hasBegun = false;
  /** After some errors SQLite rolls back by itself, and would commit each later statement alone. */
  #hasEndedEarly = false;

  constructor(file: string, pragmas: string[]) {
    this.#db = new Sqlite(file);
    for (const pragma of [WAIT_FOR_LOCKS, ...pragmas]) this.exec(`PRAGMA ${pragma}`);
  }

  get inTransaction(): boolean {
    return this.#open().inTransaction;
  }

  exec(sql: string): void {
    this.#open().exec(sql);
  }

  begin(): void {
    this.exec("BEGIN IMMEDIATE");
    this.#hasBegun = true;
  }

  execute({ sql, args }: { sql: string; args: readonly unknown[] }) {
    if (this.#hasEndedEarly) throw new Error("The transaction has ended.");
    const values = args.map(toSqlite);
    try {
      const { statement, columns, columnTypes } = this.#prepare(sql);
      if (columns.length === 0) {
        return { columns, columnTypes, rows: [], rowsAffected: statement.run(values).changes };
      }
      const rows = statement.all(values) as unknown[][];
      return { columns, columnTypes, rows, rowsAffected: 0 };
    } catch (error) {
      // libsql does not reset a statement that failed.
      this.#prepared.delete(sql);
      this.#hasEndedEarly = this.#hasBegun && !this.inTransaction;
      throw error;
    }
  }

  /**
   * Prisma asks for one where a call takes several statements, and gets none: ours is open around it
   * already, and a savepoint would also undo what others in its batch write meanwhile.
   */
  transaction() {
    const done = () => undefined;
    return { execute: this.execute.bind(this), commit: done, rollback: done };
  }

  /** SQLite has already rolled back by itself after some errors, such as a full disk. */
  rollback(): void {
    this.#hasBegun = this.#hasEndedEarly = false;
    if (this.#db.inTransaction) this.exec("ROLLBACK");
  }

  close(): void {
    this.#prepared.clear();
    if (this.#db.open) this.#db.close();
  }

  /** libsql takes the process down when a closed connection is used. */
  #open(): Sqlite.Database {
    if (!this.#db.open) throw new Error("The database is closed.");
    return this.#db;
  }

  #prepare(sql: string): PreparedStatement {
    let prepared = this.#prepared.get(sql);
    if (!prepared) {
      const statement = this.#open().prepare(sql).safeIntegers(true);
      const columns = statement.columns();
      if (columns.length > 0) statement.raw(true);
      prepared = {
        statement,
        columns: columns.map((column) => column.name),
        columnTypes: columns.map((column) => column.type ?? ""),
      };
      this.#prepared.set(sql, prepared);
    }
    return prepared;
  }
}

function toSqlite(value: unknown): unknown {
  if (typeof value === "boolean") return value ? 1 : 0;
  if (value instanceof Date) return value.getTime();
  if (value instanceof Uint8Array) return Buffer.from(value.buffer, value.byteOffset, value.length);
  return value;
}
