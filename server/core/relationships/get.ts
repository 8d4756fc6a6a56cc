import type { CreationContent } from "@/protocol/content/carriers";
import { notFound } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { packPublicKey } from "@/protocol/crypto/keys";
import { withId, type ReadContext } from "../context";
import type { AuditEntry, Relationship, RelationshipStatus } from "../object-schemas";

export type RelationshipRow = NewRow<"Relationship">;

/** Two Identities have at most one Relationship in any of these. */
const liveStatuses: string[] = ["Pending", "Active", "Terminated", "DeletionProposed"];

export function isLive({ status }: { status: string }): boolean {
  return liveStatuses.includes(status);
}

export async function getRelationshipRow(scope: ReadContext, id: string): Promise<RelationshipRow> {
  const row = await scope.db.relationship.findFirst({ where: withId(scope, id) });
  if (!row) throw notFound("Relationship", id);
  return row;
}

/** All Relationships with a peer, oldest first. Rejected and revoked ones are kept. */
export function relationshipsWith(
  { db, identity }: ReadContext,
  peer: string,
): Promise<RelationshipRow[]> {
  return db.relationship.findMany({
    where: { identityId: identity.id, peer },
    orderBy: { seq: "asc" },
  });
}

export async function findLiveRelationship(
  scope: ReadContext,
  peer: string,
): Promise<RelationshipRow | undefined> {
  return (await relationshipsWith(scope, peer)).find(isLive);
}

export async function getRelationship(scope: ReadContext, id: string): Promise<Relationship> {
  return presentRelationship(await getRelationshipRow(scope, id));
}

export function auditLog(row: RelationshipRow): AuditEntry[] {
  return fromJson<AuditEntry[]>(row.auditLog);
}

export function presentRelationship(row: RelationshipRow): Relationship {
  return {
    id: row.id,
    templateId: row.templateId,
    status: row.status as RelationshipStatus,
    peer: row.peer,
    peerIdentity: { address: row.peer, publicKey: packPublicKey(row.peerPublicKey) },
    creationContent: fromJson<CreationContent>(row.creationContent),
    auditLog: auditLog(row),
    peerDeletionInfo: row.peerDeletionDate
      ? {
          deletionStatus: row.peerDeletionStatus === "Deleted" ? "Deleted" : "ToBeDeleted",
          deletionDate: row.peerDeletionDate.toISOString(),
        }
      : undefined,
  };
}
