import { z } from "zod";
import { foldForSearch } from "@/server/db/columns";
import { cursorSchema, PAGE_SIZE, searchSchema } from "@/server/queries/paging";
import type { ReadContext } from "@/server/core/context";

export const listFormsSchema = z.strictObject({ search: searchSchema, cursor: cursorSchema });

/** The most recently changed first. Their number is capped, so the names are searched in memory. */
export async function listForms(
  { db, identity }: ReadContext,
  { search, cursor }: z.output<typeof listFormsSchema>,
) {
  const identityId = identity.id;
  const all = await db.form.findMany({
    where: { identityId },
    select: { id: true, name: true, updatedAt: true },
    orderBy: [{ updatedAt: "desc" }, { id: "asc" }],
  });
  const matches = all.filter(({ name }) => foldForSearch(name).includes(foldForSearch(search)));
  const end = Number(cursor ?? 0) + PAGE_SIZE;
  const shown = matches.slice(end - PAGE_SIZE, end);

  const templates = await db.template.groupBy({
    by: ["formId"],
    where: { identityId, formId: { in: shown.map(({ id }) => id) }, isPersonal: false },
    _count: true,
  });
  return {
    items: shown.map(({ id, name, updatedAt }) => ({
      id,
      name,
      updatedAt: updatedAt.toISOString(),
      templates: templates.find(({ formId }) => formId === id)?._count ?? 0,
    })),
    nextCursor: end < matches.length ? String(end) : null,
  };
}
