import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { PrismaClient } from "./client";
import type { Driver, Statement } from "./driver";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { intercept, withoutNul, type QueryObserver } from "./intercept";
import type { Queryable } from "./postgresql-connection";

const { TIMESTAMP, INT8, BYTEA } = pg.types.builtins;

// Prisma stores times as UTC without a zone. By itself, pg would take them for local time.
const types = new pg.TypeOverrides();
types.setTypeParser(TIMESTAMP, (text) => new Date(`${text.replace(" ", "T")}Z`));
types.setTypeParser(INT8, BigInt);
types.setTypeParser(BYTEA, (text) => new Uint8Array(Buffer.from(text.slice(2), "hex")));

export function postgresqlDriver(connection: Queryable, observe?: QueryObserver) {
  async function run({ sql, args }: Statement, isPipelined = false) {
    observe?.(sql, isPipelined);
    let position = 0;
    const { rows } = await connection.query({
      text: sql.replaceAll("?", () => `$${++position}`),
      values: withoutNul(args).map((arg) => (arg instanceof Date ? arg.toISOString() : arg)),
      types,
    });
    return rows;
  }
  return { dialect: "postgresql", run } satisfies Driver;
}

/**
 * A Prisma client on our connections. Prisma asks its adapter for a transaction where a call takes
 * several statements, and gets none: a call that writes is inside ours already.
 */
export function prismaOn(connection: Queryable, schema: string, observe?: QueryObserver) {
  const pool = Object.assign(new pg.Pool(), {
    query: (config: pg.QueryConfig) => connection.query(config),
  });
  const factory = new PrismaPg(pool, { schema });
  const connect = factory.connect.bind(factory);
  const done = () => Promise.resolve();

  factory.connect = async () => {
    const adapter = await connect();
    const transaction: Awaited<ReturnType<typeof adapter.startTransaction>> = {
      provider: adapter.provider,
      adapterName: adapter.adapterName,
      options: { usePhantomQuery: true },
      queryRaw: adapter.queryRaw.bind(adapter),
      executeRaw: adapter.executeRaw.bind(adapter),
      commit: done,
      rollback: done,
    };
    adapter.startTransaction = () => Promise.resolve({ ...transaction });
    return intercept(adapter, observe);
  };
  const client = new PostgresClient({ adapter: factory, errorFormat: "minimal" });
  return client as unknown as PrismaClient;
}
