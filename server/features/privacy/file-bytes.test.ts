import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "@/server/db/database";
import { temporaryStore } from "@/server/testing/database";

test.each([
  ["at once", false],
  ["after a stop that cut the sweep short", true],
])("the copies of a deleted row that SQLite had moved go %s", async (_, isStopped) => {
  const { location, remove } = await temporaryStore("");
  let database = await openDatabase({ location });
  onTestFinished(() => database.close().then(remove));
  const row = fc.record({ reference: fc.uuid(), length: fc.nat(900), isKept: fc.boolean() });
  const rows = fc.sample(row, { seed: 15, numRuns: 3000, unbiased: true });
  const data = rows.map(({ reference, length, isKept }, index) => ({
    identityId: Number(isKept),
    reference,
    key: `Zyx${isKept ? "kept" : "gone"}`,
    value: "x".repeat(index % 100 === 0 ? 20_000 : length),
  }));
  await database.transaction((tx) => tx.identityMetadata.createMany({ data }));
  await database.transaction(async (tx) => {
    await tx.$executeRaw`UPDATE "IdentityMetadata" SET "value" = "value" || "reference"`;
    await tx.identityMetadata.deleteMany({ where: { identityId: 0 } });
  });
  const kept = await database.read.identityMetadata.findMany();

  await database.scrub();
  if (isStopped) {
    await database.close();
    database = await openDatabase({ location });
  }
  const holdsOne = () =>
    [location, `${location}-wal`].some((file) => readFileSync(file).includes("Zyxgone"));
  await expect.poll(holdsOne, { interval: 100 }).toBe(false);
  expect(await database.read.identityMetadata.findMany()).toEqual(kept);
  expect(await database.read.$queryRaw`PRAGMA integrity_check`).toEqual([
    { integrity_check: "ok" },
  ]);
});
