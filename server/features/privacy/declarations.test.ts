import { expect, test } from "vitest";
import { allTables } from "@/server/backup/tables";
import { declaredTables } from "./declarations";

const columns = declaredTables.flatMap((table) =>
  Object.entries(table.columns).map(([column, kind]) => ({ table, column, kind })),
);
const named = (list) => list.map(({ table, column }) => `${table.model}.${column}`).sort();

test("every column that the migrations create is declared", () => {
  const stored = allTables().flatMap(({ name, columns }) => columns.map((one) => `${name}.${one}`));
  expect(named(columns)).toEqual(stored.sort());
});

test("a column that points to a contact is in a table that erasure goes through", () => {
  const links = columns.filter(({ column }) => ["peer", "contactSeq"].includes(column));
  expect(links.length).toBeGreaterThan(10);
  expect(named(links.filter(({ table, kind }) => !table.rowsOf || kind !== "link"))).toEqual([]);
});

test("a column that repeats values is redacted, and a sealed one is never exported", () => {
  expect(named(columns.filter(({ table, kind }) => kind === "copy" && !table.redact))).toEqual([]);
  const sealed = columns.filter(({ column }) => column.startsWith("sealed"));
  expect(named(sealed.filter(({ kind }) => kind === "personal" || kind === "quotes"))).toEqual([]);
});
