import type { PrismaClient } from "./client";
import type { Dialect, Driver, TransactionDriver } from "./driver";
import type { QueryObserver } from "./intercept";
import type { Signals } from "./signals";

export type { Dialect };

/** The Connector and the embedded Backbone share no rows. On SQLite, they share the one writer. */
export type Lane = "core" | "backbone";

export interface EngineOptions {
  /** A `postgresql://` URL, or the path of a SQLite file in an existing folder. */
  location: string;
  /** For commands that work beside a running server: leaves the SQLite file unlocked. */
  shared?: boolean;
  onQuery?: QueryObserver;
  /** How long a PostgreSQL connection may be silent before the server is asked about it. */
  silenceMs?: number;
}

/** Prisma and plain SQL on the same connections. */
export interface Access {
  prisma: PrismaClient;
  driver: Driver;
}

export interface OpenTransaction extends Access {
  driver: TransactionDriver;
  /** Rises with each statement of Prisma's that may have written. */
  prismaWrites(): number;
  /** From here to its commit, no other transaction appends to the event log. */
  lockEventLog(): void;
}

/** A transaction is known not to have committed, because one of its statements failed. */
export class RolledBack extends Error {}

/** What differs between SQLite and PostgreSQL. */
export interface Engine {
  readonly dialect: Dialect;
  readonly read: Access;
  readonly signals: Signals;
  /** How many transactions of a lane this process keeps open at once. */
  readonly writersAtOnce: number;
  /** Runs `work` as one transaction, once it holds these keys or, without any, the whole lane. */
  write(
    locks: { lane: Lane; keys?: string[] },
    work: (open: OpenTransaction) => Promise<void>,
  ): Promise<void>;
  /** Reads one consistent state while others write. Unset where that takes a turn of the writer. */
  readonly readFrozen?: <T>(work: (access: Access) => Promise<T>) => Promise<T>;
  /** Takes `name`, unless another process holds it. Callers in one process take turns themselves. */
  tryLock(name: string): Promise<HeldLock | undefined>;
  /** Waits until this process leads. The result aborts when it no longer does. */
  lead(stop: AbortSignal): Promise<AbortSignal>;
  /** Creates the place for the tables, unless it exists. */
  createStore(): Promise<void>;
  /** Runs several statements as one transaction. */
  script(sql: string): Promise<void>;
  /** Copies all data next to the store, and tells where to. */
  snapshot(label: string): Promise<string>;
  /** Overwrites what deleted rows left behind in the store's files: now, or once no reader needs it. */
  scrub(): void;
  close(): Promise<void>;
}

export interface HeldLock {
  /** Aborts if the lock is lost with its connection. */
  lost: AbortSignal;
  release(): void;
}
