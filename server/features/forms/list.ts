import { z } from "zod";
import { foldForSearch } from "@/server/db/columns";
import { cursorSchema, PAGE_SIZE, searchSchema } from "@/server/queries/paging";
import type { ReadContext } from "@/server/core/context";

export const listFormsSchema = z.strictObject({ search: searchSchema, cursor: cursorSchema });

/** The most recently changed first. Their number is capped, so the names are searched in memory. */
export async function listForms(
  scope: ReadContext,
  { search, cursor }: z.output<typeof listFormsSchema>,
) {
  const { db, identity } = scope;
  const all = await allForms(scope);
  const matches = all.filter(({ name }) => foldForSearch(name).includes(foldForSearch(search)));
  const end = Number(cursor ?? 0) + PAGE_SIZE;
  const shown = matches.slice(end - PAGE_SIZE, end);

  const templates = await db.template.groupBy({
    by: ["formId"],
    where: {
      identityId: identity.id,
      formId: { in: shown.map(({ id }) => id) },
      isPersonal: false,
    },
    _count: true,
  });
  return {
    items: shown.map(({ id, name, updatedAt }) => ({
      id,
      name,
      updatedAt,
      templates: templates.find(({ formId }) => formId === id)?._count ?? 0,
    })),
    nextCursor: end < matches.length ? String(end) : null,
  };
}

/** Without their contents, which may be 500 kB each. */
export async function allForms({ db, identity }: ReadContext) {
  const rows = await db.form.findMany({
    where: { identityId: identity.id },
    select: { id: true, name: true, revision: true, updatedAt: true },
    orderBy: [{ updatedAt: "desc" }, { id: "asc" }],
  });
  return rows.map((row) => ({ ...row, updatedAt: row.updatedAt.toISOString() }));
}
