import { setImmediate } from "node:timers/promises";
import { z } from "zod";
import { locales, type Locale } from "@/protocol/content/locale";
import { presentReference, type ReferenceParts } from "@/server/core/references";
import type { ReadContext } from "@/server/core/context";
import type { Cells } from "@/server/spreadsheet/grid";
import { findAnswers } from "./answers";
import { cellsOf } from "./cells";
import { earlierOf, lastDayOf } from "./expiry";
import { deadlineOf, getListRow, recipeOf, type ListRow } from "./get";
import { nameReader } from "./invited-people";
import { invitationStatusSchema, type Invitation, type InvitationStatus } from "./objects";
import { findStatuses, isAnswered, type RowFilter } from "./status";

export const rowNumberSchema = z.coerce.number().int().min(1).max(1_048_576);

export const rowFilterSchema = z.strictObject({
  status: invitationStatusSchema.optional(),
  round: rowNumberSchema.optional(),
  row: rowNumberSchema.optional(),
  search: z.string().max(200).optional().describe("Words that the row's cells all have to hold."),
});

export const rowPageSchema = rowFilterSchema.extend({
  limit: z.coerce.number().int().min(1).max(1000).default(50),
  cursor: z
    .string()
    .regex(/^\d{1,7}$/)
    .optional(),
  language: z.enum(locales).default("en"),
});

export async function pageOfRows(
  scope: ReadContext,
  id: string,
  input: z.output<typeof rowPageSchema>,
) {
  const { limit, cursor, language, ...filter } = input;
  const list = await getListRow(scope, id);
  const found = await findStatuses(scope, list.seq, filter, {
    after: Number(cursor ?? 0),
    limit: limit + 1,
  });
  return {
    items: (await loadRows(scope, list, found.slice(0, limit), language)).map(
      ({ values, ...row }) => row,
    ),
    nextCursor: found.length > limit ? String(found[limit - 1]?.row) : null,
  };
}

const batchSize = 250;

/** Every matching row in the order of the file, with only one batch in memory. */
export async function* eachRow(
  scope: ReadContext,
  list: ListRow,
  filter: RowFilter,
  locale: Locale = "en",
) {
  for (let after: number | undefined = 0; after !== undefined;) {
    const found = await findStatuses(scope, list.seq, filter, { after, limit: batchSize });
    yield* await loadRows(scope, list, found, locale);
    after = found[batchSize - 1]?.row;
    // SQLite answers without leaving the event loop, so a long list has to make room itself.
    await setImmediate();
  }
}

async function loadRows(
  scope: ReadContext,
  list: ListRow,
  found: { row: number; status: InvitationStatus }[],
  locale: Locale,
): Promise<(Invitation & Cells)[]> {
  const rows = await scope.db.invitation.findMany({
    where: { listSeq: list.seq, row: { in: found.map(({ row }) => row) } },
    select: {
      row: true,
      round: true,
      cells: true,
      cellValues: true,
      template: {
        select: { id: true, expiresAt: true, sealedSecrets: true, allocationsExhaustedAt: true },
      },
      isRenewing: true,
    },
  });
  const stored = new Map(rows.map((row) => [row.row, row]));
  const answered = found.filter(({ status }) => isAnswered(status));
  const templateIds = answered.flatMap(({ row }) => stored.get(row)?.template?.id ?? []);
  const answers = await findAnswers(scope, templateIds, locale);

  const { columns, referenceColumn, timeZone } = recipeOf(list);
  const nameOf = nameReader(columns);
  const deadline = deadlineOf(list);
  const emails = list.emailColumn
    ? await findEmails(
        scope,
        rows.flatMap(({ template }) => template?.id ?? []),
      )
    : undefined;

  return found.flatMap(({ row, status }) => {
    const invitation = stored.get(row);
    if (!invitation) return [];
    const { round } = invitation;
    const template = invitation.isRenewing && !isAnswered(status) ? null : invitation.template;
    const expiresAt = template?.expiresAt ? earlierOf(template.expiresAt, deadline) : undefined;
    const { cells, values } = cellsOf(invitation);
    const access =
      template &&
      presentReference(scope, template, scope.vault.open<ReferenceParts>(template.sealedSecrets));
    return {
      row,
      status,
      round,
      name: nameOf(cells),
      reference: cells[referenceColumn ?? -1],
      cells,
      values,
      templateId: template?.id,
      link: access?.reference.url,
      pin: access?.passwordProtection?.password,
      expiresAt: expiresAt?.toISOString(),
      lastDay: expiresAt && lastDayOf(expiresAt, timeZone),
      openedAt: template?.allocationsExhaustedAt?.toISOString(),
      email: emails?.get(template?.id ?? ""),
      answers: [],
      ...answers.get(template?.id ?? ""),
    };
  });
}

async function findEmails({ db, identity }: ReadContext, templateIds: string[]) {
  const emails = await db.email.findMany({
    where: { identityId: identity.id, subject: { in: templateIds } },
  });
  return new Map(
    emails.map(({ subject, status, reason, sentAt }) => [
      subject,
      { status, reason: reason ?? undefined, sentAt: sentAt?.toISOString() } as Invitation["email"],
    ]),
  );
}
