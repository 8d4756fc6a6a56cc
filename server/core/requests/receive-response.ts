import type { Attribute } from "@/protocol/content/attributes";
import type { ResponseWrapper } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import { restoreAnswers } from "@/protocol/content/free-text";
import { flattenItems } from "@/protocol/content/item-tree";
import type { Response } from "@/protocol/content/responses";
import type { EventName } from "@/server/events/catalogue";
import type { Step } from "../context";
import { TransientError } from "../retry";
import type { LocalRequest, Message, ResponseSource } from "../object-schemas";
import { holdsName, nameContact } from "../relationships/name";
import { findTemplateRow, templateContent, type TemplateRow } from "../templates/get";
import {
  findRequestRow,
  newRequestRow,
  presentRequest,
  responseColumns,
  responseSourceColumns,
  type RequestRow,
} from "./get";
import { applyResponse } from "./items/apply-response";
import { assertCanMove, insertUnderPeersId, moveRequest } from "./status";
import type { CodeIn } from "@/protocol/error-codes";

export interface Reply {
  peer: string;
  response: Response;
  source: ResponseSource;
  /** When it reached the Backbone. That, not when we fetch it, decides whether it came in time. */
  createdAt: Date;
}

export async function receiveResponseWrapper(
  step: Step,
  message: Message,
  wrapper: ResponseWrapper,
): Promise<void> {
  const reply = replyIn(message, wrapper);
  const shared =
    wrapper.requestSourceType === "Message"
      ? await receiveResponse(step, reply)
      : await receiveTemplateResponse(
          step,
          await findTemplateRow(step, wrapper.requestSourceReference),
          reply,
        );
  if (holdsName(shared)) await nameContact(step, reply.peer);
}

export function replyIn(message: Message, { response }: ResponseWrapper): Reply {
  const source = { type: "Message", reference: message.id } as const;
  return { peer: message.createdBy, response, source, createdAt: new Date(message.createdAt) };
}

/** Completes a Request that we sent by Message, and gives the Attributes that came with the answer. */
async function receiveResponse(step: Step, reply: Reply): Promise<Attribute[]> {
  const row = await findRequestRow(step, reply.response.requestId);
  if (!row?.isOwn || row.peer !== reply.peer) {
    throw refusal(
      "notAsked",
      `It answers ${reply.response.requestId}, which is no Request of ours to its sender.`,
    );
  }
  if (!row.sourceReference)
    throw new TransientError(`It answers ${row.id}, which is not known to have been sent.`);
  assertCanMove(row, "Completed");

  const { columns, shared } = await apply(step, row, reply);
  await moveRequest(step, row, "Completed", columns);
  return shared;
}

/** A template's Request becomes a LocalRequest only now, completed, under the id that the peer drew. */
export async function receiveTemplateResponse(
  step: Step,
  template: TemplateRow | null,
  reply: Reply,
): Promise<Attribute[]> {
  const { peer, response } = reply;
  const isOnboarding = reply.source.type === "Relationship";
  const isForPeer = template?.isOwn && (template.forIdentity ?? peer) === peer;
  const content = isForPeer ? templateContent(template) : undefined;
  const requests = content?.["@type"] === "RelationshipTemplateContent" ? content : undefined;
  const request = isOnboarding ? requests?.onNewRelationship : requests?.onExistingRelationship;
  if (!template || !request)
    throw refusal("notAsked", "It answers a template that has no such Request for its sender.");

  const row = newRequestRow(step, {
    isOwn: true,
    peer,
    status: "Completed",
    content: { ...request, id: response.requestId },
    source: { type: "RelationshipTemplate", reference: template.id },
    formId: template.formId,
  });
  const { columns, shared } = await apply(step, row, reply);
  const events: EventName[] = ["consumption.outgoingRequestCreatedAndCompleted"];
  if (isOnboarding)
    events.push("consumption.outgoingRequestFromRelationshipCreationCreatedAndCompleted");
  await insertUnderPeersId(step, { ...row, ...columns }, ...events);
  return shared;
}

async function apply(
  step: Step,
  row: RequestRow,
  { response: received, source, createdAt }: Reply,
) {
  if (row.expiresAt && createdAt > row.expiresAt) {
    throw refusal(
      "tooLate",
      `It was sent after its Request expired at ${row.expiresAt.toISOString()}.`,
    );
  }
  const request = presentRequest(row);
  const response = restoreAnswers(request.content, received);
  const shared = await applyResponse(step, request, response);
  announceCredentialOffers(step, request, response);
  return {
    shared,
    columns: { ...responseColumns(response, createdAt), ...responseSourceColumns(source) },
  };
}

function announceCredentialOffers(
  step: Step,
  { id, peer, content }: LocalRequest,
  response: Response,
): void {
  const answers = flattenItems(response);
  for (const [position, { item }] of flattenItems(content).entries()) {
    if (item["@type"] !== "ShareCredentialOfferRequestItem") continue;
    const accepted = answers[position]?.item.result === "Accepted";
    step.emit(
      "consumption.shareCredentialOfferRequestItemProcessedByRecipient",
      { credentialOfferUrl: item.credentialOfferUrl, accepted, peer },
      { peer, subject: id },
    );
  }
}

function refusal(code: CodeIn<"error.pairline.responses">, reason: string): PairlineError {
  return new PairlineError(
    `error.pairline.responses.${code}`,
    `The Response was not applied. ${reason}`,
  );
}
