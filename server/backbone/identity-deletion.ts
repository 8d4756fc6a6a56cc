import { deriveAddress } from "@/protocol/crypto/address";
import { toBase64Url } from "@/protocol/crypto/encoding";
import type { Step } from "./context";
import { hasDecomposed, LIVE_STATUSES, peerOf } from "./relationship-states";
import { applyChange, deleteMessages, involving, WITHOUT_CONTENTS } from "./relationships";

export async function notifyPeers(step: Step, address: string, type: string, deletionDate?: Date) {
  const relationships = await step.db.backboneRelationship.findMany({
    where: { ...involving(address), status: { in: LIVE_STATUSES } },
    omit: WITHOUT_CONTENTS,
  });
  for (const relationship of relationships) {
    const payload = { relationshipId: relationship.id, ...(deletionDate && { deletionDate }) };
    step.notify(peerOf(relationship, address), { type, payload });
  }
}

/** Removes all of an Identity. Its Relationships stay for the peers, under a nameless address. */
export async function deleteIdentity(
  step: Step,
  address: string,
  addressHost: string,
): Promise<void> {
  const { db } = step;
  await notifyPeers(step, address, "PeerDeleted", step.now);
  await leaveRelationships(
    step,
    address,
    deriveAddress(toBase64Url(Buffer.alloc(32)), addressHost),
  );

  await db.$executeRaw`DELETE FROM "BackboneAllocation" WHERE "address" = ${address} OR "objectId" IN (
    SELECT "id" FROM "BackboneTemplate" WHERE "createdBy" = ${address}
    UNION SELECT "id" FROM "BackboneToken" WHERE "createdBy" = ${address})`;
  await db.backboneTemplate.deleteMany({ where: { createdBy: address } });
  await db.backboneToken.deleteMany({ where: { createdBy: address } });
  await db.backboneFile.deleteMany({ where: { owner: address } });
  await db.backboneEvent.deleteMany({ where: { owner: address } });
  await db.backboneSyncRun.deleteMany({ where: { owner: address } });
  await db.backboneDeletionProcess.deleteMany({ where: { address } });
  await db.backboneWallet.deleteMany({ where: { address } });
  await db.backboneIdentity.deleteMany({ where: { address } });
}

async function leaveRelationships(step: Step, address: string, nameless: string): Promise<void> {
  const { backboneRelationship } = step.db;
  const change = {
    actor: { address },
    to: "DeletionProposed",
    reason: "DecompositionDueToIdentityDeletion",
  };
  const rename = (text: string) => text.replaceAll(address, nameless);

  const all = await backboneRelationship.findMany({
    where: involving(address),
    omit: WITHOUT_CONTENTS,
  });
  for (const before of all) {
    const left = hasDecomposed(before, address) ? before : await applyChange(step, before, change);
    await deleteMessages(step, left.id);
    await backboneRelationship.updateMany({
      where: { id: left.id },
      data: {
        requestor: rename(left.requestor),
        templator: rename(left.templator),
        auditLog: rename(left.auditLog),
      },
    });
  }
}
