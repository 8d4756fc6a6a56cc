import { z } from "zod";
import { mailSchema } from "@/protocol/content/carriers";
import { invalidValue } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import { filled, idSchema, text } from "@/protocol/content/primitives";
import { requestSchema, type Request } from "@/protocol/content/requests";
import { generateId } from "@/protocol/crypto/ids";
import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import { getFileRow } from "@/server/core/files/get";
import { getWording } from "@/server/features/consents/wordings";
import { wordingIdSchema } from "@/server/features/contacts/filter";
import { personOf } from "@/server/features/contacts/people";
import { recordsOf } from "@/server/features/contacts/records";
import {
  awaitRegister,
  findSelected,
  selectContacts,
  selectionSchema,
} from "@/server/features/contacts/selection";
import { requestOf } from "@/server/features/forms/asking";
import { assertRevision, formIdSchema } from "@/server/features/forms/edit";
import { getForm } from "@/server/features/forms/get";
import { placeholdersIn } from "@/server/features/invitations/placeholders";
import { requestWithSender } from "@/server/features/organisation/with-sender";
import { localeSchema } from "@/server/queries/paging";
import { getSending } from "./get";
import { compileMail, fillMail } from "./mail-template";
import type { Sending, SendingContent } from "./objects";

/** Signalled when a sending has people waiting. */
export const SENDINGS_CHANGED = "sendings";

const to = selectionSchema;

export const mailSendingSchema = z.strictObject({
  kind: z.literal("Mail"),
  to,
  subject: text(300).check(filled("Enter a subject.", "Geben Sie einen Betreff ein.")),
  body: mailSchema.shape.body.describe("It may hold placeholders such as `{{First name}}`."),
  bodyFormat: mailSchema.shape.bodyFormat,
  attachments: z.array(idSchema("FIL")).max(20).optional(),
  formId: formIdSchema.optional().describe("The form that it reminds of."),
  locale: localeSchema
    .optional()
    .describe("The language of dates and countries that are filled in."),
});

export const startSendingSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("Form"),
    to,
    formId: formIdSchema,
    revision: z.int32().optional(),
  }),
  mailSendingSchema,
  z.strictObject({
    kind: z.literal("Consent"),
    to,
    wordingId: wordingIdSchema,
    description: text(500).optional(),
    locale: localeSchema.optional(),
  }),
]);

export const startErasureSchema = z.strictObject({ to });

type Input =
  z.output<typeof startSendingSchema> | ({ kind: "Erasure" } & z.output<typeof startErasureSchema>);

const consentTitle = localized("Your consent", "Ihre Einwilligung");

/** Fixes who gets what. The people are then worked through in the background. */
export async function startSending(ctx: Context, input: Input): Promise<Sending> {
  if (input.to.filter || input.kind === "Mail") await awaitRegister(ctx);
  return transact(ctx, (step) => startSendingIn(step, input));
}

export async function startSendingIn(step: Step, input: Input): Promise<Sending> {
  const plan = await planFor(step, input);
  const people = await selectContacts(step, input.to, "to");
  if (people.length === 0)
    throw invalidValue(["to"], localized("Nobody is selected.", "Niemand ist ausgewählt."));

  const formId = "formId" in input ? input.formId : undefined;
  const { id, seq } = await insertSending(step, { ...plan, formId, total: people.length });
  await step.db.insert(
    "SendingRecipient",
    people.map((person) => ({ sendingSeq: seq, contactSeq: person.seq, status: "Waiting" })),
  );
  return announceStart(step, id);
}

/** Without people, it is a Draft. */
export function insertSending(
  { db, identity, actor, now }: Step,
  sending: { title: string; content: SendingContent; total: number; formId?: string },
) {
  const data = {
    ...sending,
    identityId: identity.id,
    id: generateId("SND"),
    kind: sending.content.kind,
    content: JSON.stringify(sending.content),
    status: sending.total > 0 ? "Running" : "Draft",
    actor: `${actor.kind}:${actor.name}`,
    createdAt: now(),
  };
  return db.sending.create({ data, select: { id: true, seq: true } });
}

export async function announceStart(step: Step, id: string): Promise<Sending> {
  const sending = await getSending(step, id);
  step.emit("pairline.sendingStarted", sending, { subject: id });
  step.signal(SENDINGS_CHANGED);
  return sending;
}

/** The Mail as the first of its recipients would get it. */
export async function previewMail(scope: ReadContext, input: z.output<typeof mailSendingSchema>) {
  const mail = await compileMail(scope, { ...input, locale: input.locale ?? "en" });
  const [first] = await findSelected(scope, input.to, "to");
  if (!first) return null;
  const [person, recordOf] = await Promise.all([
    personOf(scope, first.peer),
    recordsOf(scope, [first]),
  ]);
  return { person, ...fillMail(mail, person.name, recordOf(first)) };
}

async function planFor(
  scope: ReadContext,
  input: Input,
): Promise<{ title: string; content: SendingContent }> {
  switch (input.kind) {
    case "Erasure":
      return { title: "", content: { kind: "Erasure" } };

    case "Form": {
      const form = await getForm(scope, input.formId);
      assertRevision(form, input.revision);
      const request = requestOf(form);
      assertSendable(scope, request);
      const content = { kind: "Form", request: await requestWithSender(scope, request) } as const;
      return { title: form.name, content };
    }

    case "Mail": {
      const attachments = [...new Set(input.attachments)];
      for (const id of attachments) await getFileRow(scope, id);
      const mail = await compileMail(scope, { ...input, locale: input.locale ?? "en" });
      return { title: input.subject, content: { kind: "Mail", mail, attachments } };
    }

    case "Consent": {
      const wording = await getWording(scope, input.wordingId);
      const locale: Locale = input.locale ?? "en";
      const item = {
        "@type": "ConsentRequestItem",
        mustBeAccepted: false,
        requiresInteraction: true,
      };
      const asked = parse(requestSchema, {
        title: consentTitle[locale],
        description: input.description || undefined,
        items: [{ ...item, ...wording }],
      });
      const request = await requestWithSender(scope, asked);
      const title = [...wording.consent].slice(0, 200).join("");
      return { title, content: { kind: "Consent", request, consent: wording.consent } };
    }
  }
}

/** What would fail for everyone is refused at once. */
function assertSendable({ now }: ReadContext, request: Request): void {
  if (request.expiresAt && new Date(request.expiresAt) <= now()) {
    const message = localized(
      "The form's deadline has passed. Set a later one first.",
      "Die Frist des Formulars ist abgelaufen. Legen Sie zuerst eine spätere fest.",
    );
    throw invalidValue(["formId"], message);
  }
  const [placeholder] = placeholdersIn(JSON.stringify(request));
  if (placeholder === undefined) return;
  const message = localized(
    `The form holds {{${placeholder}}}, which only an invitation list fills in.`,
    `Das Formular enthält {{${placeholder}}}; das füllt nur eine Einladungsliste aus.`,
  );
  throw invalidValue(["formId"], message);
}
