import { z } from "zod";
import type { Localized } from "@/protocol/content/locale";
import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import { hintsOf } from "@/server/features/contacts/people";
import { cursorSchema, localeSchema, PAGE_SIZE, pageOf } from "@/server/queries/paging";
import { filenamesOf } from "./documents/copies";
import { contentOf, getSending, getSendingRow } from "./get";
import {
  recipientStatusSchema,
  recipientStatusSql,
  type RecipientStatus,
} from "./recipient-status";

export const listRecipientsSchema = z.strictObject({
  status: recipientStatusSchema.optional(),
  locale: localeSchema,
  cursor: cursorSchema,
});

const withStatus = `
  SELECT x."contactSeq" AS "seq", ${recipientStatusSql("$1")} AS "status"
  FROM "SendingRecipient" x WHERE x."sendingSeq" = $2`;

/** A sending with all that its page shows, but for the people. */
export async function openSending(scope: ReadContext, id: string) {
  const row = await getSendingRow(scope, id);
  const content = contentOf(row);
  const counted = await scope.db.$queryRawUnsafe<{ status: string; count: number | bigint }[]>(
    `SELECT "status", COUNT(*) AS "count" FROM (${withStatus}) s GROUP BY "status"`,
    scope.identity.id,
    row.seq,
  );
  const people = recipientStatusSchema.options.map((status) => [
    status,
    Number(counted.find((group) => group.status === status)?.count ?? 0),
  ]);
  return {
    ...(await getSending(scope, id)),
    people: Object.fromEntries(people) as Record<RecipientStatus, number>,
    text:
      content.kind === "Mail"
        ? content.mail.body
        : content.kind === "Consent"
          ? content.consent
          : content.kind === "Documents"
            ? content.description
            : undefined,
    textFormat: content.kind === "Mail" ? content.mail.bodyFormat : undefined,
    /** Whether it stands still because the Backbone does not take its calls. */
    isHeldUp: await isHeldUp(scope, row.seq),
  };
}

export async function listRecipients(
  scope: ReadContext,
  { id, status, locale, cursor }: z.output<typeof listRecipientsSchema> & { id: string },
) {
  const { db, identity } = scope;
  const { seq: sendingSeq } = await getSendingRow(scope, id);
  const found = await db.$queryRawUnsafe<{ seq: number | bigint; status: RecipientStatus }[]>(
    `SELECT * FROM (${withStatus}) s WHERE "seq" < $3 ${status ? `AND "status" = $4` : ""}
     ORDER BY "seq" DESC LIMIT ${PAGE_SIZE + 1}`,
    identity.id,
    sendingSeq,
    Number(cursor ?? 2 ** 31 - 1),
    ...(status ? [status] : []),
  );

  const numbered = found.map((row) => ({ ...row, seq: Number(row.seq) }));
  return pageOf(numbered, async (shown) => {
    const seqs = { in: shown.map(({ seq }) => seq) };
    const rows = await db.sendingRecipient.findMany({
      where: { sendingSeq, contactSeq: seqs },
      include: { contact: true },
      orderBy: { contactSeq: "desc" },
    });
    const [names, hints, filenames, requests] = await Promise.all([
      db.relationship.findMany({ where: { seq: seqs }, select: { seq: true, peerName: true } }),
      hintsOf(scope, shown),
      filenamesOf(scope, sendingSeq, seqs.in),
      db.request.findMany({
        where: { identityId: identity.id, id: { in: rows.flatMap((row) => row.subject ?? []) } },
        select: { id: true, responseCreatedAt: true },
      }),
    ]);

    return rows.map(({ contactSeq, contact, subject, reason }) => {
      const request = requests.find((one) => one.id === subject);
      return {
        relationshipId: contact.relationshipId,
        peer: contact.peer,
        name: names.find(({ seq }) => seq === contactSeq)?.peerName ?? null,
        hint: hints.get(contactSeq),
        reference: contact.reference,
        status: shown.find(({ seq }) => seq === contactSeq)?.status ?? "Waiting",
        reason: reason ? fromJson<Localized>(reason)[locale] : undefined,
        requestId: request?.id,
        answeredAt: request?.responseCreatedAt?.toISOString(),
        filenames: filenames(contactSeq),
      };
    });
  });
}

async function isHeldUp({ db, identity }: ReadContext, sendingSeq: number): Promise<boolean> {
  const queued = await db.sendingRecipient.findMany({
    where: { sendingSeq, status: "Queued" },
    select: { subject: true },
  });
  const subject = { in: queued.flatMap((row) => row.subject ?? []) };
  const where = { identityId: identity.id, subject, lastError: { not: null } };
  return (await db.job.count({ where })) > 0;
}
