import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { openDatabase } from "@/server/db/database";
import { migrations } from "@/server/db/generated/migrations";
import { temporaryStore } from "@/server/testing/database";
import { connect } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { transact } from "../context";
import { getRelationshipRow } from "./get";

// The rules that hold whatever locks a transaction takes.

let world;
let us;
let id;
beforeAll(async () => {
  world = await createWorld();
  us = await world.connector();
  id = await connect(us, await world.person());
});
afterAll(() => world.close());

/** The counter as a newly started process has it, which remembers nothing. */
async function startProcess() {
  vi.resetModules();
  const { nextCounter } = await import("./nonce-counter");
  return (row) =>
    transact(us, async (step) => nextCounter(step, row ?? (await getRelationshipRow(step, id))));
}
const setCounter = (counter) =>
  us.database.transaction((db) => db.relationship.updateMany({ data: { counter } }));

test("no counter comes again after a rollback, whether the process lives on or starts anew", async () => {
  const next = await startProcess();
  const [saved, ...lost] = [await next(), await next(), await next()];

  await setCounter(saved);
  const afterFailOver = await next();
  expect(afterFailOver).toBeGreaterThan(Math.max(...lost));

  const afterCopies = [];
  while (afterCopies.length < 3) {
    await setCounter(saved);
    afterCopies.push(await (await startProcess())());
  }
  expect(Math.max(...afterCopies)).toBeGreaterThan(afterFailOver);

  await setCounter(saved);
  // Longer than three jumps of at most 65,535 seconds each.
  world.advance(3 * DAY);
  expect(await (await startProcess())()).toBeGreaterThan(Math.max(...afterCopies));
});

test("a counter is raised from its stored value, not from one that was read earlier", async () => {
  const stale = await getRelationshipRow(us, id);
  await setCounter(2 ** 30);
  expect(await (await startProcess())(stale)).toBe(2 ** 30 + 1);
});

test("data with two live Relationships to one peer opens whole, and gets no third", async () => {
  const { seq, isSuperseded, ...row } = await getRelationshipRow(us, id);
  const store = await temporaryStore();
  const earlier = migrations.slice(0, 1);
  const old = await openDatabase({ ...store, migrations: earlier });
  await old.transaction((db) => db.insert("Relationship", [{ ...row, id: "older" }, row]));
  await old.close();

  const database = await openDatabase(store);
  const add = (more) =>
    database.transaction((db) => db.insert("Relationship", [{ ...row, ...more }]));
  await add({ id: "rejected", status: "Rejected" });
  await expect(add({ id: "third", status: "Pending" })).rejects.toThrow(/unique/i);
  expect(await database.read.relationship.findMany({ orderBy: { seq: "asc" } })).toMatchObject([
    { id: "older", status: "Active", isSuperseded: true },
    { id, isSuperseded: null },
    { id: "rejected" },
  ]);
  await database.close().then(store.remove);
});
