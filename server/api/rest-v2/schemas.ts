import { z } from "zod";
import { attributeSchema } from "@/protocol/content/attributes";
import {
  mailSchema,
  relationshipTemplateContentSchema,
  responseWrapperSchema,
} from "@/protocol/content/carriers";
import { idSchema, implicitlyTyped, jsonSchema, typed } from "@/protocol/content/primitives";
import { requestItemSchema, titleSchema } from "@/protocol/content/request-items";
import { requestItemGroupSchema, requestSchema } from "@/protocol/content/requests";
import { responseItemSchema, responseSchema } from "@/protocol/content/responses";
import * as objects from "@/server/core/object-schemas";
import { CHANGE_REQUEST_CONTENT } from "./content";

// These describe the older forms for OpenAPI. Input is checked after translation, as version 7.

const text = z.string();
const date = z.iso.datetime();
const arbitrary = (name: string) => typed(name, { value: jsonSchema });

const requestItem = z
  .union(
    requestItemSchema.options.map((item) => {
      const { "@type": type, ...shape } = item.shape;
      if (type.value === "AuthenticationRequestItem") {
        return typed(type.value, { ...shape, title: titleSchema.optional() });
      }
      if (type.value !== "ShareAttributeRequestItem") return item;
      const kept = Object.entries(shape).filter(([field]) => field !== "attributeId");
      return typed(type.value, { ...Object.fromEntries(kept), sourceAttributeId: idSchema("ATT") });
    }),
  )
  .meta({ id: "RequestItem" });

const requestItemGroup = typed("RequestItemGroup", {
  ...requestItemGroupSchema.shape,
  items: z.array(requestItem),
});

export const request = implicitlyTyped("Request", {
  ...requestSchema.shape,
  items: z.array(z.union([requestItem, requestItemGroup])),
});

const responseItem = z.union([
  responseItemSchema,
  typed("ShareAttributeAcceptResponseItem", { result: z.literal("Accepted"), attributeId: text }),
]);

const response = implicitlyTyped("Response", {
  ...responseSchema.shape,
  items: z.array(
    z.union([responseItem, typed("ResponseItemGroup", { items: z.array(responseItem) })]),
  ),
});

export const templateContent = z.union([
  typed("RelationshipTemplateContent", {
    ...relationshipTemplateContentSchema.shape,
    onNewRelationship: request,
    onExistingRelationship: request.optional(),
  }),
  arbitrary("ArbitraryRelationshipTemplateContent"),
]);

export const messageContent = z.union([
  mailSchema,
  request,
  typed("ResponseWrapper", { ...responseWrapperSchema.shape, response }),
  typed("Notification", { id: text, items: z.array(z.looseObject({ "@type": text })) }),
  arbitrary("ArbitraryMessageContent"),
]);

export const creationContent = z.union([
  typed("RelationshipCreationContent", { response }),
  arbitrary("ArbitraryRelationshipCreationContent"),
]);

export const changeContent = z.union([typed(CHANGE_REQUEST_CONTENT, { response }), z.unknown()]);

const referenced = { truncatedReference: text };

export const template = objects.templateObject
  .extend({ ...referenced, content: templateContent })
  .meta({ id: "RelationshipTemplate" });
export const token = objects.tokenObject.extend(referenced).meta({ id: "Token" });
export const file = objects.fileObject.extend(referenced).meta({ id: "File" });
export const message = objects.messageObject
  .extend({ content: messageContent })
  .meta({ id: "Message" });
export const messageWithAttachments = message
  .extend({ attachments: z.array(file) })
  .meta({ id: "MessageWithAttachments" });

const move = z.object({ createdBy: text, createdByDevice: text.optional(), createdAt: date });

export const relationship = objects.relationshipObject
  .extend({
    template: z.union([template, z.object({ id: text }).describe("A template that was deleted.")]),
    creationContent,
    changes: z.array(
      z.object({
        id: text,
        type: z.literal("Creation"),
        status: z.enum(["Pending", "Accepted", "Rejected", "Revoked"]),
        request: move.extend({ content: changeContent }),
        response: move.extend({ content: z.object({}) }).optional(),
      }),
    ),
  })
  .meta({ id: "Relationship" });

export const localRequest = objects.localRequestObject
  .extend({
    content: request,
    response: objects.localRequestObject.shape.response
      .unwrap()
      .extend({ content: response })
      .optional(),
  })
  .meta({ id: "LocalRequest" });

export const attribute = z
  .object({
    id: text,
    createdAt: date,
    content: attributeSchema,
    succeeds: text.optional(),
    succeededBy: text.optional(),
    shareInfo: z
      .object({
        peer: text,
        requestReference: text.optional(),
        notificationReference: text.optional(),
        sourceAttribute: text.optional(),
        thirdPartyAddress: text.optional(),
      })
      .optional(),
    deletionInfo: z.object({ deletionStatus: text, deletionDate: date }).optional(),
  })
  .meta({ id: "LocalAttribute" });

export const succession = z
  .object({ predecessor: attribute, successor: attribute, notificationId: text.optional() })
  .meta({ id: "Succession" });
