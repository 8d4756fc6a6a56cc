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

/** The tables without their writing methods. */
export type Reader = {
  readonly [Table in TableName]: Pick<PrismaClient[Table], ReadMethod>;
} & Pick<PrismaClient, "$queryRaw" | "$queryRawUnsafe">;

type Input<Model extends Prisma.ModelName> = Exclude<
  Prisma.TypeMap["model"][Model]["operations"]["createMany"]["args"]["data"],
  unknown[]
>;

/** Does what `createMany` does. Prisma compiles that anew on each call, at five times the cost. */
export type Insert = <Model extends Prisma.ModelName>(
  model: Model,
  rows: readonly Input<Model>[],
) => Promise<void>;

/** The tables inside a transaction. */
export type Writer = Prisma.TransactionClient & {
  readonly insert: Insert;
  /** Runs a statement that has no arguments and no result. */
  readonly exec: (sql: string) => Promise<void>;
};
