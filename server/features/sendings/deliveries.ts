import { mailSchema, type MessageContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import type { Request } from "@/protocol/content/requests";
import { assertValid } from "@/protocol/content/validation";
import { generateId } from "@/protocol/crypto/ids";
import type { Context, ReadContext, Step } from "@/server/core/context";
import { planSending, sendMessageJob } from "@/server/core/messages/send-job";
import { enqueue } from "@/server/core/outbox/jobs";
import { eraseContact } from "@/server/core/relationships/change";
import { isLive } from "@/server/core/relationships/get";
import { queueDecision } from "@/server/core/relationships/queue-change";
import { validateRequest } from "@/server/core/requests/create";
import { newRequestRow } from "@/server/core/requests/get";
import { insertRequest, isOverdue } from "@/server/core/requests/status";
import type { Row } from "@/server/db/client";
import type { ContactRecord } from "@/server/features/contacts/records";
import { openRequestOf } from "@/server/features/forms/asking";
import { handOver } from "./documents/hand-over";
import type { SendingRow } from "./get";
import { fillMail } from "./mail-template";
import type { SendingContent } from "./objects";

export interface Recipient extends Row<"SendingRecipient"> {
  relationship: Pick<Row<"Relationship">, "id" | "peer" | "peerName" | "status">;
  /** The first call reads the records of the whole batch. */
  record: () => Promise<ContactRecord>;
}

/** Puts one person's call into the outbox and gives its subject, or tells why it is left out. */
export type Delivery = (step: Step) => Promise<{ subject: string } | { skipped: Localized }>;

const reasons = {
  pending: localized("They have not been accepted yet.", "Die Person ist noch nicht angenommen."),
  ended: localized("The contact with them has ended.", "Der Kontakt mit der Person ist beendet."),
  alreadyAsked: localized(
    "They have this already, and have not answered yet.",
    "Die Person hat das schon und noch nicht geantwortet.",
  ),
  noValue: (name: string) =>
    localized(`They have no value for {{${name}}}.`, `Die Person hat keinen Wert für {{${name}}}.`),
};

/** Does what needs the Backbone or may be repeated. The rest follows in a transaction. */
export async function prepareDelivery(
  ctx: Context,
  sending: SendingRow,
  content: SendingContent,
  recipient: Recipient,
): Promise<Delivery> {
  const { id, peer, peerName, status } = recipient.relationship;
  if (content.kind === "Erasure") {
    if (!isLive({ status })) await eraseContact(ctx, id);
    return async (step) => (await queueDecision(step, id, "erase"), { subject: id });
  }
  if (status !== "Active") throw notReached(status === "Pending" ? reasons.pending : reasons.ended);

  if (content.kind === "Mail") {
    const { missing, ...text } = fillMail(content.mail, peerName, await recipient.record());
    if (missing !== undefined) throw notReached(reasons.noValue(missing));
    const mail = parse(mailSchema, { "@type": "Mail", to: [peer], ...text });
    return (step) => queueMessage(step, peer, generateId("OUT"), mail, content.attachments);
  }
  if (content.kind === "Documents") {
    const request = await handOver(ctx, sending, content.description, recipient.contactSeq);
    if (!request) throw notReached(reasons.ended);
    return (step) => queueRequest(step, peer, request);
  }

  assertValid(await validateRequest(ctx, { content: content.request, peer }));
  return async (step) => {
    const isOpen =
      content.kind === "Consent"
        ? await isAskedFor(step, peer, content.consent)
        : await openRequestOf(step, sending.formId ?? "", peer);
    if (isOpen) return { skipped: reasons.alreadyAsked };
    return queueRequest(step, peer, content.request, sending.formId ?? undefined);
  };
}

function notReached(reason: Localized): PairlineError {
  return new PairlineError("error.pairline.sendings.notReached", reason);
}

async function queueRequest(step: Step, peer: string, request: Request, formId?: string) {
  const content = { ...request, id: generateId("REQ") };
  const row = newRequestRow(step, { isOwn: true, peer, status: "Draft", content, formId });
  await insertRequest(step, row, "consumption.outgoingRequestCreated");
  return queueMessage(step, peer, content.id, content);
}

async function queueMessage(
  step: Step,
  peer: string,
  subject: string,
  content: MessageContent,
  attachments?: string[],
) {
  const planned = await planSending(step, { content, recipients: [peer], attachments });
  await enqueue(step, sendMessageJob, {
    subject,
    peer,
    payload: { ...planned, actor: step.actor },
  });
  return { subject };
}

/** Whether a Request with this wording is open with them, or on its way. */
async function isAskedFor(scope: ReadContext, peer: string, consent: string): Promise<boolean> {
  const where = { identityId: scope.identity.id, peer };
  const requests = await scope.db.request.findMany({
    where: {
      ...where,
      response: null,
      content: { contains: `"consent":${JSON.stringify(consent)}` },
    },
    select: { id: true, isOwn: true, status: true, expiresAt: true },
  });
  const own = requests.filter((row) => row.isOwn && !isOverdue(scope, row));
  if (own.some(({ status }) => status === "Open")) return true;
  const subject = { in: own.map(({ id }) => id) };
  return (await scope.db.job.count({ where: { ...where, subject } })) > 0;
}
