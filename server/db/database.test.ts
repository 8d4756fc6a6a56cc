import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { temporaryDatabase, temporaryStore } from "@/server/testing/database";
import { openDatabase } from "./database";
import { SqliteConnection } from "./sqlite-connection";

let database;
beforeAll(async () => {
  database = await temporaryDatabase();
});
afterAll(() => database.close());

const key = (reference) => ({ identityId_reference_key: { identityId: 1, reference, key: "" } });
const put = (tx, reference, value = "0") =>
  tx.identityMetadata.create({ data: { identityId: 1, reference, key: "", value } });
const get = async (reference, db = database.read) =>
  (await db.identityMetadata.findUnique({ where: key(reference) }))?.value;

describe("transactions", () => {
  test("fifty that each read a number and write it plus one count to fifty", async () => {
    await database.transaction((tx) => put(tx, "counter"));
    const increment = async (tx) => {
      const value = String(Number(await get("counter", tx)) + 1);
      await tx.identityMetadata.update({ where: key("counter"), data: { value } });
    };

    await Promise.all(Array.from({ length: 50 }, () => database.transaction(increment)));

    expect(await get("counter")).toBe("50");
  });

  test("one that fails leaves nothing behind, and spares those that share its commit", async () => {
    const results = await Promise.allSettled([
      database.transaction((tx) => put(tx, "before")),
      database.transaction(async (tx) => {
        await put(tx, "undone");
        await put(tx, "before");
      }),
      database.transaction((tx) => put(tx, "after")),
    ]);

    expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected", "fulfilled"]);
    expect([await get("before"), await get("undone"), await get("after")]).toEqual([
      "0",
      undefined,
      "0",
    ]);
  });

  test("a reader neither waits for an open one nor sees into it", async () => {
    const seenFromOutside = await database.transaction(async (tx) => {
      await put(tx, "uncommitted");
      return get("uncommitted");
    });

    expect(seenFromOutside).toBeUndefined();
    expect(await get("uncommitted")).toBe("0");
  });
});

test("inserted rows read back as Prisma's own do, defaults and dates included", async () => {
  const row = { identityId: 1, type: "nul\0", payload: "{}" };
  const rows = [
    row,
    { ...row, attempts: 2, retryAt: new Date("2030-01-31T12:00:00.123Z") },
    { ...row, retryAt: null },
  ];
  await database.transaction(async (tx) => {
    await tx.syncItem.createMany({ data: rows });
    await tx.insert("SyncItem", rows);
    await tx.insert("SyncItem", Array(1001).fill({ ...row, identityId: 2 }));
  });

  const stored = await database.read.syncItem.findMany({
    where: { identityId: 1 },
    orderBy: { seq: "asc" },
    omit: { seq: true },
  });
  expect(stored.slice(3)).toEqual(stored.slice(0, 3));
  expect(await database.read.syncItem.count({ where: { retryAt: rows[1].retryAt } })).toBe(2);
  expect(await database.read.syncItem.count({ where: { identityId: 2 } })).toBe(1001);
});

test("rows that are updated together each get their own values, of any type", async () => {
  const where = { identityId: 3 };
  const read = () => database.read.syncItem.findMany({ where, orderBy: { seq: "asc" } });
  const row = { ...where, type: "kept", payload: "{}", peer: "someone" };
  await database.transaction((tx) => tx.insert("SyncItem", [row, row, row]));
  const [first, second, third] = await read();
  const changes = [
    { seq: first.seq, attempts: 1, peer: null, retryAt: new Date("2030-01-31T12:00:00.123Z") },
    { seq: second.seq, attempts: 2, peer: "?", retryAt: null },
  ];

  await database.transaction((tx) => tx.updateBySeq("SyncItem", changes));

  expect(await read()).toEqual([{ ...first, ...changes[0] }, { ...second, ...changes[1] }, third]);
});

test("a NUL character neither fails a query nor cuts its text short", async () => {
  await database.transaction((tx) => put(tx, "nul\0", "before\0after"));

  expect(await get("nul\0")).toBe("before\uFFFDafter");
  expect(await get("nul")).toBeUndefined();
});

describe("a SQLite file", () => {
  let store;
  let sqlite;
  beforeAll(async () => {
    store = await temporaryStore("");
    sqlite = await openDatabase(store);
  });
  afterAll(() => sqlite.close().then(store.remove));

  test("is refused to a second server, but open to a command that works beside the first", async () => {
    await expect(openDatabase(store)).rejects.toThrow("Another Pairline process is using");
    await sqlite.transaction((tx) => put(tx, "shared"));

    const beside = await openDatabase({ ...store, shared: true });
    expect(await get("shared", beside.read)).toBe("0");
    await beside.close();
  });

  test("flushes each commit to disk", async () => {
    const [{ synchronous }] = await sqlite.transaction((tx) => tx.$queryRaw`PRAGMA synchronous`);
    expect(Number(synchronous)).toBe(2);
  });

  test("on a full disk says so, keeps what it had, and works again once there is space", async () => {
    const limitPages = (pages) =>
      sqlite.transaction((tx) => tx.$queryRawUnsafe(`PRAGMA max_page_count = ${pages}`));
    const writeMuch = (name) => sqlite.transaction((tx) => put(tx, name, "x".repeat(1_000_000)));
    await sqlite.transaction((tx) => put(tx, "kept"));
    await limitPages(1);

    await expect(writeMuch("alone")).rejects.toMatchObject({ status: 507 });
    const together = await Promise.allSettled([writeMuch("first"), writeMuch("second")]);
    expect(together.map(({ reason }) => reason.code)).toEqual(
      Array(2).fill("error.pairline.database.diskFull"),
    );

    expect(sqlite.isDiskFull()).toBe(true);
    await limitPages(1_000_000);
    await writeMuch("later");
    expect(sqlite.isDiskFull()).toBe(false);
    expect(await get("kept", sqlite.read)).toBe("0");
    expect(await get("alone", sqlite.read)).toBeUndefined();
    expect(await sqlite.read.$queryRaw`PRAGMA integrity_check`).toEqual([
      { integrity_check: "ok" },
    ]);
  });
});

test("a transaction that ignores a failed statement is stored whole, or reports that it was not", async () => {
  const isStored = await database
    .transaction(async (tx) => {
      await put(tx, "heedless");
      await put(tx, "heedless").catch(() => undefined);
    })
    .then(
      () => true,
      () => false,
    );

  expect(await get("heedless")).toBe(isStored ? "0" : undefined);
});

test("a reader does not hold up the scrub, which empties the log once the reader has gone", async () => {
  const store = await temporaryStore("");
  const sqlite = await openDatabase(store);
  const isInLog = () => readFileSync(`${store.location}-wal`).includes("to be erased");
  await sqlite.transaction((tx) => put(tx, "person", "to be erased"));
  const backup = new SqliteConnection(store.location, []);
  backup.exec(`BEGIN; SELECT count(*) FROM "IdentityMetadata"`);
  const exec = vi.spyOn(SqliteConnection.prototype, "exec");

  await sqlite.transaction((tx) => tx.identityMetadata.deleteMany());
  await sqlite.scrub();
  expect(exec).toHaveBeenCalledWith("PRAGMA busy_timeout = 0");
  expect(isInLog()).toBe(true);

  backup.rollback();
  backup.close();
  await expect.poll(isInLog).toBe(false);
  await sqlite.close().then(store.remove);
});
