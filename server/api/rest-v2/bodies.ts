import type { z } from "zod";
import { MAX_ITEMS } from "@/protocol/content/primitives";
import type { Context } from "@/server/core/context";
import { sendMessageSchema } from "@/server/core/messages/send";
import { createRelationshipSchema } from "@/server/core/relationships/create";
import { createRequestSchema, validateRequestSchema } from "@/server/core/requests/create";
import { getRequest } from "@/server/core/requests/get";
import { createTemplateSchema } from "@/server/core/templates/create";
import { upgradeMessageBody, upgradeRelationshipBody, upgradeTemplateBody } from "./content";
import { update, type JsonObject } from "./json";
import { upgradeDecision, upgradeRequest, upgradeThirdPartyQuery, type Parties } from "./requests";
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

async function partiesOf(
  { db, identity }: Context,
  body: JsonObject,
  recipient: unknown,
): Promise<Parties> {
  const named = JSON.stringify(body).matchAll(/"sourceAttributeId":"(\w{20})"/g);
  const ids = [...named].slice(0, MAX_ITEMS).map(([, id = ""]) => id);
  const shared = await db.attribute.findMany({
    where: { identityId: identity.id, id: { in: ids } },
    select: { id: true, peer: true, key: true },
  });
  return {
    sender: identity.address,
    recipient,
    thirdParties: new Map(shared.map(({ id, peer, key }) => [id, key === null ? null : peer])),
  };
}

const request = (current: z.ZodObject): OlderBody => ({
  schema: current.extend({ content: schemas.request }),
  async upgrade(body, ctx) {
    const parties = await partiesOf(ctx, body, body.peer);
    return update(body, "content", (content) => upgradeRequest(content, parties));
  },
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
    upgrade: async (body, ctx) =>
      upgradeTemplateBody(body, await partiesOf(ctx, body, body.forIdentity)),
  },
  "/Relationships": relationship,
  "/Relationships/CanCreate": relationship,
  "/Messages": {
    schema: sendMessageSchema.extend({ content: schemas.messageContent }),
    upgrade: async (body, ctx) =>
      upgradeMessageBody(body, await partiesOf(ctx, body, [body.recipients].flat()[0])),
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
