import type { CreationContent } from "@/protocol/content/carriers";
import { notFound } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { packPublicKey } from "@/protocol/crypto/keys";
import type { ReadContext } from "../context";
import { channelsByPeer, liveStatuses, relationshipsById, relationshipsByPeer } from "../lookups";
import type { AuditEntry, Relationship, RelationshipStatus } from "../object-schemas";

export type RelationshipRow = Omit<NewRow<"Relationship">, "isSuperseded"> & {
  isSuperseded?: boolean | null;
};

/** What sending and receiving need of a live Relationship. */
export type Channel = Awaited<ReturnType<typeof channelsByPeer>>[number];

export function isLive(row: Pick<RelationshipRow, "status" | "isSuperseded">): boolean {
  return liveStatuses.includes(row.status) && !row.isSuperseded;
}

export async function getRelationshipRow(scope: ReadContext, id: string): Promise<RelationshipRow> {
  const [row] = await relationshipsById(scope, [id]);
  if (!row) throw notFound("Relationship", id);
  return row;
}

/** All Relationships with a peer, oldest first. Rejected and revoked ones are kept. */
export async function relationshipsWith(
  scope: ReadContext,
  peer: string,
): Promise<RelationshipRow[]> {
  return (await relationshipsByPeer(scope, [peer])).sort((a, b) => a.seq - b.seq);
}

export async function findLiveRelationship(
  scope: ReadContext,
  peer: string,
): Promise<RelationshipRow | undefined> {
  const channel = await findChannel(scope, peer);
  return channel && (await relationshipsById(scope, [channel.id]))[0];
}

export async function findChannel(scope: ReadContext, peer: string): Promise<Channel | undefined> {
  return (await channelsByPeer(scope, [peer]))[0];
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
