import { localRequestObject } from "@/server/core/object-schemas";
import {
  advanceIncomingRequest,
  noteRequestReceived,
  noteRequestSent,
  noteResponseReceived,
  noteResponseSent,
  requestReceivedSchema,
  requestSentSchema,
  responseReceivedSchema,
  responseSentSchema,
} from "@/server/core/requests/manual";
import { incoming, outgoing } from "./requests";

const step = {
  description: "The Request Module does this by itself, unless `modules.request.enabled` is false.",
  result: localRequestObject,
};

export const requestStepRoutes = [
  outgoing.put({
    ...step,
    path: "/Requests/Outgoing/{requestId}/Sent",
    summary: "By hand: note that a Draft was sent",
    body: requestSentSchema,
    handle: (ctx, { params, body }) => noteRequestSent(ctx, params.requestId, body),
  }),
  outgoing.put({
    ...step,
    path: "/Requests/Outgoing/Complete",
    summary: "By hand: apply the Response in a peer's Message or Relationship",
    body: responseReceivedSchema,
    handle: (ctx, { body }) => noteResponseReceived(ctx, body),
  }),
  incoming.post({
    ...step,
    path: "/Requests/Incoming",
    summary: "By hand: take the Request out of a peer's Message or template",
    creates: true,
    body: requestReceivedSchema,
    handle: (ctx, { body }) => noteRequestReceived(ctx, body),
  }),
  incoming.put({
    ...step,
    path: "/Requests/Incoming/{requestId}/CheckPrerequisites",
    summary: "By hand: move an Open Request to DecisionRequired",
    handle: (ctx, { params }) => advanceIncomingRequest(ctx, params.requestId, "DecisionRequired"),
  }),
  incoming.put({
    ...step,
    path: "/Requests/Incoming/{requestId}/RequireManualDecision",
    summary: "By hand: move a Request on to ManualDecisionRequired",
    handle: (ctx, { params }) =>
      advanceIncomingRequest(ctx, params.requestId, "ManualDecisionRequired"),
  }),
  incoming.put({
    ...step,
    path: "/Requests/Incoming/{requestId}/Complete",
    summary: "By hand: note that a Decided Request's Response was sent",
    body: responseSentSchema,
    handle: (ctx, { params, body }) => noteResponseSent(ctx, params.requestId, body),
  }),
];
