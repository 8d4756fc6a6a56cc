import { PairlineError } from "@/protocol/content/errors";
import type { ReadContext } from "@/server/core/context";
import type { Prisma } from "@/server/db/client";
import type { Export, Person } from "../personal-data/declare";
import { columnsOf, personalTables, type AnyTable } from "./declarations";
import { findPerson, withEarlierWallets, withFiles } from "./person";
import { rowsOf, type PersonalRow } from "./rows";

export type ExportedTable = AnyTable & { export: Export<Prisma.ModelName> };

export const exportedTables = personalTables.filter(
  (table): table is ExportedTable => "name" in table.export,
);

/** The person behind an address. Throws if nothing is held about them. */
export async function personToExport(scope: ReadContext, address: string): Promise<Person> {
  const person = await withFiles(scope, await findPerson(scope, address));
  for (const table of exportedTables)
    if (!(await rowsOf(scope.db, table, [person]).next()).done) return person;
  throw new PairlineError("error.runtime.recordNotFound", `Nothing is held about ${address}.`);
}

/** Everything that we hold about a person as JSON, an entry at a time. */
export async function* exportAsJson(
  scope: ReadContext,
  person: Person,
): AsyncGenerator<string, void> {
  const head = {
    address: person.address,
    heldBy: scope.identity.address,
    exportedAt: scope.now().toISOString(),
  };
  yield JSON.stringify(head, null, 2).slice(0, -"\n}".length);

  const wallets = await withEarlierWallets(scope, person);
  for (const table of exportedTables) {
    yield `,\n  ${JSON.stringify(table.export.name)}: [`;
    let separator = "";
    for await (const row of rowsOf(scope.db, table, wallets)) {
      const entry = JSON.stringify(await presentRow(scope, table, row, person), null, 2);
      yield `${separator}\n${entry}`.replaceAll("\n", "\n    ");
      separator = ",";
    }
    yield separator ? "\n  ]" : "]";
  }
  yield "\n}\n";
}

export function presentRow(
  scope: ReadContext,
  table: ExportedTable,
  row: PersonalRow,
  person: Person,
): unknown {
  if (table.export.present) return table.export.present(row, scope, person);
  const entries = columnsOf(table, "personal", "quotes").map((column) => {
    const value = row[column];
    const isJson = table.columns[column] === "quotes" && typeof value === "string";
    return [column, isJson ? (JSON.parse(value) as unknown) : (value ?? undefined)];
  });
  return Object.fromEntries(entries);
}
