import { z } from "zod";
import { decisionSchema } from "@/protocol/content/decisions";
import { localized } from "@/protocol/content/locale";
import { rules } from "@/protocol/content/primitives";
import { incomingRequestList, outgoingRequestList } from "@/server/queries/requests";
import { localRequestObject } from "@/server/core/object-schemas";
import {
  createRequest,
  createRequestSchema,
  validateRequest,
  validateRequestSchema,
} from "@/server/core/requests/create";
import { canDecideRequest, decideRequest } from "@/server/core/requests/decide";
import { getRequest } from "@/server/core/requests/get";
import { routesFor } from "../route";
import { withoutSpareParameters } from "../spare-parameters";
import { validationResult } from "../schemas";

export const outgoing = routesFor("core:requests", "core:requests:outgoing");
export const incoming = routesFor("core:requests", "core:requests:incoming");
const result = localRequestObject;

const byAutomation = {
  code: "error.connector.incomingRequests.decidedByAutomation" as const,
  problem: localized("Only a rule can set this.", "Das kann nur eine Regel setzen."),
};

const decisionBody = decisionSchema.extend({
  decidedByAutomation: z
    .boolean()
    .check(rules((isSet) => (isSet ? [byAutomation] : [])))
    .optional(),
});

const verdicts = { Accept: "accept", Reject: "reject" } as const;

export const requestRoutes = [
  outgoing.post({
    path: "/Requests/Outgoing/Validate",
    summary: "Check a Request before it is created or put into a template",
    status: 201,
    body: validateRequestSchema,
    result: validationResult,
    handle: (ctx, { body }) => validateRequest(ctx, body),
  }),
  outgoing.post({
    path: "/Requests/Outgoing",
    summary: "Create a Request as a Draft",
    description: "Send its `content` in a Message to deliver it.",
    creates: true,
    body: createRequestSchema,
    result,
    handle: (ctx, { body }) => createRequest(ctx, body),
  }),
  outgoing.list({
    path: "/Requests/Outgoing",
    summary: "List outgoing Requests",
    result,
    list: outgoingRequestList,
  }),
  outgoing.get({
    path: "/Requests/Outgoing/{requestId}",
    summary: "Get an outgoing Request",
    result,
    handle: (ctx, { params }) => getRequest(ctx, "outgoing", params.requestId),
  }),

  incoming.list({
    path: "/Requests/Incoming",
    summary: "List incoming Requests",
    result,
    list: incomingRequestList,
  }),
  incoming.get({
    path: "/Requests/Incoming/{requestId}",
    summary: "Get an incoming Request",
    result,
    handle: (ctx, { params }) => getRequest(ctx, "incoming", params.requestId),
  }),
  ...Object.entries(verdicts)
    .flatMap(([verb, verdict]) => [
      incoming.put({
        path: `/Requests/Incoming/{requestId}/Can${verb}`,
        summary: `Check whether ${verb} would work`,
        body: decisionBody,
        result: validationResult,
        handle: (ctx, { params, body }) => canDecideRequest(ctx, params.requestId, verdict, body),
      }),
      incoming.put({
        path: `/Requests/Incoming/{requestId}/${verb}`,
        summary: `${verb} an incoming Request`,
        description: "It is answered as Decided, and becomes Completed once its Response is sent.",
        body: decisionBody,
        result,
        handle: (ctx, { params, body }) => decideRequest(ctx, params.requestId, verdict, body),
      }),
    ])
    .map(withoutSpareParameters),
];
