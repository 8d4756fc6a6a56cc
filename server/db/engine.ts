import type { Reader, Writer } from "./client";
import type { Signals } from "./signals";

export type Dialect = "sqlite" | "postgresql";

/** Write transactions of one lane run one at a time. On SQLite, all lanes are the same one. */
export type Lane = "core" | "backbone";

/** What differs between SQLite and PostgreSQL. */
export interface Engine {
  readonly dialect: Dialect;
  readonly read: Reader;
  readonly signals: Signals;
  /** Runs `work` as one transaction, once no other process writes in this lane. */
  write(lane: Lane, work: (tx: Writer) => Promise<void>): Promise<void>;
  /** Reads one consistent state while others write. Unset where that takes a turn of the writer. */
  readonly readFrozen?: <T>(work: (db: Reader) => Promise<T>) => Promise<T>;
  /** Runs `work` while no other process holds `name`. */
  holding<T>(name: string, work: () => Promise<T>): Promise<T>;
  /** Waits until this process leads. The result aborts when it no longer does. */
  lead(stop: AbortSignal): Promise<AbortSignal>;
  /** Runs several statements as one transaction. */
  script(sql: string): Promise<void>;
  /** Copies all data next to the store, and tells where to. */
  snapshot(label: string): Promise<string>;
  /** Overwrites what deleted rows left behind in the store's files. */
  scrub(): void;
  close(): Promise<void>;
}
