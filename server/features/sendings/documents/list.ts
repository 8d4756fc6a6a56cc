import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import type { ReadContext } from "@/server/core/context";
import { hintsOf } from "@/server/features/contacts/people";
import { cursorSchema, PAGE_SIZE, pageOf } from "@/server/queries/paging";
import { countPeople } from "./copies";
import { getDraft } from "./draft";
import { suggestMatching } from "./suggest";

const documentStatusSchema = z.enum(["Matched", "Chosen", "NoMatch", "Ambiguous", "Duplicate"]);
const WITH_RECIPIENT = ["Matched", "Chosen"];

export const documentObject = z
  .object({
    number: z.int(),
    filename: z.string(),
    size: z.int(),
    status: documentStatusSchema,
    recipients: z.array(
      z.object({
        relationshipId: z.string(),
        peer: z.string(),
        name: z.string().nullable(),
        reference: z.string().nullable(),
      }),
    ),
  })
  .meta({ id: "SendingDocument" });

export const listDocumentsSchema = z.strictObject({
  only: z.enum(["matched", "unmatched"]).optional(),
  cursor: cursorSchema,
});

/** A Draft's documents in the order of their upload, each with those who would get it. */
export async function listDocuments(
  scope: ReadContext,
  { id, only, cursor }: z.output<typeof listDocumentsSchema> & { id: string },
) {
  const { db } = scope;
  const { seq: sendingSeq, content } = await getDraft(scope, id);
  const statuses = { matched: { in: WITH_RECIPIENT }, unmatched: { notIn: WITH_RECIPIENT } };
  const [found, matched, unmatched] = await Promise.all([
    db.sendingDocument.findMany({
      where: { sendingSeq, status: only && statuses[only], seq: { gt: Number(cursor ?? 0) } },
      select: { seq: true, filename: true, size: true, status: true },
      orderBy: { seq: "asc" },
      take: PAGE_SIZE + 1,
    }),
    db.sendingDocument.count({ where: { sendingSeq, status: statuses.matched } }),
    db.sendingDocument.count({ where: { sendingSeq, status: statuses.unmatched } }),
  ]);

  const page = await pageOf(found, async (rows) => {
    const recipients = await db.sendingCopy.findMany({
      where: { documentSeq: { in: rows.map(({ seq }) => seq) } },
      include: { contact: true },
    });
    const contacts = recipients.map(({ contact }) => contact);
    const hints = await hintsOf(scope, contacts);
    const names = await db.relationship.findMany({
      where: { seq: { in: contacts.map(({ seq }) => seq) } },
      select: { seq: true, peerName: true },
    });
    return rows.map(({ seq, status, ...document }) => ({
      ...document,
      number: seq,
      status: documentStatusSchema.parse(status),
      recipients: recipients
        .filter(({ documentSeq }) => documentSeq === seq)
        .map(({ contact }) => ({
          relationshipId: contact.relationshipId,
          peer: contact.peer,
          name: names.find((row) => row.seq === contact.seq)?.peerName ?? null,
          reference: contact.reference,
          hint: hints.get(contact.seq),
        })),
    }));
  });
  const { matching } = content;
  return {
    ...page,
    ...(await countPeople(scope, sendingSeq)),
    matched,
    unmatched,
    matching,
    suggested: matched === 0 ? await suggestMatching(scope, page.items, matching) : undefined,
  };
}

/** A Draft's document, for a look before it goes out. */
export async function readDocument(scope: ReadContext, id: string, seq: number) {
  const { seq: sendingSeq } = await getDraft(scope, id);
  const row = await scope.db.sendingDocument.findFirst({ where: { sendingSeq, seq } });
  if (!row?.content) throw notFound("document", String(seq));
  return { content: row.content, filename: row.filename, mimetype: "application/pdf" };
}
