import type { Compilable } from "kysely";
import { compiled, extend, runnerOn } from "./access";
import type { Input, InSet, Outcome, SqlWriter, Writer } from "./client";
import type { Statement } from "./driver";
import type { OpenTransaction } from "./engine";
import { insertStatements, updateStatements } from "./row-statements";
import { SetCollector } from "./sets";

/** A member has to run again under the wide lock, where a savepoint can undo its writes alone. */
export const WIDEN = Symbol("widen");

export interface MemberResult {
  outcome: Outcome<unknown> | typeof WIDEN;
  /** It failed after a write, which only rolling back the whole batch can undo. */
  spoilsBatch: boolean;
}

class NeedsWideLock extends Error {}

/**
 * Runs transactions that hold different keys side by side, inside one database transaction. They
 * touch different rows, so their statements can be merged: a hundred members that each load a
 * Relationship and insert a Message cost one SELECT and one INSERT.
 */
export async function runBatch(
  open: OpenTransaction,
  works: ((tx: Writer) => Promise<unknown>)[],
): Promise<MemberResult[]> {
  const sets = new SetCollector();
  const members = await Promise.all(works.map((work) => runMember(open, sets, work)));

  const events = members.flatMap((member) => member.events);
  if (events.length > 0 && !members.some(({ spoilsBatch }) => spoilsBatch)) {
    open.lockEventLog();
    for (const statement of insertStatements(open.driver.dialect, "Event", events))
      void open.driver.send(statement);
  }
  return members;
}

async function runMember(
  open: OpenTransaction,
  sets: SetCollector,
  work: (tx: Writer) => Promise<unknown>,
): Promise<MemberResult & { events: Input<"Event">[] }> {
  const { prisma, driver } = open;
  const run = runnerOn(driver);
  const events: Input<"Event">[] = [];
  const state = { ownWrites: 0, mustWiden: false };
  // Prisma does not tell whose statement it runs, so each of its writes counts for every member.
  const writes = () => state.ownWrites + open.prismaWrites();
  const writesAtStart = writes();

  const inSet: InSet = (name, item, handle) => sets.add(name, item, (all) => handle(all, run));
  const writeInSet: InSet = (name, item, handle) => {
    state.ownWrites++;
    return inSet(name, item, handle);
  };

  /** Nobody waits for the answer: later statements queue behind it, and a failure stops the commit. */
  function send<Item>(name: string, rows: readonly Item[], write: (all: Item[]) => Statement[]) {
    if (rows.length === 0) return Promise.resolve();
    state.ownWrites++;
    return sets.add(name, rows, (lists) => {
      for (const statement of write(lists.flat())) void driver.send(statement);
    });
  }

  function lockAll(): never {
    state.mustWiden = true;
    throw new NeedsWideLock();
  }

  const tx = extend(prisma, {
    inSet,
    writeInSet,
    lockAll,
    query(statement) {
      const query = statement.compile();
      if (query.query.kind !== "SelectQueryNode") state.ownWrites++;
      return run({ compile: () => query });
    },
    sendInSet<Item, Found>(name: string, item: Item, build: (items: Item[]) => Compilable<Found>) {
      state.ownWrites++;
      return sets.add(name, item, (all) => ({
        rows: driver.send(compiled(build(all))) as Promise<Found[]>,
      }));
    },
    insert: (model, rows) =>
      send<object>(`insert ${model}`, rows, (all) => insertStatements(driver.dialect, model, all)),
    update: (model, row) =>
      send<object>(`update ${model}`, [row], (all) => updateStatements(driver.dialect, model, all)),
    updateBySeq: (model, rows) =>
      send<object>(`update ${model} by seq`, rows, (all) =>
        updateStatements(driver.dialect, model, all, ["seq"]),
      ),
    appendEvents(rows) {
      for (const row of rows) events.push(row);
      return Promise.resolve();
    },
    async attempt(part) {
      const writesBefore = writes();
      const outcome = await outcomeOf(part);
      if ("error" in outcome && (state.mustWiden || writes() > writesBefore)) lockAll();
      return outcome;
    },
  } satisfies SqlWriter);

  const outcome = await outcomeOf(() => work(tx));
  if ("value" in outcome && !state.mustWiden) return { outcome, spoilsBatch: false, events };
  const spoilsBatch = writes() > writesAtStart;
  return { outcome: spoilsBatch || state.mustWiden ? WIDEN : outcome, spoilsBatch, events: [] };
}

async function outcomeOf<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error };
  }
}
