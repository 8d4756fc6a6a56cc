import { PrismaPg } from "@prisma/adapter-pg";
import type pg from "pg";
import type { PrismaClient, Writer } from "./client";
import type { Lane } from "./engine";
import { PrismaClient as PostgresClient } from "./generated/postgresql/client";
import { intercept, interceptDriver, type QueryObserver } from "./intercept";
import { postgresqlDriver, type Queryable } from "./postgresql-driver";
import { lockKey } from "./postgresql-session";
import { asWriter } from "./shortcuts";

type Adapter = Awaited<ReturnType<PrismaPg["connect"]>>;

export interface Store {
  pool: pg.Pool;
  schema: string;
  observe?: QueryObserver;
}

export function clientOn({ pool, schema, observe }: Store, adapt = (adapter: Adapter) => adapter) {
  const factory = new PrismaPg(pool, { schema });
  const connect = factory.connect.bind(factory);
  factory.connect = async () => intercept(adapt(await connect()), observe);
  const client = new PostgresClient({ adapter: factory, errorFormat: "minimal" });
  return client as unknown as PrismaClient;
}

/**
 * Runs a lane's transactions, which its caller starts one after another. They are opened here and
 * not by Prisma, so that Prisma's queries and the shortcuts can share their connection.
 */
export function openLane(store: Store, lane: Lane) {
  let current: pg.PoolClient | undefined;
  const connection: Queryable = {
    query: (config) =>
      current?.query(config) ?? Promise.reject(new Error("No transaction is open.")),
  };
  const client = clientOn(store, (adapter) => within(connection, adapter));
  const tx = asWriter(client, interceptDriver(postgresqlDriver(connection), store.observe));
  const begin = `BEGIN; SELECT pg_advisory_xact_lock(${lockKey(store.schema, `lane:${lane}`)})`;

  return async function write(work: (tx: Writer) => Promise<void>): Promise<void> {
    const borrowed = (current = await store.pool.connect());
    let isBroken = false;
    try {
      await borrowed.query(begin);
      await work(tx);
      // PostgreSQL answers with ROLLBACK, and no error, if a statement has failed before.
      const { command } = await borrowed.query("COMMIT");
      if (command !== "COMMIT") throw new Error("A statement failed, so nothing was committed.");
    } catch (error) {
      await borrowed.query("ROLLBACK").catch(() => (isBroken = true));
      throw error;
    } finally {
      current = undefined;
      borrowed.release(isBroken);
    }
  };
}

/** Prisma asks for a transaction where a call takes several statements. Ours is around it already. */
function within(connection: Queryable, adapter: Adapter): Adapter {
  const done = () => Promise.resolve();
  const transaction = {
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    options: { usePhantomQuery: true },
    queryRaw: adapter.queryRaw.bind(adapter),
    executeRaw: adapter.executeRaw.bind(adapter),
    commit: done,
    rollback: done,
  };
  const startTransaction = () => Promise.resolve({ ...transaction });
  return Object.assign(adapter, { client: connection, startTransaction });
}
