import type { Compilable } from "kysely";
import { compiled, extend, runnerOn } from "./access";
import type { Input, InSet, Outcome, SqlWriter, Writer } from "./client";
import type { Statement } from "./driver";
import type { OpenTransaction } from "./engine";
import { insertStatements, updateStatements } from "./row-statements";
import { SetCollector } from "./sets";

export interface Member {
  work: (tx: Writer) => Promise<unknown>;
  keys: readonly string[];
}

/** A member has to run again: with these keys, or without any under the wide lock. */
export interface Restart {
  keys: readonly string[];
}

export const UNDER_WIDE_LOCK: Restart = { keys: [] };

export interface MemberResult {
  outcome: Outcome<unknown> | Restart;
  /** It stopped after a write, which only rolling back the whole batch can undo. */
  spoilsBatch: boolean;
}

const lacksLock = new Error("The transaction needs a further lock, and starts again.");

/**
 * Runs transactions that hold different keys side by side, inside one database transaction. They
 * touch different rows, so their statements can be merged: a hundred members that each load a
 * Relationship and insert a Message cost one SELECT and one INSERT.
 */
export async function runBatch(open: OpenTransaction, batch: Member[]): Promise<MemberResult[]> {
  const sets = new SetCollector();
  const members = await Promise.all(batch.map((member) => runMember(open, sets, member)));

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
  { work, keys }: Member,
): Promise<MemberResult & { events: Input<"Event">[] }> {
  const { prisma, driver } = open;
  const run = runnerOn(driver);
  const events: Input<"Event">[] = [];
  const state: { ownWrites: number; restart?: Restart } = { ownWrites: 0 };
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

  function restart(how: Restart): never {
    state.restart ??= how;
    throw lacksLock;
  }

  const tx = extend(prisma, {
    inSet,
    writeInSet,
    // The event log's lock serves, as it is the last that a batch takes.
    lockCounters: () => open.lockEventLog(),
    lockAll: () => restart(UNDER_WIDE_LOCK),
    lockKeys(wanted) {
      if (!wanted.every((key) => keys.includes(key)))
        restart({ keys: [...new Set([...keys, ...wanted])] });
    },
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
      // Only under the wide lock can a savepoint undo one member's writes.
      if ("error" in outcome && (state.restart || writes() > writesBefore))
        restart(UNDER_WIDE_LOCK);
      return outcome;
    },
  } satisfies SqlWriter);

  const outcome = await outcomeOf(() => work(tx));
  if ("value" in outcome && !state.restart) return { outcome, spoilsBatch: false, events };
  const spoilsBatch = writes() > writesAtStart;
  const again = state.restart ?? (spoilsBatch ? UNDER_WIDE_LOCK : undefined);
  return { outcome: again ?? outcome, spoilsBatch, events: [] };
}

async function outcomeOf<T>(work: () => Promise<T>): Promise<Outcome<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { error };
  }
}
