import { z } from "zod";

// The Backbone's answers. Absent fields come as `null` and leave here as `undefined`.

const text = z.string();
export const date = z.iso.datetime({ offset: true, local: true }).transform(toUtc);

function toUtc(iso: string): string {
  return new Date(/(Z|[+-]\d\d:\d\d)$/.test(iso) ? iso : `${iso}Z`).toISOString();
}

function optional<T>(schema: z.ZodType<T>) {
  return schema.nullish().transform((value) => value ?? undefined);
}

function result<T>(schema: z.ZodType<T>) {
  return z.object({ result: schema });
}

function page<T>(item: z.ZodType<T>) {
  const pagination = z.object({ totalPages: z.int(), totalRecords: z.int() });
  return z.object({ result: z.array(item), pagination: optional(pagination) });
}

const created = z.object({ id: text, createdAt: date });
const authored = created.extend({ createdBy: text, createdByDevice: text });

const challenge = z.object({
  id: text,
  expiresAt: date,
  createdBy: optional(text),
  createdByDevice: optional(text),
});

const template = authored.extend({
  expiresAt: optional(date),
  maxNumberOfAllocations: optional(z.int()),
  forIdentity: optional(text),
  content: text,
});

const token = authored.extend({ expiresAt: date, forIdentity: optional(text), content: text });

const relationshipStatus = z.enum([
  "Pending",
  "Active",
  "Rejected",
  "Revoked",
  "Terminated",
  "DeletionProposed",
  "ReadyForDeletion",
]);

const auditEntry = z.object({
  createdAt: date,
  createdBy: text,
  createdByDevice: optional(text),
  reason: z.enum([
    "Creation",
    "AcceptanceOfCreation",
    "RejectionOfCreation",
    "RevocationOfCreation",
    "Termination",
    "ReactivationRequested",
    "AcceptanceOfReactivation",
    "RejectionOfReactivation",
    "RevocationOfReactivation",
    "Decomposition",
    "DecompositionDueToIdentityDeletion",
  ]),
  oldStatus: optional(relationshipStatus),
  newStatus: relationshipStatus,
});

/** An official Backbone gives no template id once the template is deleted, and empty contents. */
const orEmpty = text.nullish().transform((value) => value ?? "");

const relationshipState = created.extend({
  relationshipTemplateId: orEmpty,
  from: text,
  to: text,
  status: relationshipStatus,
  auditLog: z
    .array(auditEntry)
    .transform((log) => log.sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt))),
});

const relationship = relationshipState.extend({
  creationContent: orEmpty,
  creationResponseContent: orEmpty,
});

const message = authored.extend({
  body: text,
  attachments: z.array(z.object({ id: text })),
  recipients: z.array(
    z.object({
      address: text,
      encryptedKey: text,
      receivedAt: optional(date),
      receivedByDevice: optional(text),
    }),
  ),
});

const storedFile = authored.extend({ owner: text, expiresAt: date });
const uploadedFile = storedFile.extend({ ownershipToken: text });
const file = storedFile.extend({ cipherHash: text, encryptedProperties: text });

const externalEvent = z.object({
  id: text,
  type: text,
  index: z.int(),
  createdAt: date,
  syncErrorCount: z.int(),
  // An event of a future type must not keep the others from being read.
  payload: z
    .object({
      id: text,
      relationshipId: text,
      relationshipTemplateId: text,
      fileId: text,
      deletionProcessId: text,
      deletionDate: date,
    })
    .partial()
    .catch({}),
});

export interface Tag {
  displayNames: Record<string, string>;
  children?: Record<string, Tag>;
}

const tag: z.ZodType<Tag> = z.object({
  displayNames: z.record(text, text),
  children: optional(z.lazy(() => z.record(text, tag))),
});

const tagCollection = z.object({
  supportedLanguages: z.array(text),
  tagsForAttributeValueTypes: z.record(text, z.record(text, tag)),
});

const announcement = created.extend({
  expiresAt: optional(date),
  severity: text,
  title: text,
  body: text,
  iqlQuery: optional(text),
  actions: z.array(z.object({ displayName: text, link: text })),
});

const deletionProcess = created.extend({
  status: text,
  createdByDevice: optional(text),
  gracePeriodEndsAt: optional(date),
  cancelledAt: optional(date),
  cancelledByDevice: optional(text),
});

export const answers = {
  created: result(created),
  identity: result(z.object({ address: text, device: z.object({ id: text, username: text }) })),
  challenge: result(challenge),
  template: result(template),
  token: result(token),
  canCreate: result(z.object({ canCreate: z.boolean(), code: optional(text) })),
  relationshipState: result(relationshipState),
  relationship: result(relationship),
  relationships: page(relationship),
  ids: page(z.object({ id: text })),
  message: result(message),
  messages: page(message),
  uploadedFile: result(uploadedFile),
  file: result(file),
  validity: result(z.object({ isValid: z.boolean() })),
  ownershipToken: result(z.object({ newOwnershipToken: text })),
  syncRun: result(
    z.object({ syncRun: optional(z.object({ id: text, index: optional(z.int()) })) }),
  ),
  externalEvents: page(externalEvent),
  syncEnd: result(z.object({ newUnsyncedExternalEventsExist: z.boolean() })),
  tagCollection: result(tagCollection),
  announcements: result(z.array(announcement)),
  deletionProcess: result(deletionProcess),
  deletionProcesses: result(z.array(deletionProcess)),
};

export type Page<T> = z.infer<ReturnType<typeof page<T>>>;
export type Created = z.infer<typeof created>;
export type BackboneTemplate = z.infer<typeof template>;
export type BackboneToken = z.infer<typeof token>;
export type BackboneRelationshipState = z.infer<typeof relationshipState>;
export type BackboneRelationship = z.infer<typeof relationship>;
export type BackboneMessage = z.infer<typeof message>;
export type BackboneFile = z.infer<typeof file>;
export type ExternalEvent = z.infer<typeof externalEvent>;
export type TagCollection = z.infer<typeof tagCollection>;
export type DeletionProcess = z.infer<typeof deletionProcess>;
