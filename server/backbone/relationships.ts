import type { Prisma, Reader } from "@/server/db/client";
import type { Step } from "./context";
import { refund } from "./quota";
import { type AuditEntry, auditLogOf, peerOf, type Relationship } from "./relationship-states";
import { relationshipsOfPair, releaseEvents, updateRelationship } from "./statements";

export const WITHOUT_CONTENTS = { creationContent: true, creationResponseContent: true } as const;

export interface Change {
  actor: { address: string; deviceId?: string };
  to: string;
  reason: string;
  event?: string;
  creationResponseContent?: string | null;
}

export function involving(address: string): Prisma.BackboneRelationshipWhereInput {
  return { OR: [{ requestor: address }, { templator: address }] };
}

/** Newest first. */
export function relationshipsBetween(db: Reader, one: string, other: string) {
  return db.query(relationshipsOfPair(one, other));
}

/** Records a change that was found to be allowed, and does all that follows from it. */
export async function applyChange(
  step: Step,
  before: Relationship,
  change: Change,
): Promise<Relationship> {
  const { actor, reason, event = "RelationshipStatusChanged", creationResponseContent } = change;
  const status = before.status === "DeletionProposed" ? "ReadyForDeletion" : change.to;
  const log = auditLogOf(before);
  const entry: AuditEntry = {
    createdAt: after(log.at(-1)?.createdAt, step.now),
    createdBy: actor.address,
    createdByDevice: actor.deviceId,
    reason,
    oldStatus: before.status,
    newStatus: status,
  };
  const auditLog = JSON.stringify([...log, entry]);
  await step.db.query(
    updateRelationship(before.id).set({ status, auditLog, creationResponseContent }),
  );

  if (status === "ReadyForDeletion") {
    await erase(step, before);
  } else {
    step.notify(peerOf(before, actor.address), {
      type: event,
      payload: { relationshipId: before.id },
    });
    await settleMessageEvents(step, before, status, actor.address);
    const isOver = status === "Rejected" || status === "DeletionProposed";
    const isUnwanted =
      actor.address === before.templator || reason === "DecompositionDueToIdentityDeletion";
    if (isOver && isUnwanted) await dropApplication(step, before);
  }
  return { ...before, status, auditLog };
}

export async function deleteMessages(step: Step, relationshipId: string): Promise<void> {
  const { db } = step;
  const where = { relationshipId };
  const senders = await db.backboneMessage.groupBy({
    by: "createdBy",
    where,
    _sum: { size: true },
  });
  for (const { createdBy, _sum } of senders) await refund(step, createdBy, _sum.size ?? 0);
  await db.backboneMessage.deleteMany({ where });
  await db.backboneEvent.deleteMany({ where });
}

/** Clients sort the log by time, so two entries must never share an instant. */
function after(previous: string | undefined, now: Date): string {
  const earliest = previous ? Date.parse(previous) + 1 : 0;
  return new Date(Math.max(now.getTime(), earliest)).toISOString();
}

async function settleMessageEvents(
  step: Step,
  relationship: Relationship,
  status: string,
  actor: string,
) {
  const { backboneEvent } = step.db;
  const relationshipId = relationship.id;
  if (status === "Active") {
    const released = await step.db.query(releaseEvents(relationshipId));
    if (released.length > 0) step.push(actor);
  } else if (status === "Rejected" || status === "Revoked") {
    await backboneEvent.deleteMany({ where: { relationshipId } });
  } else if (status === "DeletionProposed") {
    await backboneEvent.deleteMany({ where: { relationshipId, owner: actor } });
  }
}

/** The template's key opens an application, and outlives its sender's erasure. Only the templator reads it. */
async function dropApplication(step: Step, { id, requestor, size }: Relationship): Promise<void> {
  await refund(step, requestor, size);
  await step.db.backboneRelationship.updateMany({
    where: { id },
    data: { size: 0, creationContent: "" },
  });
}

async function erase(step: Step, relationship: Relationship): Promise<void> {
  const { id } = relationship;
  await deleteMessages(step, id);
  await dropApplication(step, relationship);
  await step.db.backboneRelationship.updateMany({
    where: { id },
    data: { erasedAt: step.now, creationResponseContent: null },
  });
}
