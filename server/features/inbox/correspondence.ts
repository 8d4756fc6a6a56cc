import { z } from "zod";
import { mailSchema } from "@/protocol/content/carriers";
import { notFound } from "@/protocol/content/errors";
import type { Locale } from "@/protocol/content/locale";
import { addressSchema, idSchema, text } from "@/protocol/content/primitives";
import type { Context, ReadContext } from "@/server/core/context";
import { offersFor } from "@/server/features/forms/offers";
import { getMessage } from "@/server/core/messages/get";
import { sendMessage } from "@/server/core/messages/send";
import { findRequestRow, presentRequest, type RequestRow } from "@/server/core/requests/get";
import { namedAttributes } from "@/server/features/responses/answers";
import { withCurrentAnswers } from "@/server/features/responses/current-answers";
import { wasWithdrawn } from "@/server/features/forms/withdraw";
import { clerksOf, conversationWith } from "./mail";
import { undecided } from "./inbox";
import { personOf } from "@/server/features/contacts/people";

/** A Request of either direction. One that waits for us comes with our Attributes that fit it. */
export async function openRequest(scope: ReadContext, id: string, locale: Locale = "en") {
  const row = await findRequestRow(scope, id);
  if (!row) throw notFound("Request", id);
  const request = presentRequest(row);
  const needsDecision = !request.isOwn && undecided.includes(request.status);

  return {
    request,
    formId: row.formId,
    isWithdrawn: row.isOwn && wasWithdrawn(row),
    changes: row.isOwn ? await changesSince(scope, row, locale) : [],
    person: await personOf(scope, request.peer),
    attributes: await namedAttributes(scope, [request.response?.content]),
    offers: needsDecision ? await offersFor(scope, request) : null,
  };
}

/** The details that have changed since this Request was answered, and the consents that were withdrawn. */
async function changesSince(scope: ReadContext, row: RequestRow, locale: Locale) {
  const [answered] = await withCurrentAnswers(scope, [row], locale);
  return (answered?.answers ?? []).flatMap(({ label, text, original }) =>
    original ? { label, text } : [],
  );
}

export async function openMessage(scope: Context, id: string) {
  const { attachments, ...message } = await getMessage(scope, id);
  const peer = message.isOwn ? (message.recipients[0]?.address ?? "") : message.createdBy;
  return {
    message,
    ...(await clerksOf(scope, [id]))(id),
    person: await personOf(scope, peer),
    conversation: await conversationWith(scope, peer, id),
    // Without their keys and ownership tokens, which a viewer has no business with.
    attachments: attachments.map(({ id, filename, filesize }) => ({ id, filename, filesize })),
  };
}

export const sendMailSchema = z.strictObject({
  peer: addressSchema,
  subject: text(300, 1),
  body: mailSchema.shape.body,
  bodyFormat: mailSchema.shape.bodyFormat,
  attachments: z.array(idSchema("FIL")).max(20).default([]),
});

export async function sendMail(
  ctx: Context,
  { peer, attachments, ...text }: z.output<typeof sendMailSchema>,
) {
  const { id } = await sendMessage(ctx, {
    recipients: [peer],
    content: { "@type": "Mail", to: [peer], cc: [], ...text },
    attachments,
  });
  return { id };
}
