import { z } from "zod";
import { localized } from "./locale";
import { notificationSchema } from "./notifications";
import { addressSchema, idSchema, itemsOf, jsonSchema, MAX_ITEMS } from "./primitives";
import { metadataSchema, rule, text, typed } from "./primitives";
import { titleSchema } from "./request-items";
import { requestSchema } from "./requests";
import { responseSchema } from "./responses";
import { forUsers } from "./tolerant";

const notNull = rule<unknown>(
  (value) => value !== null,
  localized("Must not be null, which official peers cannot read.", "Darf nicht null sein."),
);
const arbitrary = { value: jsonSchema.check(forUsers(notNull)) };

export const mailSchema = typed("Mail", {
  to: itemsOf(addressSchema),
  cc: z.array(addressSchema).max(MAX_ITEMS).default([]),
  subject: text(300),
  body: text(50_000),
  bodyFormat: z.enum(["PlainText", "Markdown"]).optional().describe("By default PlainText."),
}).overwrite((mail) => ({ ...mail, bodyFormat: mail.bodyFormat ?? "PlainText" }));

export const responseWrapperSchema = typed("ResponseWrapper", {
  requestId: idSchema("REQ"),
  requestSourceType: z.enum(["Message", "RelationshipTemplate"]),
  requestSourceReference: idSchema("MSG", "RLT"),
  response: responseSchema,
});

export const messageContentSchema = z
  .discriminatedUnion("@type", [
    mailSchema,
    requestSchema.extend({ "@type": z.literal("Request") }),
    responseWrapperSchema,
    notificationSchema,
    typed("ArbitraryMessageContent", arbitrary),
  ])
  .meta({ id: "MessageContent" });

export const relationshipTemplateContentSchema = typed("RelationshipTemplateContent", {
  title: titleSchema.optional(),
  metadata: metadataSchema.optional(),
  onNewRelationship: requestSchema,
  onExistingRelationship: requestSchema.optional(),
});

export const templateContentSchema = z
  .discriminatedUnion("@type", [
    relationshipTemplateContentSchema,
    typed("ArbitraryRelationshipTemplateContent", arbitrary),
  ])
  .meta({ id: "TemplateContent" });

export const creationContentSchema = z
  .discriminatedUnion("@type", [
    typed("RelationshipCreationContent", { response: responseSchema }),
    typed("ArbitraryRelationshipCreationContent", arbitrary),
  ])
  .meta({ id: "CreationContent" });

export type Mail = z.output<typeof mailSchema>;
export type ResponseWrapper = z.output<typeof responseWrapperSchema>;
export type MessageContent = z.output<typeof messageContentSchema>;
export type RelationshipTemplateContent = z.output<typeof relationshipTemplateContentSchema>;
export type TemplateContent = z.output<typeof templateContentSchema>;
export type CreationContent = z.output<typeof creationContentSchema>;
