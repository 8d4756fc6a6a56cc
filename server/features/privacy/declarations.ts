import type { Prisma } from "@/server/db/client";
import { contactTables } from "../contacts/personal-data";
import { formTables } from "../forms/personal-data";
import { restTables } from "../idempotency/personal-data";
import { invitationTables } from "../invitations/personal-data";
import { attributeTables } from "../personal-data/attributes";
import { authTables } from "../personal-data/auth";
import { backboneTables } from "../personal-data/backbone";
import { coreTables } from "../personal-data/core";
import type { PersonalTable, Table } from "../personal-data/declare";
import { deliveryTables } from "../personal-data/delivery";
import { privacyTables } from "../personal-data/privacy";

type Model = Prisma.ModelName;

/**
 * A model that is missing here does not compile: declare it in its feature's `personal-data.ts`.
 * Erasure goes through the tables from the last to the first, so a feature still finds the core's rows.
 */
export const declarations: { [M in Model]: Table<M> } = {
  ...attributeTables,
  ...coreTables,
  ...deliveryTables,
  ...backboneTables,
  ...authTables,
  ...privacyTables,
  ...restTables,
  ...formTables,
  ...invitationTables,
  ...contactTables,
};

/** A declaration as the code that serves all tables sees it. */
export type AnyTable = Omit<PersonalTable<Model>, "columns"> & {
  model: Model;
  columns: Record<string, string>;
  rowsKeeping?: Table<Model>["rowsKeeping"];
};

export const declaredTables = Object.entries(declarations).map(([model, table]) => ({
  ...table,
  model,
})) as (Partial<AnyTable> & Pick<AnyTable, "model" | "columns">)[];

export const personalTables = declaredTables.filter((table): table is AnyTable => !!table.rowsOf);

export function columnsOf({ columns }: AnyTable, ...kinds: string[]): string[] {
  return Object.keys(columns).filter((column) => kinds.includes(columns[column] ?? ""));
}
