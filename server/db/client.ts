import type { Compilable } from "kysely";
import type { Prisma, PrismaClient } from "./generated/sqlite/client";

// Both clients are generated from the same models, so SQLite's types serve for PostgreSQL too.
export type * from "./generated/sqlite/models";
export type { Prisma, PrismaClient };

export type TableName = Uncapitalize<Prisma.ModelName>;

/** A row of a table, for example `Row<"Relationship">`. */
export type Row<Model extends Prisma.ModelName> =
  Prisma.TypeMap["model"][Model]["payload"]["scalars"];

/** A row that has not been given its `seq` yet. */
export type NewRow<Model extends Prisma.ModelName> = Omit<Row<Model>, "seq">;

type ReadMethod =
  | "findUnique"
  | "findUniqueOrThrow"
  | "findFirst"
  | "findFirstOrThrow"
  | "findMany"
  | "count"
  | "aggregate"
  | "groupBy";

/** Runs a statement that `sql` has built, and gives its rows. */
export type RunSql = <Found>(statement: Compilable<Found>) => Promise<Found[]>;

/**
 * Makes one call of `handle` for the items of all who ask under this name at the same moment, and
 * gives each of them its result. A name must always mean the same work.
 */
export type InSet = <Item, Result>(
  name: string,
  item: Item,
  handle: (items: Item[], run: RunSql) => Promise<Result>,
) => Promise<Result>;

/** What Pairline adds to Prisma's client for reading. Everything else is plain Prisma. */
export interface SqlReader {
  readonly query: RunSql;
  readonly inSet: InSet;
}

/** The tables without their writing methods. */
export type Reader = {
  readonly [Table in TableName]: Pick<PrismaClient[Table], ReadMethod>;
} & Pick<PrismaClient, "$queryRaw" | "$queryRawUnsafe"> &
  SqlReader;

export type Input<Model extends Prisma.ModelName> = Exclude<
  Prisma.TypeMap["model"][Model]["operations"]["createMany"]["args"]["data"],
  unknown[]
>;

export type Outcome<T> = { value: T } | { error: unknown };

/** What Pairline adds to Prisma's client inside a transaction. */
export interface SqlWriter extends SqlReader {
  /** Like `createMany`, as plain SQL. A default that Prisma computes, such as `uuid()`, is not set. */
  readonly insert: <Model extends Prisma.ModelName>(
    model: Model,
    rows: readonly Input<Model>[],
  ) => Promise<void>;
  /** Sets columns of the row with this `identityId` and `id`, as plain SQL. */
  readonly update: <Model extends Prisma.ModelName>(
    model: Model,
    row: { identityId: number; id: string } & Partial<Row<Model>>,
  ) => Promise<void>;
  /** The same for many rows, each named by its `seq`, with one statement on PostgreSQL. */
  readonly updateBySeq: <Model extends Prisma.ModelName>(
    model: Model,
    rows: readonly ({ seq: number } & Partial<Row<Model>>)[],
  ) => Promise<void>;
  /** `inSet` for a statement that writes. */
  readonly writeInSet: InSet;
  /** Like `writeInSet`, but a batch goes on without the answer. `rows` may be read after the commit. */
  readonly sendInSet: <Item, Found>(
    name: string,
    item: Item,
    statement: (items: Item[]) => Compilable<Found>,
  ) => Promise<{ rows: Promise<Found[]> }>;
  /** Appends to the event log, as a transaction's last write, so that `seq` is in commit order. */
  readonly appendEvents: (rows: readonly Input<"Event">[]) => Promise<void>;
  /** Runs a part that may fail without failing the rest. Its writes are undone if it does. */
  readonly attempt: <T>(work: () => Promise<T>) => Promise<Outcome<T>>;
  /** To be called before raising a number in a row that other keys share, so that no two batches deadlock. */
  readonly lockCounters: () => void;
  /** Starts the transaction again with these keys too, unless it holds them or the wide lock. */
  readonly lockKeys: (keys: readonly string[]) => void;
  /** Starts the transaction again under the wide lock, unless it holds that. */
  readonly lockAll: () => void;
}

/** The tables inside a transaction. */
export type Writer = Prisma.TransactionClient & SqlWriter;
