import { notFound } from "@/protocol/content/errors";
import { transact, type Context } from "../context";
import type { Relationship } from "../object-schemas";
import { callNow } from "../outbox/attempt";
import { changeRelationshipJob, planChange } from "./change-job";
import { findChannel, getRelationshipRow, isLive } from "./get";
import type { Action } from "./transitions";

export type RelationshipChange = Exclude<Action, "decompose">;

/** Accepts, rejects, revokes or terminates a Relationship, or takes a step of its reactivation. */
export async function changeRelationship(
  ctx: Context,
  id: string,
  action: RelationshipChange,
): Promise<Relationship> {
  const changed = await callChange(ctx, id, action);
  if (!changed) throw notFound("Relationship", id);
  return changed;
}

/** Ends a terminated Relationship for good, and erases its peer. A rejected or revoked one is only erased. */
export async function decomposeRelationship(ctx: Context, id: string): Promise<void> {
  if (!isLive(await getRelationshipRow(ctx, id))) return eraseContact(ctx, id);
  await callChange(ctx, id, "decompose");
}

/**
 * Erases the peer of a Relationship in any status, after ending it in the way that status allows.
 * Of a peer who has a newer Relationship, only the rejected or revoked attempt is erased.
 */
export async function eraseContact(ctx: Context, id: string): Promise<void> {
  const { status, isInitiator, peer } = await getRelationshipRow(ctx, id);
  if (status === "Pending") await changeRelationship(ctx, id, isInitiator ? "revoke" : "reject");
  if (status === "Active") await changeRelationship(ctx, id, "terminate");
  if (status !== "Pending" && isLive({ status })) return decomposeRelationship(ctx, id);

  await transact(ctx, async (step) => {
    if (await findChannel(step, peer)) await step.erasure.eraseAttempt(step, peer, id);
    else await step.erasure.erasePerson(step, peer);
  });
}

async function callChange(ctx: Context, id: string, action: Action) {
  const { peer } = await getRelationshipRow(ctx, id);
  return callNow(ctx, changeRelationshipJob, { subject: id, peer }, async (step) =>
    planChange(step, await getRelationshipRow(step, id), action),
  );
}
