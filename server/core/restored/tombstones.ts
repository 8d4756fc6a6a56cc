import { createHash } from "node:crypto";
import { inBatches } from "../attributes/batches";
import type { ReadContext, Step } from "../context";

const hashOf = (address: string) => createHash("sha256").update(address).digest("base64url");

/** Notes that Attributes were erased, or Relationships together with their `peer`. */
export async function leaveTombstones(step: Step, ids: string[], peer?: string): Promise<void> {
  const identityId = step.identity.id;
  const addressHash = peer ? hashOf(peer) : null;
  for (const batch of inBatches(ids)) {
    await step.db.tombstone.deleteMany({ where: { identityId, subject: { in: batch } } });
    await step.db.insert(
      "Tombstone",
      batch.map((subject) => ({
        identityId,
        subject,
        addressHash,
        erasedAt: step.now(),
        isDue: false,
      })),
    );
  }
}

export async function wasErased(
  { db, identity }: ReadContext,
  about: { relationshipId: string } | { peer: string },
): Promise<boolean> {
  const key =
    "peer" in about ? { addressHash: hashOf(about.peer) } : { subject: about.relationshipId };
  return (await db.tombstone.count({ where: { identityId: identity.id, ...key } })) > 0;
}
