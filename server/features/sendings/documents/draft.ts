import { z } from "zod";
import { invalidValue, notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled, idSchema, text } from "@/protocol/content/primitives";
import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import { awaitRegister, selectContacts } from "@/server/features/contacts/selection";
import { contentOf, getSending, getSendingRow, wrongStatus } from "../get";
import type { Matching, Sending } from "../objects";
import { announceStart, insertSending } from "../start";
import { countPeople } from "./copies";
import { matchDocuments, matchingSchema } from "./match";

/** A Draft holds people's documents, so it does not stay for long. */
const DRAFT_DAYS = 7;

export const createHandOutSchema = z.strictObject({
  title: text(200).trim().check(filled("Enter a title.", "Geben Sie einen Titel ein.")),
  description: text(500).optional(),
  matching: matchingSchema.prefault({}),
});

export const documentNumberSchema = z.coerce
  .number()
  .int()
  .min(1)
  .max(2 ** 31 - 1);
export const chooseRecipientSchema = z.strictObject({ relationshipId: idSchema("REL") });
export const startHandOutSchema = z.strictObject({ leaveOutUnmatched: z.boolean().default(false) });

export async function getDraft(scope: ReadContext, id: string) {
  const row = await getSendingRow(scope, id);
  const content = contentOf(row);
  if (row.status === "Draft" && content.kind === "Documents") return { ...row, content };
  throw wrongStatus(
    localized(
      "This sending has begun, so its documents cannot be changed.",
      "Dieser Versand hat begonnen; seine Dokumente lassen sich nicht mehr ändern.",
    ),
  );
}

export function createHandOut(
  ctx: Context,
  { title, description, matching }: z.output<typeof createHandOutSchema>,
): Promise<Sending> {
  const content = { kind: "Documents", description: description || undefined, matching } as const;
  return transact(ctx, async (step) =>
    getSending(step, (await insertSending(step, { title, content, total: 0 })).id),
  );
}

/** Changes a Draft, and matches its documents again. */
export async function editDraft(
  ctx: Context,
  id: string,
  edit: (step: Step, sendingSeq: number) => Promise<unknown>,
): Promise<Sending> {
  await awaitRegister(ctx);
  return transact(ctx, async (step) => {
    await edit(step, (await getDraft(step, id)).seq);
    const { seq, content } = await getDraft(step, id);
    await matchDocuments(step, seq, content.matching);
    const { people: total } = await countPeople(step, seq);
    await step.db.sending.updateMany({ where: { seq }, data: { total } });
    return getSending(step, id);
  });
}

export function setMatching(ctx: Context, id: string, matching: Matching): Promise<Sending> {
  return editDraft(ctx, id, async (step, seq) => {
    const content = JSON.stringify({ ...(await getDraft(step, id)).content, matching });
    await step.db.sending.updateMany({ where: { seq }, data: { content } });
  });
}

export function removeDocument(ctx: Context, id: string, seq: number): Promise<Sending> {
  return editDraft(ctx, id, ({ db }, sendingSeq) =>
    db.sendingDocument.deleteMany({ where: { sendingSeq, seq } }),
  );
}

/** A choice by hand goes before any match. */
export function chooseRecipient(
  ctx: Context,
  id: string,
  documentSeq: number,
  relationshipId: string,
) {
  return editDraft(ctx, id, async (step, sendingSeq) => {
    const { db } = step;
    const [person] = await selectContacts(step, { ids: [relationshipId] }, "relationshipId");
    const document = { sendingSeq, seq: documentSeq };
    if (!person || (await db.sendingDocument.count({ where: document })) === 0)
      throw notFound("document", String(documentSeq));

    await db.sendingCopy.deleteMany({ where: { documentSeq } });
    await db.insert("SendingCopy", [{ documentSeq, contactSeq: person.seq, sendingSeq }]);
    await db.sendingDocument.updateMany({ where: document, data: { status: "Chosen" } });
  });
}

/** Sends the documents to exactly those whom the Draft shows. Nothing is matched again. */
export function startHandOut(
  ctx: Context,
  { id, leaveOutUnmatched }: z.output<typeof startHandOutSchema> & { id: string },
): Promise<Sending> {
  return transact(ctx, async (step) => {
    const { db } = step;
    const { seq } = await getDraft(step, id);
    const copies = await db.sendingCopy.findMany({ where: { sendingSeq: seq } });
    const people = [...new Set(copies.map(({ contactSeq }) => contactSeq))];
    const total = people.length;
    if (total === 0)
      throw invalidValue(
        [],
        localized("No document has a recipient.", "Kein Dokument hat einen Empfänger."),
      );

    const { count } = await db.sendingDocument.deleteMany({
      where: { sendingSeq: seq, status: { notIn: ["Matched", "Chosen"] } },
    });
    if (count > 0 && !leaveOutUnmatched) {
      throw new PairlineError(
        "error.pairline.sendings.unmatchedDocuments",
        localized(
          `Documents without a recipient: ${count}.`,
          `Dokumente ohne Empfänger: ${count}.`,
        ),
        { status: 409 },
      );
    }
    await db.insert(
      "SendingRecipient",
      people.map((contactSeq) => ({ sendingSeq: seq, contactSeq, status: "Waiting" })),
    );
    const actor = `${step.actor.kind}:${step.actor.name}`;
    const data = { status: "Running", total, actor, createdAt: step.now() };
    await db.sending.updateMany({ where: { seq }, data });
    return announceStart(step, id);
  });
}

export async function discardOldDrafts(ctx: Context): Promise<void> {
  const createdAt = { lt: new Date(ctx.now().getTime() - DRAFT_DAYS * 86_400_000) };
  const where = { identityId: ctx.identity.id, status: "Draft", createdAt };
  if ((await ctx.db.sending.count({ where })) > 0)
    await transact(ctx, ({ db }) => db.sending.deleteMany({ where }));
}
