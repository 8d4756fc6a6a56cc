import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test } from "vitest";
import { diffModels, prismaDir, readModels } from "@/scripts/schema-diff.mjs";
import { temporaryStore } from "@/server/testing/database";
import { openDatabase } from "./database";

const parents = "model Parent {\n id Int @id\n children Child[]\n}\n";
const children = `model Child {
  id Int @id
  parentId Int
  parent Parent @relation(fields: [parentId], references: [id], onDelete: Cascade)
}\n`;
const namedParents = parents.replace("children", 'name String @default("unnamed")\n children');

async function migration(name, from, to) {
  return {
    name,
    sqlite: await diffModels("sqlite", from, to),
    postgresql: await diffModels("postgresql", from, to),
  };
}
const first = await migration("0001_first", "", parents + children);
const second = await migration("0002_second", parents + children, namedParents + children);

let store;
beforeEach(async () => {
  store = await temporaryStore();
  const database = await openDatabase({ ...store, migrations: [first] });
  await database.transaction(async (tx) => {
    await tx.$executeRaw`INSERT INTO "Parent" VALUES (1)`;
    await tx.$executeRaw`INSERT INTO "Child" VALUES (2, 1)`;
  });
  await database.close();
});
afterEach(() => store.remove());

async function query(options, sql) {
  const database = await openDatabase(options);
  const rows = await database.read.$queryRawUnsafe(sql);
  await database.close();
  return rows;
}

test("an older database is migrated whole, also where a table is rebuilt", async () => {
  const rows = await query(
    { ...store, migrations: [first, second] },
    `SELECT "Child"."id", "name" FROM "Child" JOIN "Parent" ON "Parent"."id" = "parentId"`,
  );
  expect(rows).toEqual([{ id: 2, name: "unnamed" }]);
});

test("an older database is backed up before it is migrated", async () => {
  const database = await openDatabase({ ...store, migrations: [first, second] });
  await database.close();

  const { backup } = database.migration;
  const location = database.dialect === "sqlite" ? backup : `${store.location}_before_0002_second`;
  expect(await query({ location, migrations: [first] }, `SELECT * FROM "Parent"`)).toEqual([
    { id: 1 },
  ]);
});

test("a migration that fails half-way changes nothing", async () => {
  const sql = `DELETE FROM "Child"; SELECT * FROM "Missing";`;
  const broken = { name: "0002_broken", sqlite: sql, postgresql: sql };

  await expect(openDatabase({ ...store, migrations: [first, broken] })).rejects.toThrow("Missing");

  expect(await query({ ...store, migrations: [first] }, `SELECT "id" FROM "Child"`)).toEqual([
    { id: 2 },
  ]);
});

test("a database from a newer version is refused", async () => {
  await (await openDatabase({ ...store, migrations: [first, second] })).close();

  await expect(openDatabase({ ...store, migrations: [first] })).rejects.toThrow(
    "written by a newer Pairline (format 0002_second)",
  );
});

test.each(["sqlite", "postgresql"])(
  "every change of the models has its migration for %s",
  async (dialect) => {
    const migrated = readFileSync(`${prismaDir}/migrations/models.snapshot`, "utf8");
    expect(await diffModels(dialect, migrated, readModels())).toContain(
      "This is an empty migration",
    );
  },
);
