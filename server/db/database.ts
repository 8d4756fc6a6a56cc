import { readerOn } from "./access";
import type { Reader, Writer } from "./client";
import type { Dialect, Engine, EngineOptions, Lane } from "./engine";
import { migrations as currentMigrations } from "./generated/migrations";
import type { QueryObserver } from "./intercept";
import { Locks, type LockedWork } from "./locks";
import { migrate, type Migration, type MigrationReport } from "./migrate";
import type { Signals } from "./signals";
import { assertOutsideTransaction, insideTransaction } from "./transaction-guard";
import { WriteQueue } from "./write-queue";

export interface DatabaseOptions extends EngineOptions {
  /** Called for each statement, commit and lock whose answer is waited for, also on SQLite. */
  onRoundTrip?: () => void;
  migrations?: Migration[];
}

/** A whole lane, or one key in it, such as a peer. The Connector's lane is the default. */
export type TransactionLock = Lane | { key: string; lane?: Lane };

export interface Database {
  readonly dialect: Dialect;
  readonly read: Reader;
  readonly signals: Signals;
  readonly migration: MigrationReport;
  /**
   * The only way to write. By default it takes the wide lock: it runs alone across all replicas, so
   * what `work` reads stays true until it commits. It must not wait for the network or nest.
   *
   * With a key, it runs beside those with other keys. It may then change only rows that belong to
   * its key, unless it calls `lockKeys` or `lockAll` first, and `work` may be run more than once.
   */
  transaction<T>(work: (tx: Writer) => Promise<T>, lock?: TransactionLock): Promise<T>;
  /** Reads one consistent state for as long as `work` takes. On SQLite, writers wait meanwhile. */
  snapshot<T>(work: (db: Reader) => Promise<T>): Promise<T>;
  /** Runs `work` while nobody else, on any replica, holds `name`. It waits two minutes at most. */
  exclusively<T>(name: string, work: LockedWork<T>): Promise<T>;
  /** The same, but does nothing if `name` is held. */
  ifFree<T>(name: string, work: LockedWork<T>): Promise<T | undefined>;
  /** Waits until this replica leads. The result aborts when it no longer does, or on `stop`. */
  lead(stop: AbortSignal): Promise<AbortSignal>;
  /** Removes the traces of deleted rows from SQLite's write-ahead log, once no reader needs it. */
  scrub(): Promise<void>;
  /** True from a write that failed for lack of space until one succeeds. */
  isDiskFull(): boolean;
  close(): Promise<void>;
}

export function isPostgresqlUrl(location: string): boolean {
  return /^postgres(ql)?:\/\//.test(location);
}

export async function openDatabase(options: DatabaseOptions): Promise<Database> {
  const engine = await openEngine(options);
  const locks = new Locks(engine);
  const migration = await migrate(engine, locks, options.migrations ?? currentMigrations).catch(
    async (error: unknown) => {
      await engine.close();
      throw error;
    },
  );
  const core = new WriteQueue(engine, "core");
  const backbone = engine.dialect === "sqlite" ? core : new WriteQueue(engine, "backbone");
  const { readFrozen } = engine;

  async function transaction<T>(work: (tx: Writer) => Promise<T>, lock?: TransactionLock) {
    assertOutsideTransaction("A transaction", engine);
    const guarded = (tx: Writer) => insideTransaction(engine, () => work(tx));
    const { lane, key } = typeof lock === "object" ? lock : { lane: lock, key: undefined };
    return (lane === "backbone" ? backbone : core).run(guarded, key);
  }

  return {
    dialect: engine.dialect,
    read: readerOn(engine.read),
    signals: engine.signals,
    migration,
    transaction,
    snapshot: readFrozen ? (work) => readFrozen((access) => work(readerOn(access))) : transaction,
    exclusively: (name, work) => locks.hold(name, work),
    ifFree: (name, work) => locks.holdIfFree(name, work),
    lead: (stop) => engine.lead(stop),
    isDiskFull: () => core.isDiskFull || backbone.isDiskFull,

    async scrub() {
      if (engine.dialect !== "sqlite") return;
      // Right after a commit, no transaction is open.
      await transaction(() => Promise.resolve());
      engine.scrub();
    },

    async close() {
      await Promise.all([core.settled(), backbone.settled()]);
      await engine.close();
    },
  };
}

/** Loads only the driver and the client that are needed. */
async function openEngine(options: DatabaseOptions): Promise<Engine> {
  const { location, shared = false, onRoundTrip } = options;
  const onQuery: QueryObserver = (sql, isPipelined) => {
    options.onQuery?.(sql);
    if (!isPipelined) onRoundTrip?.();
  };
  const engine = isPostgresqlUrl(location)
    ? await (await import("./postgresql")).openPostgresql({ ...options, onQuery })
    : (await import("./sqlite")).openSqlite(location, shared, onQuery);
  return {
    ...engine,
    write: (locks, work) => engine.write(locks, work).finally(onRoundTrip),
    tryLock: (name) => engine.tryLock(name).finally(onRoundTrip),
  };
}
