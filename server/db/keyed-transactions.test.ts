import { AsyncResource } from "node:async_hooks";
import { afterAll, beforeAll, expect, test } from "vitest";
import { temporaryDatabase } from "@/server/testing/database";
import { lookup, sql } from "./sql";

let database;
let commitsAndReads = 0;
beforeAll(async () => {
  database = await temporaryDatabase({ onRoundTrip: () => commitsAndReads++ });
});
afterAll(() => database.close());

const byReference = lookup("reference", (identityId, references) =>
  sql
    .selectFrom("IdentityMetadata")
    .selectAll()
    .where("identityId", "=", identityId)
    .where("reference", "in", references),
);
const find = (db, reference) => byReference({ db, identity: { id: 1 } }, [reference]);
const put = (db, reference, key = "") =>
  db.insert("IdentityMetadata", [{ identityId: 1, reference, key, value: "" }]);
const keyed = (key, work) => database.transaction(work, { key });
const stored = async (references) =>
  (await byReference({ db: database.read, identity: { id: 1 } }, references)).map(
    (row) => row.reference,
  );

test("fifty with different keys share their statements, and each reads its own writes", async () => {
  const keys = Array.from({ length: 50 }, (_, index) => `own ${index}`);
  const before = commitsAndReads;

  const found = await Promise.all(
    keys.map((key) => keyed(key, (db) => put(db, key).then(() => find(db, key)))),
  );

  expect(found.map((rows) => rows.map(({ reference }) => reference))).toEqual(
    keys.map((key) => [key]),
  );
  expect(commitsAndReads - before).toBe(2);
});

test("those with one key take turns", async () => {
  const append = async (db) => put(db, "turns", String((await find(db, "turns")).length));
  await Promise.all(Array.from({ length: 10 }, () => keyed("turns", append)));
  expect(await stored(["turns"])).toHaveLength(10);
});

test.each([
  ["throws after a write", (db, mine) => put(db, mine).then(() => Promise.reject(new Error("no")))],
  ["breaks a constraint", (db, mine) => put(db, mine).then(() => put(db, mine))],
  [
    "throws after a write of Prisma's",
    async (db, reference) => {
      await db.identityMetadata.create({ data: { identityId: 1, reference, key: "", value: "" } });
      throw new Error("no");
    },
  ],
])("one that %s leaves nothing behind, and spares the others", async (name, fail) => {
  const [before, mine, after] = ["before", "failing", "after"].map((place) => `${name} ${place}`);

  const results = await Promise.allSettled([
    keyed(before, (db) => put(db, before)),
    keyed(mine, (db) => fail(db, mine)),
    keyed(after, (db) => put(db, after)),
  ]);

  expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
  expect(await stored([before, mine, after])).toEqual([before, after]);
});

test("a part that fails is undone alone, and lockAll runs a transaction by itself", async () => {
  let running = 0;
  const alone = async (db) => {
    await put(db, "kept");
    await db.attempt(() => put(db, "undone").then(() => Promise.reject(new Error("no"))));
    db.lockAll();
    return running;
  };
  async function other(db) {
    running++;
    await find(db, "kept")
      .then(() => find(db, "kept"))
      .finally(() => running--);
  }

  const [beside] = await Promise.all([keyed("a", alone), keyed("b", other)]);

  expect([beside, await stored(["kept", "undone"])]).toEqual([0, ["kept"]]);
});

test("one that asks for a further key takes turns with that key's, and writes once", async () => {
  const append = async (db) => put(db, "shared", String((await find(db, "shared")).length));
  const sharing = (own) =>
    keyed(own, async (db) => {
      await put(db, own);
      db.lockKeys(["shared"]);
      await append(db);
    });

  await Promise.all([sharing("left"), keyed("shared", append), sharing("right")]);

  expect(await stored(["left", "right"])).toEqual(["left", "right"]);
  expect(await stored(["shared"])).toHaveLength(3);
});

test("one that needs two keys is not overtaken for ever by those that need either", async () => {
  let turns = 0;
  let turnsUntilBoth;
  async function keepBusy(key) {
    while (turnsUntilBoth === undefined && turns++ < 200) await keyed(key, (db) => find(db, key));
  }
  const both = async (db) => {
    db.lockKeys(["odd", "even"]);
    turnsUntilBoth = turns;
  };

  await Promise.all([...["odd", "odd", "even", "even"].map(keepBusy), keyed("both", both)]);

  expect(turnsUntilBoth).toBeLessThan(20);
});

test("one whose batches keep failing because of others is run alone in the end", async () => {
  // This lane has one batch at a time. In the other, a spoiler may get a batch of its own.
  const inTurn = (key, work) => database.transaction(work, { key, lane: "backbone" });
  const failures = [];
  const fail = (key) =>
    failures.push(
      inTurn(key, (db) => put(db, key).then(() => Promise.reject(new Error("no")))).catch(String),
    );
  let runs = 0;
  // Each run brings a new neighbour for the next.
  const neighbour = new AsyncResource("neighbour").bind(() => runs < 20 && fail(`spoiler ${runs}`));

  fail("first spoiler");
  await inTurn("patient", (db) => (runs++, neighbour(), put(db, "patient")));
  await Promise.all(failures);

  expect([runs, await stored(["patient"])]).toEqual([4, ["patient"]]);
});

test.each([undefined, { key: "outer" }])(
  "a nested transaction throws, and later ones work (%o)",
  async (lock) => {
    const nested = () => database.transaction(() => Promise.resolve());
    await expect(database.transaction(nested, lock)).rejects.toThrow("inside a transaction");
    await nested();
  },
);
