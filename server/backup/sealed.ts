import type { Reader, Writer } from "@/server/db/client";
import type { Vault } from "@/server/db/vault";
import { allTables, delegateOf, keyOf, pagesOf, type AnyRow } from "./tables";

/** Columns that hold a keyed hash of a field of their row's `sealedSecrets`. */
export const digestedFields: Readonly<Record<string, string>> = {
  passwordDigest: "password",
  ownershipTokenDigest: "ownershipToken",
};

const isSealed = (column: string) => column.startsWith("sealed");

/** Throws unless `vault` has the master key of this data. */
export async function assertSealedWith(db: Reader, vault: Vault): Promise<void> {
  const sealed =
    (await db.serverSecret.findFirst())?.sealedValue ??
    (await db.identity.findFirst())?.sealedSecrets;
  if (sealed) vault.open(sealed);
}

/** Seals every secret in every table with another master key, and gives the number of rows. */
export async function reseal(tx: Writer, from: Vault, to: Vault): Promise<number> {
  let count = 0;
  for (const table of allTables().filter(({ columns }) => columns.some(isSealed))) {
    for await (const rows of pagesOf(tx, table)) {
      for (const row of rows) {
        const data = resealed(row, from, to);
        if (Object.keys(data).length === 0) continue;
        await delegateOf(tx, table).updateMany({ where: keyOf(table, row), data });
        count++;
      }
    }
  }
  return count;
}

function resealed(row: AnyRow, from: Vault, to: Vault): AnyRow {
  const data: AnyRow = {};
  for (const [column, stored] of Object.entries(row)) {
    if (typeof stored !== "string") continue;
    if (isSealed(column)) data[column] = to.seal(from.open(stored));

    const field = digestedFields[column];
    const secret =
      field && from.open<Record<string, string | undefined>>(row.sealedSecrets as string)[field];
    if (secret !== undefined) data[column] = to.digest(secret);
  }
  return data;
}
