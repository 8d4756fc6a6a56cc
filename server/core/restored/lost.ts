import type { BackboneMessage, BackboneRelationship } from "@/protocol/backbone-client/responses";
import { PairlineError } from "@/protocol/content/errors";
import { openCreation } from "@/protocol/crypto/relationship-creation";
import type { Step } from "../context";
import { setAside } from "../set-aside";
import { findTemplateRow, type OwnTemplateSecrets } from "../templates/get";
import { endRelationship } from "./end-job";
import { wasErased } from "./tombstones";

// The keys of a Relationship exist only where it was made. One that was made after a backup, or by
// another Connector with our Identity, cannot be used here, and keeps its peer from joining again.

export const LOST = "error.pairline.restore.lostRelationship";

/** Shows a Relationship that we have taken part in and have no row of, unless we erased it. */
export async function noteLostRelationship(step: Step, state: BackboneRelationship): Promise<void> {
  const { address } = step.identity;
  const isOver =
    ["Rejected", "Revoked", "ReadyForDeletion"].includes(state.status) ||
    isDecomposedBy(address, state);
  if (isOver || (await wasErased(step, { relationshipId: state.id }))) return;

  // Without a restore, it may be in use by another Connector, and only its peer may end it.
  const mayEnd = state.status === "DeletionProposed" || (await predatesRestore(step, state));
  if (mayEnd) await endRelationship(step, state.id);
  // Somebody who came and went before we saw them has lost nothing.
  const isUntouched = !state.auditLog.some((entry) => entry.createdBy === address);
  if (isUntouched && state.status !== "Pending") return;

  const advice = mayEnd
    ? "It is ended, so that they can join again. Send them a new code."
    : "They can join again once they have deleted the contact on their side.";
  const peer = state.from === address ? state.to : state.from;
  await setAside(
    step,
    { kind: "Relationship", subject: state.id, peer, content: await applicationOf(step, state) },
    new PairlineError(LOST, `This Relationship's keys are not in this database. ${advice}`),
  );
}

/** Shows a Message from someone without a Relationship, unless we erased them while it was in flight. */
export async function noteLostSender(step: Step, message: BackboneMessage): Promise<void> {
  const peer = message.createdBy;
  if (await wasErased(step, { peer })) return;
  await setAside(
    step,
    { kind: "Message", subject: message.id, peer },
    new PairlineError(
      LOST,
      "It cannot be read, because the keys of its sender's Relationship are not in this database. They have to delete the contact on their side, and join again.",
    ),
  );
}

export async function predatesRestore(step: Step, state: BackboneRelationship): Promise<boolean> {
  const where = { identityId: step.identity.id, restoredAt: { gte: new Date(state.createdAt) } };
  return (await step.db.syncPosition.count({ where })) > 0;
}

export function isDecomposedBy(address: string, { auditLog }: BackboneRelationship): boolean {
  return auditLog.some(
    ({ reason, createdBy }) => reason === "Decomposition" && createdBy === address,
  );
}

/** What they sent when they joined, which tells the office who they are. It takes their template's key. */
async function applicationOf(step: Step, state: BackboneRelationship): Promise<unknown> {
  const template = await findTemplateRow(step, state.relationshipTemplateId);
  if (!template?.isOwn) return undefined;
  const { templateKeys } = step.vault.open<OwnTemplateSecrets>(template.sealedSecrets);
  try {
    return openCreation(state, templateKeys).content;
  } catch (error) {
    if (error instanceof PairlineError) return undefined;
    throw error;
  }
}
