import { ownRow, type Step } from "../context";
import { announce } from "./state";

const notices = {
  PeerToBeDeleted: { status: "ToBeDeleted", event: "transport.peerToBeDeleted" },
  PeerDeletionCancelled: { status: null, event: "transport.peerDeletionCancelled" },
  PeerDeleted: { status: "Deleted", event: "transport.peerDeleted" },
} as const;

export type PeerDeletionNotice = keyof typeof notices;

/** The peer is deleting its Identity, has changed its mind, or is gone. */
export async function notePeerDeletion(
  step: Step,
  notice: PeerDeletionNotice,
  relationshipId: string,
  deletionDate: string | undefined,
): Promise<void> {
  const { status, event } = notices[notice];
  const where = ownRow(step, relationshipId);
  const row = await step.db.relationship.findUnique({ where });
  if (!row || row.peerDeletionStatus === status || row.peerDeletionStatus === "Deleted") return;

  const peerDeletionDate = status && (deletionDate ? new Date(deletionDate) : step.now());
  const data = { peerDeletionStatus: status, peerDeletionDate, updatedAt: step.now() };
  announce(step, event, await step.db.relationship.update({ where, data }));
}
