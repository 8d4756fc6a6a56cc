import { z } from "zod";
import { attributeKindSchema } from "@/protocol/attributes/local-attribute";
import { base64Url } from "@/protocol/crypto/encoding";
import { peerIdentitySchema } from "@/protocol/crypto/identity";
import { secretKeySchema } from "@/protocol/crypto/keys";
import { locationFromNumber } from "@/protocol/crypto/password";
import { relationshipStatusSchema, requestStatusSchema } from "@/server/core/object-schemas";

// What Pairline reads of the documents of Runtime 7.0.0 to 7.5. Content is checked where it is used.

/** PostgreSQL cannot store U+0000. */
const text = z.string().overwrite((given) => given.replaceAll("\0", ""));

const optional = <T>(schema: z.ZodType<T>) =>
  schema.nullish().transform((value) => value ?? undefined);

export const moment = z
  .string()
  .refine((given) => !Number.isNaN(Date.parse(given)), { message: "expected a date", abort: true })
  .overwrite((given) => new Date(given).toISOString());

const authored = { id: text, createdBy: text, createdByDevice: text, createdAt: moment };
const deletionInfo = optional(z.object({ deletionStatus: text, deletionDate: moment }));
const content = z.looseObject({});

const guarded = {
  secretKey: secretKeySchema,
  forIdentity: optional(text),
  passwordProtection: optional(
    z
      .object({
        password: z.string(),
        passwordType: text,
        salt: base64Url,
        passwordLocationIndicator: optional(z.number()).transform(locationFromNumber),
      })
      .transform(({ password, ...protection }) => ({ password, protection })),
  ),
};

export const templateDocument = z.object({
  ...authored,
  ...guarded,
  isOwn: z.boolean(),
  content: z.unknown(),
  expiresAt: optional(moment),
  maxNumberOfAllocations: optional(
    z.number().transform((n) => Math.min(Math.floor(n), 2 ** 31 - 1)),
  ),
  identity: peerIdentitySchema,
  templateKey: z.object({ id: optional(text), pub: base64Url }),
});

export const tokenDocument = z.object({
  ...authored,
  ...guarded,
  content: z.unknown(),
  expiresAt: moment,
});

export const fileDocument = z.object({
  ...authored,
  expiresAt: moment,
  owner: text,
  secretKey: secretKeySchema,
  cipherKey: secretKeySchema,
  cipherHash: text,
  plaintextHash: text,
  filename: text,
  mimetype: text,
  filesize: z.number(),
  title: optional(text),
  description: optional(text),
  tags: optional(z.array(z.string())),
  ownershipToken: optional(text),
  ownershipIsLocked: optional(z.boolean()),
});

const auditEntry = z.object({
  createdAt: moment,
  createdBy: text,
  createdByDevice: optional(text),
  reason: text,
  oldStatus: optional(text),
  newStatus: text,
});

export const relationshipDocument = z.object({
  id: text,
  templateId: optional(text),
  relationshipSecretId: text,
  peer: peerIdentitySchema,
  status: relationshipStatusSchema,
  creationContent: z.unknown(),
  auditLog: z.tuple([auditEntry], auditEntry),
  peerDeletionInfo: deletionInfo,
});

export const messageDocument = z.object({
  ...authored,
  isOwn: z.boolean(),
  content: z.unknown(),
  wasReadAt: optional(moment),
  attachments: optional(z.array(text)),
  recipients: z
    .array(
      z.object({
        address: text,
        relationshipId: optional(text),
        receivedAt: optional(moment),
        receivedByDevice: optional(text),
      }),
    )
    .min(1),
});

export const requestDocument = z.object({
  id: text,
  isOwn: z.boolean(),
  peer: text,
  createdAt: moment,
  status: requestStatusSchema,
  content,
  source: optional(
    z.object({ type: z.enum(["Message", "RelationshipTemplate"]), reference: text }),
  ),
  response: optional(
    z.object({
      createdAt: moment,
      content,
      source: optional(z.object({ type: z.enum(["Message", "Relationship"]), reference: text })),
    }),
  ),
  wasAutomaticallyDecided: optional(z.boolean()),
});

export const attributeDocument = z.object({
  "@type": attributeKindSchema,
  id: text,
  createdAt: moment,
  content,
  succeeds: optional(text),
  succeededBy: optional(text),
  peer: optional(text),
  sourceReference: optional(text),
  initialAttributePeer: optional(text),
  deletionInfo,
});

export const forwardingDocument = z.object({
  attributeId: text,
  peer: text,
  sourceReference: text,
  sharedAt: moment,
  deletionInfo,
});

export const notificationDocument = z.object({
  id: text,
  isOwn: z.boolean(),
  peer: text,
  createdAt: moment,
  status: text,
  content,
  source: z.object({ reference: text }),
});

export const metadataDocument = z.object({
  reference: text,
  key: optional(text),
  value: z.unknown(),
});
