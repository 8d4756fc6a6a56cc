import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import type { ReadContext } from "@/server/core/context";
import { getTemplateRow, presentTemplate, type TemplateRow } from "@/server/core/templates/get";
import { formIdSchema } from "./edit";

// Our own templates as the console shows them, whether they were made from a form or by the API.

export const listPublishedSchema = z.strictObject({
  formId: formIdSchema.optional(),
  cursor: cursorSchema,
});

export async function listPublished(
  scope: ReadContext,
  { formId, cursor }: z.output<typeof listPublishedSchema>,
) {
  const found = await scope.db.template.findMany({
    where: {
      identityId: scope.identity.id,
      isOwn: true,
      isPersonal: false,
      formId,
      seq: before(cursor),
    },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => rows.map(await summariser(scope, rows)));
}

export async function getPublished(
  scope: ReadContext,
  id: string,
  { withPassword }: { withPassword: boolean },
) {
  const row = await getTemplateRow(scope, id);
  if (!row.isOwn) throw notFound("own RelationshipTemplate", id);
  const { content, reference, passwordProtection, forIdentity } = presentTemplate(scope, row);
  return {
    ...(await summariser(scope, [row]))(row),
    content,
    link: reference.url,
    forIdentity,
    password: withPassword ? passwordProtection?.password : undefined,
    autoAccept: row.autoAccept,
  };
}

/** Looks up the forms and the people of all these templates at once. */
async function summariser({ db, identity, now }: ReadContext, rows: readonly TemplateRow[]) {
  const identityId = identity.id;
  const [forms, people] = await Promise.all([
    db.form.findMany({
      where: { identityId, id: { in: rows.flatMap(({ formId }) => formId ?? []) } },
      select: { id: true, name: true },
    }),
    db.relationship.groupBy({
      by: ["templateId", "status"],
      where: { identityId, templateId: { in: rows.map(({ id }) => id) } },
      _count: true,
    }),
  ]);

  return (row: TemplateRow) => {
    const count = (status: string) =>
      people.find((group) => group.templateId === row.id && group.status === status)?._count ?? 0;
    return {
      id: row.id,
      title: row.title,
      form: forms.find(({ id }) => id === row.formId),
      state: stateOf(row, now()),
      protection: protectionOf(row),
      createdAt: row.createdAt.toISOString(),
      expiresAt: row.expiresAt?.toISOString(),
      maxUses: row.maxNumberOfAllocations,
      pending: count("Pending"),
      active: count("Active"),
    };
  };
}

function stateOf({ expiresAt, allocationsExhaustedAt }: TemplateRow, now: Date) {
  if (expiresAt && expiresAt <= now) return "expired" as const;
  return allocationsExhaustedAt ? ("usedUp" as const) : ("open" as const);
}

function protectionOf({ passwordDigest, passwordIsPin }: TemplateRow) {
  if (passwordDigest === null) return "none" as const;
  return passwordIsPin ? ("pin" as const) : ("password" as const);
}
