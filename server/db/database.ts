import type { Reader, Writer } from "./client";
import type { Dialect, Engine, Lane } from "./engine";
import { migrations as currentMigrations } from "./generated/migrations";
import type { QueryObserver } from "./intercept";
import { migrate, type Migration, type MigrationReport } from "./migrate";
import { KeyedMutex } from "./mutex";
import { withSavepoint, type Outcome } from "./savepoint";
import type { Signals } from "./signals";
import { WriteQueue } from "./write-queue";

export interface DatabaseOptions {
  /** A `postgresql://` URL, or the path of a SQLite file in an existing folder. */
  location: string;
  /** For commands that work beside a running server: leaves the SQLite file unlocked. */
  shared?: boolean;
  onQuery?: QueryObserver;
  migrations?: Migration[];
}

export interface Database {
  readonly dialect: Dialect;
  readonly read: Reader;
  readonly signals: Signals;
  readonly migration: MigrationReport;
  /**
   * The only way to write. Transactions of a lane run one at a time across all replicas, so what
   * `work` reads stays true until it commits. It must not wait for the network or nest.
   */
  transaction<T>(work: (tx: Writer) => Promise<T>, lane?: Lane): Promise<T>;
  /** Runs a part of a transaction that may fail without failing the rest. */
  attempt<T>(tx: Writer, work: () => Promise<T>): Promise<Outcome<T>>;
  /** Reads one consistent state for as long as `work` takes. On SQLite, writers wait meanwhile. */
  snapshot<T>(work: (db: Reader) => Promise<T>): Promise<T>;
  /** Runs `work` while nobody else, on any replica, holds `name`. */
  exclusively<T>(name: string, work: () => Promise<T>): Promise<T>;
  /** Waits until this replica leads. The result aborts when it no longer does, or on `stop`. */
  lead(stop: AbortSignal): Promise<AbortSignal>;
  /** Removes the traces of deleted rows from SQLite's write-ahead log. */
  scrub(): Promise<void>;
  close(): Promise<void>;
}

export function isPostgresqlUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const engine = await openEngine(options);
  const migration = await migrate(engine, options.migrations ?? currentMigrations).catch(
    async (error: unknown) => {
      await engine.close();
      throw error;
    },
  );
  const isSqlite = engine.dialect === "sqlite";
  const core = new WriteQueue(engine, "core");
  const lanes = { core, backbone: isSqlite ? core : new WriteQueue(engine, "backbone") };
  const mutex = new KeyedMutex();

  return {
    dialect: engine.dialect,
    read: engine.read,
    signals: engine.signals,
    migration,
    transaction: (work, lane = "core") => lanes[lane].run(work),
    attempt: withSavepoint,
    exclusively: (name, work) => mutex.run(name, () => engine.holding(name, work)),
    lead: (stop) => engine.lead(stop),
    scrub: () => core.whenIdle(() => engine.scrub()),
    snapshot: engine.readFrozen ?? ((work) => core.run(work)),

    async close() {
      await Promise.all(Object.values(lanes).map((queue) => queue.settled()));
      await engine.close();
    },
  };
}

/** Loads only the driver and the client that are needed. */
async function openEngine({ location, shared = false, onQuery }: DatabaseOptions): Promise<Engine> {
  return isPostgresqlUrl(location)
    ? (await import("./postgresql")).openPostgresql(location, onQuery)
    : (await import("./sqlite")).openSqlite(location, shared, onQuery);
}
