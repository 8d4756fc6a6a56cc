import type { z } from "zod";
import type { Context } from "@/server/core/context";
import { sendMessageSchema } from "@/server/core/messages/send";
import { createRelationshipSchema } from "@/server/core/relationships/create";
import { createRequestSchema, validateRequestSchema } from "@/server/core/requests/create";
import { getRequest } from "@/server/core/requests/get";
import { createTemplateSchema } from "@/server/core/templates/create";
import { upgradeMessageBody, upgradeRelationshipBody, upgradeTemplateBody } from "./content";
import { update, type JsonObject } from "./json";
import { upgradeDecision, upgradeRequest, upgradeThirdPartyQuery } from "./requests";
import { refuseRetired } from "./retired";
import * as schemas from "./schemas";

export interface OlderBody {
  /** Describes the older form, where its shape differs. */
  schema?: z.ZodType;
  upgrade(
    body: JsonObject,
    ctx: Context,
    params: Record<string, string>,
  ): Promise<JsonObject> | JsonObject;
}

const request = (current: z.ZodObject): OlderBody => ({
  schema: current.extend({ content: schemas.request }),
  upgrade: (body, { identity }) =>
    update(body, "content", (content) =>
      upgradeRequest(content, { sender: identity.address, recipient: body.peer }),
    ),
});

const relationship: OlderBody = {
  schema: createRelationshipSchema.extend({
    creationContent: schemas.creationContent.optional(),
    content: schemas.changeContent
      .optional()
      .describe("Up to version 4, in place of creationContent."),
  }),
  upgrade: upgradeRelationshipBody,
};

const decision: OlderBody = {
  async upgrade(body, ctx, { requestId = "" }) {
    return upgradeDecision(body, (await getRequest(ctx, "incoming", requestId)).content);
  },
};

const checking = (field: string): OlderBody => ({
  upgrade: (body) => update(body, field, refuseRetired),
});

/** How the body of each route becomes version 7's, by the route's path. */
export const olderBodies: Record<string, OlderBody> = {
  "/RelationshipTemplates/Own": {
    schema: createTemplateSchema.extend({ content: schemas.templateContent }),
    upgrade: (body, { identity }) => upgradeTemplateBody(body, identity.address),
  },
  "/Relationships": relationship,
  "/Relationships/CanCreate": relationship,
  "/Messages": {
    schema: sendMessageSchema.extend({ content: schemas.messageContent }),
    upgrade: (body, { identity }) => upgradeMessageBody(body, identity.address),
  },
  "/Requests/Outgoing": request(createRequestSchema),
  "/Requests/Outgoing/Validate": request(validateRequestSchema),
  "/Requests/Incoming/{requestId}/Accept": decision,
  "/Requests/Incoming/{requestId}/CanAccept": decision,
  "/Attributes": checking("content"),
  "/Attributes/CanCreate": checking("content"),
  "/Attributes/{attributeId}/Succeed": checking("successorContent"),
  "/Attributes/ExecuteIdentityAttributeQuery": checking("query"),
  "/Attributes/ExecuteRelationshipAttributeQuery": checking("query"),
  "/Attributes/ExecuteIQLQuery": checking("query"),
  "/Attributes/ExecuteThirdPartyRelationshipAttributeQuery": {
    upgrade: (body, { identity }) =>
      update(body, "query", (query) =>
        upgradeThirdPartyQuery(refuseRetired(query), identity.address),
      ),
  },
};
