import { z } from "zod";
import {
  creationContentSchema,
  messageContentSchema,
  templateContentSchema,
} from "@/protocol/content/carriers";
import { requestSchema } from "@/protocol/content/requests";
import { responseSchema } from "@/protocol/content/responses";
import { passwordProtectionSchema } from "./references";

// What the core's operations return: the objects of the version 7 API. The schemas describe them
// for OpenAPI, and nothing is parsed with them.

const text = z.string();
const date = z.iso.datetime();

const authored = {
  id: text,
  isOwn: z.boolean(),
  createdBy: text,
  createdByDevice: text,
  createdAt: date,
};
const reference = z.object({ truncated: text, url: text });
const guarded = {
  forIdentity: text.optional(),
  passwordProtection: passwordProtectionSchema.optional(),
  reference,
};

export const templateObject = z
  .object({
    ...authored,
    ...guarded,
    content: templateContentSchema,
    expiresAt: date.optional(),
    maxNumberOfAllocations: z.int().optional(),
  })
  .meta({ id: "RelationshipTemplate" });

export const tokenObject = z
  .object({
    ...authored,
    ...guarded,
    content: z.unknown(),
    expiresAt: date,
    isEphemeral: z.boolean(),
  })
  .meta({ id: "Token" });

export const fileObject = z
  .object({
    ...authored,
    filename: text,
    filesize: z.int(),
    mimetype: text,
    title: text.optional(),
    description: text.optional(),
    tags: z.array(text).optional(),
    expiresAt: date,
    reference,
    owner: text,
    ownershipToken: text.optional(),
    ownershipIsLocked: z.literal(true).optional(),
  })
  .meta({ id: "File" });

export const messageObject = z
  .object({
    ...authored,
    content: messageContentSchema,
    recipients: z.array(
      z.object({
        address: text,
        relationshipId: text.optional(),
        receivedAt: date.optional(),
        receivedByDevice: text.optional(),
      }),
    ),
    attachments: z.array(text),
    wasReadAt: date.optional(),
  })
  .meta({ id: "Message" });

export const messageWithAttachmentsObject = messageObject
  .extend({ attachments: z.array(fileObject) })
  .meta({ id: "MessageWithAttachments" });

export const relationshipStatusSchema = z.enum([
  "Pending",
  "Active",
  "Rejected",
  "Revoked",
  "Terminated",
  "DeletionProposed",
  "ReadyForDeletion",
]);

export const relationshipObject = z
  .object({
    id: text,
    templateId: text,
    status: relationshipStatusSchema,
    peer: text,
    peerIdentity: z.object({ address: text, publicKey: text }),
    creationContent: creationContentSchema,
    auditLog: z.array(
      z.object({
        createdAt: date,
        createdBy: text,
        createdByDevice: text.optional(),
        reason: text,
        oldStatus: relationshipStatusSchema.optional(),
        newStatus: relationshipStatusSchema,
      }),
    ),
    peerDeletionInfo: z
      .object({ deletionStatus: z.enum(["ToBeDeleted", "Deleted"]), deletionDate: date })
      .optional(),
  })
  .meta({ id: "Relationship" });

export const requestStatusSchema = z.enum([
  "Draft",
  "Open",
  "DecisionRequired",
  "ManualDecisionRequired",
  "Decided",
  "Completed",
  "Expired",
]);

const requestSource = z.object({
  type: z.enum(["Message", "RelationshipTemplate"]),
  reference: text,
});
const responseSource = z.object({ type: z.enum(["Message", "Relationship"]), reference: text });

export const localRequestObject = z
  .object({
    id: text,
    isOwn: z.boolean(),
    peer: text,
    createdAt: date,
    status: requestStatusSchema,
    content: requestSchema,
    source: requestSource.optional(),
    response: z
      .object({ createdAt: date, content: responseSchema, source: responseSource.optional() })
      .optional(),
    wasAutomaticallyDecided: z.literal(true).optional(),
    decidedByRule: text.optional(),
  })
  .meta({ id: "LocalRequest" });

export const setAsideObject = z
  .object({
    kind: z.enum(["Message", "Relationship", "Request", "Event", "Attribute", "Template"]),
    subject: text,
    peer: text.optional(),
    code: text,
    reason: text,
    content: z.unknown().optional(),
    createdAt: date,
  })
  .meta({ id: "SetAside" });

export type Template = z.output<typeof templateObject>;
export type Token = z.output<typeof tokenObject>;
export type StoredFile = z.output<typeof fileObject>;
export type Message = z.output<typeof messageObject>;
export type MessageWithAttachments = z.output<typeof messageWithAttachmentsObject>;
export type Relationship = z.output<typeof relationshipObject>;
export type RelationshipStatus = Relationship["status"];
export type AuditEntry = Relationship["auditLog"][number];
export type LocalRequest = z.output<typeof localRequestObject>;
export type RequestStatus = LocalRequest["status"];
export type RequestSource = z.output<typeof requestSource>;
export type ResponseSource = z.output<typeof responseSource>;
export type SetAside = z.output<typeof setAsideObject>;
