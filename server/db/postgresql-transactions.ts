import { RolledBack, type Access, type Engine, type OpenTransaction } from "./engine";
import { countWrites, type QueryObserver } from "./intercept";
import type { Connection, Queryable } from "./postgresql-connection";
import { postgresqlDriver, prismaOn } from "./postgresql-driver";
import type { ConnectionPool } from "./postgresql-pool";
import { lockEach } from "./postgresql-session";

/** A Prisma client is costly to make, so it is kept, and serves one transaction after another. */
interface Client extends Access {
  driver: ReturnType<typeof postgresqlDriver>;
  connection?: Connection;
  prismaWrites: () => number;
}

/** Transactions are opened here and not by Prisma, so that plain SQL can share their connection. */
export function transactionsOn(pool: ConnectionPool, schema: string, observe?: QueryObserver) {
  const spare: Client[] = [];

  function newClient(): Client {
    const current: Queryable = {
      query: (config) =>
        client.connection?.query(config) ?? Promise.reject(new Error("No transaction is open.")),
    };
    const writes = countWrites(observe);
    const client: Client = {
      prisma: prismaOn(current, schema, writes.observe),
      driver: postgresqlDriver(current, observe),
      prismaWrites: writes.count,
    };
    return client;
  }

  /** Statements are pipelined: a transaction waits only for the rows that it reads, and its commit. */
  function inTransaction<T>(begin: string, work: (open: OpenTransaction) => Promise<T>) {
    return pool.borrow(async (connection) => {
      const client = spare.pop() ?? newClient();
      const { prisma, driver, prismaWrites } = client;
      const failures: { begin?: unknown; sent?: unknown } = {};
      function noteSent(error: unknown) {
        failures.sent ??= error;
        return [];
      }
      let holdsEventLog = false;
      const open: OpenTransaction = {
        prisma,
        prismaWrites,
        driver: {
          ...driver,
          send: (statement) => driver.run(statement, true).catch(noteSent),
        },
        lockEventLog() {
          if (holdsEventLog) return;
          holdsEventLog = true;
          const text = lockEach("pg_advisory_xact_lock", schema, ["event-log"]);
          connection.query({ text }).catch(noteSent);
        },
      };

      client.connection = connection;
      connection.query({ text: begin }).catch((error: unknown) => (failures.begin = error));
      try {
        const result = await work(open);
        // PostgreSQL answers with ROLLBACK, and no error, if a statement has failed before.
        const { command } = await connection.query({ text: "COMMIT" });
        if (command === "COMMIT" && !failures.begin) return result;
        throw new RolledBack("A statement failed, so nothing was committed.", {
          cause: failures.sent,
        });
      } catch (error) {
        await connection.query({ text: "ROLLBACK" }).catch(() => connection.destroy());
        throw failures.begin ?? error;
      } finally {
        client.connection = undefined;
        spare.push(client);
      }
    });
  }

  /** Keys are locked in one order, before anything else, so that no two transactions deadlock. */
  const write: Engine["write"] = ({ lane, keys }, work) => {
    const wide = [`lane:${lane}`];
    const locks = keys
      ? [
          lockEach("pg_advisory_xact_lock_shared", schema, wide),
          lockEach("pg_advisory_xact_lock", schema, keys.map((key) => `key:${key}`).sort()),
        ]
      : [lockEach("pg_advisory_xact_lock", schema, wide)];
    const begin = "BEGIN ISOLATION LEVEL READ COMMITTED READ WRITE";
    return inTransaction([begin, ...locks].join(";"), work);
  };

  const readFrozen = <T>(work: (access: Access) => Promise<T>) =>
    inTransaction("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", work);

  return { write, readFrozen };
}
