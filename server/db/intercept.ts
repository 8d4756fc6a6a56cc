import type { PrismaPg } from "@prisma/adapter-pg";

type Adapter = Pick<
  Awaited<ReturnType<PrismaPg["connect"]>>,
  "queryRaw" | "executeRaw" | "startTransaction"
>;
type Query = Parameters<Adapter["queryRaw"]>[0];

/** Nobody waits for the answer to a pipelined statement, so it costs no round trip. */
export type QueryObserver = (sql: string, isPipelined?: boolean) => void;

/** Shows each query to an observer, and keeps NUL out of its arguments. */
export function intercept<A extends Adapter>(adapter: A, observe?: QueryObserver): A {
  const prepare = (query: Query): Query => {
    observe?.(query.sql);
    return { ...query, args: withoutNul(query.args) };
  };

  function wrap<Q extends Omit<Adapter, "startTransaction">>(target: Q): Q {
    const queryRaw = target.queryRaw.bind(target);
    const executeRaw = target.executeRaw.bind(target);
    target.queryRaw = (query) => queryRaw(prepare(query));
    target.executeRaw = (query) => executeRaw(prepare(query));
    return target;
  }

  const startTransaction = adapter.startTransaction.bind(adapter);
  adapter.startTransaction = async (level) => wrap(await startTransaction(level));
  return wrap(adapter);
}

/** PostgreSQL refuses NUL in text, and SQLite may stop reading at it. JSON columns have it escaped. */
export function withoutNul(args: readonly unknown[]): unknown[] {
  return args.map((arg) => (hasNul(arg) ? arg.replaceAll("\0", "\uFFFD") : arg));
}

function hasNul(arg: unknown): arg is string {
  return typeof arg === "string" && arg.includes("\0");
}

/** Counts the statements that may write, and passes all on to `observe`. */
export function countWrites(observe?: QueryObserver) {
  let writes = 0;
  return {
    count: () => writes,
    observe(this: void, sql: string): void {
      if (!sql.startsWith("SELECT")) writes++;
      observe?.(sql);
    },
  };
}
