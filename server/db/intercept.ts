import type { PrismaPg } from "@prisma/adapter-pg";
import type { Driver } from "./driver";

type Adapter = Pick<
  Awaited<ReturnType<PrismaPg["connect"]>>,
  "queryRaw" | "executeRaw" | "startTransaction"
>;
type Query = Parameters<Adapter["queryRaw"]>[0];

export type QueryObserver = (sql: string) => void;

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

/** The same for what goes past Prisma. */
export function interceptDriver(driver: Driver, observe?: QueryObserver): Driver {
  return {
    columnsOf: (table) => driver.columnsOf(table),
    run({ sql, args }) {
      observe?.(sql);
      return driver.run({ sql, args: withoutNul(args) });
    },
  };
}

/** PostgreSQL refuses NUL in text, and SQLite may stop reading at it. JSON columns have it escaped. */
function withoutNul(args: unknown[]): unknown[] {
  return args.map((arg) => (typeof arg === "string" ? arg.replaceAll("\0", "\uFFFD") : arg));
}
