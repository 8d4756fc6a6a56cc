import type { Step } from "../context";
import { inBatches } from "./batches";
import { announceDeletion } from "./announce-deletion";

/**
 * Removes a peer's Attributes and Notifications, and all record of what they were given. An erasure
 * is not announced, because the events would hold the very values that it removes.
 */
export async function forgetPeerAttributes(
  step: Step,
  peer: string,
  { announce = false } = {},
): Promise<void> {
  const { db, identity } = step;
  const where = { identityId: identity.id, peer };
  // It changes own Attributes' counts, and what was forwarded to others.
  step.lockAll();

  const forwardings = await db.forwarding.findMany({ where, select: { attributeId: true } });
  for (const batch of inBatches(forwardings.map(({ attributeId }) => attributeId))) {
    await db.attribute.updateMany({
      where: { identityId: identity.id, id: { in: batch } },
      data: { numberOfForwards: { decrement: 1 } },
    });
  }
  const announced = announce ? await db.attribute.findMany({ where, orderBy: { seq: "asc" } }) : [];
  for (const row of announced) announceDeletion(step, row);

  await db.forwarding.deleteMany({ where });
  await db.attribute.deleteMany({ where });
  await db.notification.deleteMany({ where });
}

/** The peer has decomposed the Relationship, so they have nothing left that either side gave. */
export async function markPeerAttributesDeleted(step: Step, peer: string): Promise<void> {
  const { db, identity, now } = step;
  const unless = (...statuses: string[]) => ({
    identityId: identity.id,
    peer,
    OR: [{ deletionStatus: null }, { deletionStatus: { notIn: statuses } }],
  });
  const emitted = { deletionStatus: "DeletedByRecipient", deletionDate: now() };
  const received = { deletionStatus: "DeletedByEmitter", deletionDate: now() };
  const kind = "OwnRelationshipAttribute";

  await db.forwarding.updateMany({ where: unless("DeletedByRecipient"), data: emitted });
  await db.attribute.updateMany({
    where: { ...unless("DeletedByRecipient"), kind },
    data: emitted,
  });
  await db.attribute.updateMany({
    where: { ...unless("DeletedByEmitter", "ToBeDeleted"), kind: { not: kind } },
    data: received,
  });
}
