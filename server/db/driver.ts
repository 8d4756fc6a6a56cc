export type Dialect = "sqlite" | "postgresql";

/** One statement, with a `?` for each argument. */
export interface Statement {
  sql: string;
  args: readonly unknown[];
}

/** Runs SQL that Prisma did not write. */
export interface Driver {
  readonly dialect: Dialect;
  /** Gives rows with the value types that Prisma would give. */
  run(statement: Statement): Promise<Record<string, unknown>[]>;
}

export interface TransactionDriver extends Driver {
  /** Sends a statement that nobody has to wait for. If it fails, it gives no rows and nothing is committed. */
  send(statement: Statement): Promise<Record<string, unknown>[]>;
}
