import type { PrismaPg } from "@prisma/adapter-pg";

type Adapter = Pick<
  Awaited<ReturnType<PrismaPg["connect"]>>,
  "queryRaw" | "executeRaw" | "startTransaction"
>;
type Query = Parameters<Adapter["queryRaw"]>[0];

export type QueryObserver = (sql: string) => void;

/**
 * Shows each query to an observer, and replaces NUL in its text arguments. PostgreSQL refuses that
 * character and SQLite may stop reading at it. JSON columns are not affected, as JSON escapes it.
 */
export function intercept<A extends Adapter>(adapter: A, observe?: QueryObserver): A {
  const prepare = (query: Query): Query => {
    observe?.(query.sql);
    if (!query.args.some(holdsNul)) return query;
    const args = query.args.map((arg) => (holdsNul(arg) ? arg.replaceAll("\0", "\uFFFD") : arg));
    return { ...query, args };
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

function holdsNul(value: unknown): value is string {
  return typeof value === "string" && value.includes("\0");
}
