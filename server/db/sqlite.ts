import { closeSync, openSync, rmSync } from "node:fs";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { PairlineError } from "@/protocol/content/errors";
import { RolledBack, type Engine, type OpenTransaction } from "./engine";
import { PrismaClient } from "./generated/sqlite/client";
import { countWrites, intercept, type QueryObserver } from "./intercept";
import { Signals } from "./signals";
import { SqliteConnection } from "./sqlite-connection";
import { sqliteDriver } from "./sqlite-driver";
import { erasureScrubber } from "./sqlite-scrub";
import { fixStatistics } from "./sqlite-statistics";

const writerPragmas = [
  "journal_mode = WAL",
  "synchronous = FULL", // a commit survives power loss
  "secure_delete = ON", // erased values are overwritten, not just unlinked
  "foreign_keys = ON",
  "wal_autocheckpoint = 8000", // pages; a checkpoint writes a page once, however often it changed
  "temp_store = MEMORY",
  "cache_size = -16000",
];

export function openSqlite(file: string, shared: boolean, observe?: QueryObserver): Engine {
  createPrivately(file);
  const lock = shared ? undefined : lockOutOthers(file);
  const writer = new SqliteConnection(file, writerPragmas);
  // A connection of their own keeps reads from waiting for, or seeing into, an open transaction.
  const reader = new SqliteConnection(file, ["query_only = ON", "cache_size = -8000"]);

  const reading = clientOn(reader, observe);
  const writes = countWrites(observe);
  const writing = clientOn(writer, writes.observe);
  const open: OpenTransaction = {
    prisma: writing,
    driver: sqliteDriver(writer, observe),
    prismaWrites: writes.count,
    lockEventLog: () => undefined,
  };
  const scrubber = erasureScrubber(writer);
  if (lock) scrubber.start();
  const held = { lost: new AbortController().signal, release: () => undefined };

  return {
    dialect: "sqlite",
    read: { prisma: reading, driver: sqliteDriver(reader, observe) },
    signals: new Signals(),
    writersAtOnce: 1,
    tryLock: () => Promise.resolve(held),
    lead: (stop) => Promise.resolve(stop),
    scrub: scrubber.scrub,
    createStore: () => Promise.resolve(),

    async write(_locks, work) {
      writer.begin();
      try {
        await work(open);
        if (!writer.inTransaction) throw new RolledBack("SQLite has ended the transaction.");
        writer.exec("COMMIT");
      } finally {
        writer.rollback();
      }
    },

    script(sql) {
      // Prisma's migrations rebuild tables, and dropping the old one must not cascade.
      writer.exec("PRAGMA foreign_keys = OFF");
      try {
        writer.exec(`BEGIN IMMEDIATE; ${sql}`);
        fixStatistics(writer);
        writer.exec("COMMIT");
        return Promise.resolve();
      } finally {
        writer.rollback();
        writer.exec("PRAGMA foreign_keys = ON");
      }
    },

    snapshot(label) {
      const copy = `${file}.${label}`;
      rmSync(copy, { force: true });
      createPrivately(copy);
      writer.execute({ sql: "VACUUM INTO ?", args: [copy] });
      return Promise.resolve(copy);
    },

    async close() {
      await reading.$disconnect();
      reader.close();
      scrubber.stop();
      await writing.$disconnect();
      writer.close();
      lock?.rollback();
      lock?.close();
    },
  };
}

function clientOn(connection: SqliteConnection, observe?: QueryObserver): PrismaClient {
  const adapter = new PrismaLibSql({ url: "" }, { timestampFormat: "unixepoch-ms" });
  const connect = adapter.connect.bind(adapter);
  Object.assign(adapter, {
    createClient: () => connection,
    connect: async () => intercept(await connect(), observe),
  });
  return new PrismaClient({ adapter, errorFormat: "minimal" });
}

function createPrivately(file: string): void {
  try {
    closeSync(openSync(file, "wx", 0o600));
  } catch (error) {
    // An existing file is never opened here: closing it would drop this process's SQLite locks.
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
  }
}

/** Holds a lock on a file beside the database, which the system releases when the process dies. */
function lockOutOthers(file: string): SqliteConnection {
  const lock = new SqliteConnection(`${file}.lock`, ["busy_timeout = 0"]);
  try {
    lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return lock;
  } catch (cause) {
    lock.close();
    throw new PairlineError(
      "error.pairline.database.inUse",
      `Another Pairline process is using ${file}; stop it, or use PostgreSQL to run several.`,
      { cause },
    );
  }
}
