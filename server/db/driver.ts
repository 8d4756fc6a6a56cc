/** A table's columns with their types as SQLite names them, such as `TEXT` or `DATETIME`. */
export type Columns = ReadonlyMap<string, string>;

/** One statement, with a `?` for each argument. */
export interface Statement {
  sql: string;
  args: unknown[];
}

export interface Result {
  /** With the values that Prisma would give. */
  rows: Record<string, unknown>[];
  changed: number;
}

/** The way to the database below Prisma. */
export interface Driver {
  run(statement: Statement): Promise<Result> | Result;
  columnsOf(table: string): Promise<Columns> | Columns;
}
