import type { Compilable } from "kysely";
import type {
  InSet,
  Outcome,
  PrismaClient,
  Reader,
  RunSql,
  SqlReader,
  SqlWriter,
  Writer,
} from "./client";
import type { Driver, Statement } from "./driver";
import type { Access, OpenTransaction } from "./engine";
import { insertStatements, updateStatements } from "./row-statements";
import { SetCollector } from "./sets";

export function compiled(statement: Compilable): Statement {
  const { sql, parameters } = statement.compile();
  return { sql, args: parameters };
}

export function runnerOn(driver: Driver): RunSql {
  return <Found>(statement: Compilable<Found>) =>
    driver.run(compiled(statement)) as Promise<Found[]>;
}

/** Prisma's client with further members. None of Prisma's own is replaced. */
export function extend<Members extends SqlReader>(prisma: PrismaClient, members: Members) {
  return Object.setPrototypeOf(members, prisma) as PrismaClient & Members;
}

export function readerOn({ prisma, driver }: Access): Reader {
  const query = runnerOn(driver);
  if (driver.dialect === "sqlite") return extend(prisma, { query, inSet: alone(query) });
  // Calls that arrive in one turn of the event loop share a round trip.
  const sets = new SetCollector(setImmediate);
  const inSet: InSet = (name, item, handle) => sets.add(name, item, (all) => handle(all, query));
  return extend(prisma, { query, inSet });
}

/** The tables for a transaction that holds the wide lock. Each statement runs as it is called. */
export function wideWriter({ prisma, driver }: OpenTransaction): Writer {
  const query = runnerOn(driver);
  const exec = (sql: string) => driver.run({ sql, args: [] });

  async function runAll(statements: Statement[]): Promise<void> {
    for (const statement of statements) await driver.run(statement);
  }

  async function attempt<T>(work: () => Promise<T>): Promise<Outcome<T>> {
    void driver.send({ sql: "SAVEPOINT part", args: [] });
    let outcome: Outcome<T>;
    try {
      outcome = { value: await work() };
    } catch (error) {
      outcome = { error };
      // If this fails, the whole transaction is gone, and the first error says why.
      await exec("ROLLBACK TO SAVEPOINT part").catch(() => {
        throw error;
      });
    }
    await exec("RELEASE SAVEPOINT part");
    return outcome;
  }

  return extend(prisma, {
    query,
    inSet: alone(query),
    writeInSet: alone(query),
    sendInSet: async (_name, item, statement) => ({
      rows: Promise.resolve(await query(statement([item]))),
    }),
    insert: (model, rows) => runAll(insertStatements(driver.dialect, model, rows)),
    update: (model, row) => runAll(updateStatements(driver.dialect, model, [row])),
    updateBySeq: (model, rows) => runAll(updateStatements(driver.dialect, model, rows, ["seq"])),
    appendEvents: (rows) => runAll(insertStatements(driver.dialect, "Event", rows)),
    attempt,
    lockCounters: () => undefined,
    lockKeys: () => undefined,
    lockAll: () => undefined,
  } satisfies SqlWriter);
}

function alone(query: RunSql): InSet {
  return (_name, item, handle) => handle([item], query);
}
