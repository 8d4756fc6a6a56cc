import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { locales, localized } from "@/protocol/content/locale";
import { idSchema, rule, text } from "@/protocol/content/primitives";
import { generateId } from "@/protocol/crypto/ids";
import { transact, type Context } from "@/server/core/context";
import { compileMail } from "@/server/features/sendings/mail-template";
import { sealTokens } from "../privacy/ownership-tokens";
import { getForm } from "./get";

export const MAX_FORMS = 1000;
const MAX_CONTENT_BYTES = 500_000;

export const formIdSchema = idSchema("FRM");

/** Anything is kept, valid or not, as a form is saved in the middle of being typed. */
export const draftSchema = z
  .record(z.string(), z.unknown())
  .check(
    rule(
      (content) => Buffer.byteLength(JSON.stringify(content)) <= MAX_CONTENT_BYTES,
      localized(
        `A form may be at most ${MAX_CONTENT_BYTES / 1000} kB.`,
        `Ein Formular darf höchstens ${MAX_CONTENT_BYTES / 1000} kB groß sein.`,
      ),
    ),
  );

export const createFormSchema = z.strictObject({ name: text(200, 1), content: draftSchema });

export const saveFormSchema = createFormSchema.extend({
  id: formIdSchema,
  /** The revision that was edited. Without it, whatever is stored is overwritten. */
  revision: z.int32().optional(),
});

export const reminderTextSchema = z.strictObject({
  subject: text(300, 1),
  body: text(10_000, 1).describe("Plain text, with placeholders such as `{{First name}}`."),
  locale: z.enum(locales).optional().describe("The language of dates that are filled in."),
});

export const formSettingsSchema = z.strictObject({
  asksKnownContacts: z
    .boolean()
    .optional()
    .describe(
      "Without `onExistingRelationship`, known contacts who scan a code get `onNewRelationship`.",
    ),
  reminder: reminderTextSchema
    .extend({ daysBefore: z.int().min(1).max(60) })
    .nullable()
    .optional()
    .describe("A Mail to those who have not answered so many days before their Request expires."),
});

export function createForm(
  ctx: Context,
  { name, content }: z.output<typeof createFormSchema>,
): Promise<{ id: string }> {
  return transact(ctx, async ({ db, identity, now, emit }) => {
    if ((await db.form.count({ where: { identityId: identity.id } })) >= MAX_FORMS) {
      throw new PairlineError(
        "error.pairline.forms.tooMany",
        localized(
          `There can be at most ${MAX_FORMS} forms. Delete one first.`,
          `Es kann höchstens ${MAX_FORMS} Formulare geben. Löschen Sie zuerst eines.`,
        ),
      );
    }
    const data = {
      id: generateId("FRM"),
      identityId: identity.id,
      name,
      ...sealTokens(ctx.vault, content),
      createdAt: now(),
      updatedAt: now(),
    };
    emit("pairline.formCreated", { id: data.id, name }, { subject: data.id });
    return db.form.create({ data, select: { id: true } });
  });
}

export function saveForm(
  ctx: Context,
  { id, name, content, revision }: z.output<typeof saveFormSchema>,
): Promise<{ revision: number }> {
  return transact(ctx, async (step) => {
    const stored = await getForm(step, id);
    // A save whose answer was lost is sent again, and is no conflict with itself.
    if (stored.name === name && isDeepStrictEqual(stored.content, content))
      return { revision: stored.revision };
    assertRevision(stored, revision);
    const data = {
      name,
      ...sealTokens(ctx.vault, content),
      revision: stored.revision + 1,
      updatedAt: step.now(),
    };
    step.emit("pairline.formChanged", { id, name }, { subject: id });
    return step.db.form.update({ where: { id }, data, select: { revision: true } });
  });
}

/** These are no part of the content, so they raise no revision and disturb nobody's editing. */
export function configureForm(
  ctx: Context,
  id: string,
  { asksKnownContacts, reminder }: z.output<typeof formSettingsSchema>,
): Promise<void> {
  return transact(ctx, async (step) => {
    const { name } = await getForm(step, id);
    // An unknown placeholder is refused now, rather than on the day.
    if (reminder) await compileMail(step, { locale: "en", ...reminder });
    const data = {
      asksKnownContacts,
      reminder: reminder && JSON.stringify(reminder),
      updatedAt: step.now(),
    };
    await step.db.form.update({ where: { id }, data });
    step.emit("pairline.formChanged", { id, name }, { subject: id });
  });
}

/** Its templates, and the Responses to them, stay. */
export function deleteForm(ctx: Context, id: string): Promise<void> {
  return transact(ctx, async (step) => {
    const { name } = await getForm(step, id);
    await step.db.form.delete({ where: { id } });
    step.emit("pairline.formDeleted", { id, name }, { subject: id });
  });
}

export function assertRevision(stored: { revision: number }, expected: number | undefined): void {
  if (expected === undefined || expected === stored.revision) return;
  throw new PairlineError(
    "error.pairline.forms.changedElsewhere",
    localized(
      "Someone else has changed this form since it was opened.",
      "Jemand anderes hat dieses Formular geändert, seit es geöffnet wurde.",
    ),
    { status: 409 },
  );
}
