import { z } from "zod";
import { notFound, PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled, idSchema, text } from "@/protocol/content/primitives";
import { generateId } from "@/protocol/crypto/ids";
import { transact, withId, type Context, type ReadContext, type Step } from "@/server/core/context";
import { MAX_FIELDS, storeFields } from "./fields";
import type { Match } from "./filter";
import { ensureContacts, reindex } from "./register";

const MAX_NOTES = 200;

const contactId = { id: idSchema("REL") };
const required = (max: number) =>
  text(max).trim().check(filled("Must not be empty.", "Darf nicht leer sein."));

export const saveRecordSchema = z.strictObject({
  ...contactId,
  reference: text(100).trim(),
  fields: z
    .array(z.strictObject({ heading: required(220), value: required(10_000) }))
    .max(MAX_FIELDS),
});
export const addNoteSchema = z.strictObject({ ...contactId, text: required(5000) });
export const deleteNoteSchema = z.strictObject({ ...contactId, noteId: idSchema("NTE") });

export async function findContact(scope: ReadContext, id: string): Promise<Match> {
  const row = await scope.db.relationship.findFirst({
    where: withId(scope, id),
    select: { seq: true, id: true, peer: true },
  });
  if (!row) throw notFound("Relationship", id);
  return row;
}

/** Sets what the office itself knows about a contact. */
export function saveRecord(ctx: Context, input: z.output<typeof saveRecordSchema>) {
  return edit(ctx, input.id, async (step, seq) => {
    await step.db.contact.updateMany({
      where: { seq },
      data: { reference: input.reference || null },
    });
    await storeFields(step, seq, input.fields);
  });
}

export function addNote(ctx: Context, input: z.output<typeof addNoteSchema>) {
  return edit(ctx, input.id, async ({ db, actor, now }, contactSeq) => {
    if ((await db.contactNote.count({ where: { contactSeq } })) >= MAX_NOTES) {
      throw new PairlineError(
        "error.pairline.contacts.tooManyNotes",
        localized(
          `A contact can have at most ${MAX_NOTES} notes. Delete one first.`,
          `Ein Kontakt kann höchstens ${MAX_NOTES} Notizen haben. Löschen Sie zuerst eine.`,
        ),
      );
    }
    const note = { id: generateId("NTE"), text: input.text, author: actor.name, createdAt: now() };
    await db.insert("ContactNote", [{ ...note, contactSeq }]);
  });
}

export function deleteNote(ctx: Context, { id, noteId }: z.output<typeof deleteNoteSchema>) {
  return edit(ctx, id, async ({ db }, contactSeq) => {
    await db.contactNote.deleteMany({ where: { contactSeq, id: noteId } });
  });
}

function edit(ctx: Context, id: string, change: (step: Step, seq: number) => Promise<void>) {
  return transact(ctx, async (step) => {
    const contact = await findContact(step, id);
    await ensureContacts(step, [contact]);
    await change(step, contact.seq);
    await reindex(step, contact.peer);
  });
}
