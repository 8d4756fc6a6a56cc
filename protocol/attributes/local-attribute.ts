import { z } from "zod";
import { attributeSchema, type Attribute } from "@/protocol/content/attributes";

/** One version of an Attribute, as the server's database and the wallet keep it. */
export interface AttributeRow {
  /** Which of a store's Identities it belongs to. */
  identityId: number;
  id: string;
  kind: string;
  createdAt: Date;
  /** JSON text. */
  content: string;
  owner: string;
  valueType: string;
  fingerprint: string;
  key: string | null;
  confidentiality: string | null;
  isTechnical: boolean | null;
  peer: string | null;
  sourceReference: string | null;
  initialAttributePeer: string | null;
  succeeds: string | null;
  succeededBy: string | null;
  lineage: string | null;
  deletionStatus: string | null;
  deletionDate: Date | null;
  numberOfForwards: number;
}

/** That a peer was given an Attribute, and what has become of their copy. */
export interface ForwardingRow {
  identityId: number;
  attributeId: string;
  peer: string;
  sourceReference: string;
  sharedAt: Date;
  deletionStatus: string | null;
  deletionDate: Date | null;
}

export const attributeKindSchema = z.enum([
  "OwnIdentityAttribute",
  "PeerIdentityAttribute",
  "OwnRelationshipAttribute",
  "PeerRelationshipAttribute",
  "ThirdPartyRelationshipAttribute",
]);

const deletionInfoObject = z
  .object({
    deletionStatus: z.enum([
      "DeletionRequestSent",
      "DeletionRequestRejected",
      "ToBeDeletedByRecipient",
      "DeletedByRecipient",
      "DeletedByEmitter",
      "ToBeDeleted",
    ]),
    deletionDate: z.iso.datetime(),
  })
  .meta({ id: "DeletionInfo" });

export const localAttributeObject = z
  .object({
    "@type": attributeKindSchema,
    id: z.string(),
    createdAt: z.iso.datetime(),
    content: attributeSchema,
    succeeds: z.string().optional(),
    succeededBy: z.string().optional(),
    peer: z.string().optional(),
    sourceReference: z.string().optional(),
    initialAttributePeer: z.string().optional(),
    deletionInfo: deletionInfoObject.optional(),
    numberOfForwards: z.int().optional(),
  })
  .meta({ id: "LocalAttribute" });

export const forwardingDetailsObject = z
  .object({
    peer: z.string(),
    sourceReference: z.string(),
    sharedAt: z.iso.datetime(),
    deletionInfo: deletionInfoObject.optional(),
  })
  .meta({ id: "ForwardingDetails" });

export const successionObject = z
  .object({
    predecessor: localAttributeObject,
    successor: localAttributeObject,
    notificationId: z.string().optional(),
  })
  .meta({ id: "Succession" });

export type AttributeKind = z.output<typeof attributeKindSchema>;
export type DeletionInfo = z.output<typeof deletionInfoObject>;
export type DeletionStatus = DeletionInfo["deletionStatus"];
export type LocalAttribute = z.output<typeof localAttributeObject>;
export type ForwardingDetails = z.output<typeof forwardingDetailsObject>;
export type Succession = z.output<typeof successionObject>;

export const kindOf = (row: AttributeRow) => row.kind as AttributeKind;
export const contentOf = (row: AttributeRow) => JSON.parse(row.content) as Attribute;

/** Whether we may pass it on: our own, and those of our own Relationships. */
export function isForwardable(row: AttributeRow): boolean {
  return row.kind !== "PeerIdentityAttribute" && row.kind !== "ThirdPartyRelationshipAttribute";
}

/** Whether a peer gave it to us. */
export function isReceived(row: AttributeRow): boolean {
  return row.kind !== "OwnIdentityAttribute" && row.kind !== "OwnRelationshipAttribute";
}

export function presentAttribute(row: AttributeRow): LocalAttribute {
  return {
    "@type": kindOf(row),
    id: row.id,
    createdAt: row.createdAt.toISOString(),
    content: contentOf(row),
    succeeds: row.succeeds ?? undefined,
    succeededBy: row.succeededBy ?? undefined,
    peer: row.peer ?? undefined,
    sourceReference: row.sourceReference ?? undefined,
    initialAttributePeer: row.initialAttributePeer ?? undefined,
    deletionInfo: presentDeletionInfo(row),
    numberOfForwards: isForwardable(row) ? row.numberOfForwards : undefined,
  };
}

export function presentForwarding(row: ForwardingRow): ForwardingDetails {
  return {
    peer: row.peer,
    sourceReference: row.sourceReference,
    sharedAt: row.sharedAt.toISOString(),
    deletionInfo: presentDeletionInfo(row),
  };
}

function presentDeletionInfo(row: AttributeRow | ForwardingRow): DeletionInfo | undefined {
  if (!row.deletionStatus || !row.deletionDate) return undefined;
  return {
    deletionStatus: row.deletionStatus as DeletionStatus,
    deletionDate: row.deletionDate.toISOString(),
  };
}
