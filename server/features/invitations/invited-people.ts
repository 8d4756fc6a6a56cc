import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import { recogniseColumns } from "./headings";
import { compileText } from "./placeholders";

/** What the office's list says about the person whom a personal code was made for. */
export interface ListEntry {
  listId: string;
  listName: string;
  row: number;
  name?: string;
  reference?: string;
  /** Every filled cell but the reference, under its heading. */
  fields: { column: string; value: string }[];
}

interface StoredEntry {
  row: number;
  cells: string;
  list: { id: string; name: string; recipe: string };
}

export const entrySelection = {
  row: true,
  cells: true,
  list: { select: { id: true, name: true, recipe: true } },
} as const;

/** The row behind each of these templates that is a personal code, by the template's id. */
export async function findListEntries(
  { db, identity }: ReadContext,
  templateIds: string[],
): Promise<Map<string, ListEntry>> {
  const templates = await db.template.findMany({
    where: { identityId: identity.id, id: { in: templateIds }, isPersonal: true },
    select: { id: true, invitation: { select: entrySelection } },
  });
  return new Map(
    templates.flatMap(({ id, invitation }) => (invitation ? [[id, presentEntry(invitation)]] : [])),
  );
}

export function presentEntry({ row, list, ...stored }: StoredEntry): ListEntry {
  const { columns, referenceColumn } = fromJson<{ columns: string[]; referenceColumn?: number }>(
    list.recipe,
  );
  const cells = fromJson<string[]>(stored.cells);
  return {
    listId: list.id,
    listName: list.name,
    row,
    name: nameReader(columns)(cells),
    reference: cells[referenceColumn ?? -1],
    fields: columns.flatMap((column, index) => {
      const value = cells[index];
      return value && index !== referenceColumn ? { column, value } : [];
    }),
  };
}

/** Gives a row's person their name, where the headings tell which columns hold it. */
export function nameReader(columns: readonly string[]) {
  const { fullName, surname, givenName } = recogniseColumns(columns);
  const nameFor = compileText(fullName ?? surname ?? givenName ?? "", columns);
  return (cells: readonly string[]) => nameFor(cells).trim() || undefined;
}
