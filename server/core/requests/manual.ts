import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { idSchema } from "@/protocol/content/primitives";
import { transact, type Context, type ReadContext, type Step } from "../context";
import { getMessageRow, presentMessage } from "../messages/get";
import type { LocalRequest, RequestStatus } from "../object-schemas";
import {
  findLiveRelationship,
  getRelationshipRow,
  presentRelationship,
} from "../relationships/get";
import { nameContact } from "../relationships/name";
import { getTemplateRow, findTemplateRow, templateContent } from "../templates/get";
import { onboardingRequest } from "./from-template";
import { getRequest, getRequestRow, presentRequest, responseSourceColumns } from "./get";
import { storeIncoming, type Arrival } from "./receive";
import { receiveResponseWrapper, receiveTemplateResponse } from "./receive-response";
import { markSent } from "./sent";
import { moveRequest } from "./status";

// The Request Module's steps, one by one, for integrators who have switched it off. Each takes the
// id of a stored Message, template or Relationship, and reads the content from there.

export const requestSentSchema = z.strictObject({ messageId: idSchema("MSG") });
export const requestReceivedSchema = z.strictObject({ requestSourceId: idSchema("MSG", "RLT") });
export const responseReceivedSchema = z.strictObject({ responseSourceId: idSchema("MSG", "REL") });
export const responseSentSchema = responseReceivedSchema.partial();

/** Outgoing: Draft to Open. */
export function noteRequestSent(
  ctx: Context,
  id: string,
  { messageId }: z.output<typeof requestSentSchema>,
): Promise<LocalRequest> {
  return transact(ctx, async (step) => {
    const { isOwn, content } = presentMessage(await getMessageRow(step, messageId));
    if (!isOwn || content["@type"] !== "Request" || content.id !== id) {
      throw invalidValue(["messageId"], `Must be an own Message that holds the Request ${id}.`);
    }
    return presentRequest(await markSent(step, id, messageId));
  });
}

/** Outgoing: applies the Response in a peer's Message or Relationship, and completes its Request. */
export function noteResponseReceived(
  ctx: Context,
  { responseSourceId }: z.output<typeof responseReceivedSchema>,
): Promise<LocalRequest> {
  return transact(ctx, async (step) => {
    const apply = responseSourceId.startsWith("MSG") ? applyMessage : applyRelationship;
    const requestId = await apply(step, responseSourceId);
    if (!requestId) throw invalidValue(["responseSourceId"], "Must hold a peer's Response.");
    return getRequest(step, "outgoing", requestId);
  });
}

/** Incoming: stores the Request in a peer's Message or template as Open. */
export function noteRequestReceived(
  ctx: Context,
  { requestSourceId }: z.output<typeof requestReceivedSchema>,
): Promise<LocalRequest> {
  return transact(ctx, async (step) => {
    const find = requestSourceId.startsWith("MSG") ? requestInMessage : requestInTemplate;
    const arrival = await find(step, requestSourceId);
    if (!arrival) throw invalidValue(["requestSourceId"], "Must hold a peer's Request for us.");
    return presentRequest(await storeIncoming(step, arrival));
  });
}

/** Incoming: Open to DecisionRequired, or on from there to ManualDecisionRequired. */
export function advanceIncomingRequest(
  ctx: Context,
  id: string,
  to: Extract<RequestStatus, "DecisionRequired" | "ManualDecisionRequired">,
): Promise<LocalRequest> {
  return transact(ctx, async (step) =>
    presentRequest(await moveRequest(step, await getRequestRow(step, "incoming", id), to)),
  );
}

/** Incoming: Decided to Completed. Only a rejected template's Response has no source. */
export function noteResponseSent(
  ctx: Context,
  id: string,
  { responseSourceId: reference }: z.output<typeof responseSentSchema>,
): Promise<LocalRequest> {
  return transact(ctx, async (step) => {
    const row = await getRequestRow(step, "incoming", id);
    const needsNoSource =
      row.sourceType === "RelationshipTemplate" && row.responseResult === "Rejected";
    const isCarried = reference ? (await answeredBy(step, reference)) === id : needsNoSource;
    if (!isCarried || !row.response) {
      throw invalidValue(
        ["responseSourceId"],
        `Must be the own Message or Relationship that holds the Response to ${id}.`,
      );
    }
    const type = reference?.startsWith("MSG") ? "Message" : "Relationship";
    const source = reference ? ({ type, reference } as const) : undefined;
    return presentRequest(await moveRequest(step, row, "Completed", responseSourceColumns(source)));
  });
}

async function applyMessage(step: Step, id: string): Promise<string | undefined> {
  const message = presentMessage(await getMessageRow(step, id));
  if (message.isOwn || message.content["@type"] !== "ResponseWrapper") return undefined;
  await receiveResponseWrapper(step, message, message.content);
  return message.content.response.requestId;
}

async function applyRelationship(step: Step, id: string): Promise<string | undefined> {
  const row = await getRelationshipRow(step, id);
  const { creationContent, peer } = presentRelationship(row);
  if (row.isInitiator || !("response" in creationContent)) return undefined;

  const { response } = creationContent;
  const reply = {
    peer,
    response,
    source: { type: "Relationship", reference: id },
    createdAt: row.createdAt,
  } as const;
  await receiveTemplateResponse(step, await findTemplateRow(step, row.templateId), reply);
  await nameContact(step, peer);
  return response.requestId;
}

async function requestInMessage(scope: ReadContext, id: string): Promise<Arrival | undefined> {
  const { isOwn, createdBy: peer, content } = presentMessage(await getMessageRow(scope, id));
  if (isOwn || content["@type"] !== "Request") return undefined;
  return { peer, content, source: { type: "Message", reference: id } };
}

async function requestInTemplate(scope: ReadContext, id: string): Promise<Arrival | undefined> {
  const template = await getTemplateRow(scope, id);
  const requests = templateContent(template);
  if (template.isOwn || requests["@type"] !== "RelationshipTemplateContent") return undefined;

  const peer = template.createdBy;
  const content = (await findLiveRelationship(scope, peer))
    ? requests.onExistingRelationship
    : onboardingRequest(template, requests);
  return content && { peer, content, source: { type: "RelationshipTemplate", reference: id } };
}

/** The id of the Request that an own Message or Relationship answers. */
async function answeredBy(scope: ReadContext, id: string): Promise<string | undefined> {
  const content = id.startsWith("MSG")
    ? presentMessage(await getMessageRow(scope, id)).content
    : presentRelationship(await getRelationshipRow(scope, id)).creationContent;
  return "response" in content ? content.response.requestId : undefined;
}
