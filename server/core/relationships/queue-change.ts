import { localized } from "@/protocol/content/locale";
import { transact, type Context, type ReadContext, type Step } from "../context";
import { deliverQueued } from "../outbox/deliver";
import { enqueue } from "../outbox/jobs";
import { changeRelationshipJob, firstStepToErase, planChange, type Change } from "./change-job";
import { getRelationshipRow } from "./get";
import { relationshipError, type Action } from "./transitions";

/** `erase` ends a live Relationship in the way that its status allows, and then erases its peer. */
export type Decision = Action | "erase";

export interface QueuedDecision {
  relationshipId: string;
  decision: Decision;
  since: Date;
  /** Why it has not gone through yet. */
  lastError: string | null;
}

/**
 * Owes the Backbone a decision on a live Relationship, and tries it once. If the Backbone cannot
 * take it now, the outbox keeps trying, and `isQueued` is true.
 */
export async function decideRelationship(
  ctx: Context,
  id: string,
  decision: Decision,
): Promise<{ isQueued: boolean }> {
  const { peer } = await getRelationshipRow(ctx, id);
  await transact(ctx, (step) => queueDecision(step, id, decision), { peer });
  await deliverQueued(ctx, peer);
  return { isQueued: (await queuedDecisions(ctx, [id])).length > 0 };
}

/** Owes the decision in this Step, and gives the peer. Asking for the same again changes nothing. */
export async function queueDecision(step: Step, id: string, decision: Decision): Promise<string> {
  const row = await getRelationshipRow(step, id);
  const [queued] = await queuedDecisions(step, [id]);
  if (queued?.decision === decision) return row.peer;
  if (queued) {
    throw relationshipError(
      "wrongRelationshipStatus",
      localized(
        `Another decision on the Relationship ${id} is waiting for the Backbone.`,
        "Eine andere Entscheidung zu diesem Kontakt wartet noch auf den Backbone.",
      ),
    );
  }
  const action = decision === "erase" ? firstStepToErase(row) : decision;
  const intent = planChange(step, row, action);
  const payload = { ...intent.payload, actor: step.actor, thenErase: decision === "erase" };
  await enqueue(step, changeRelationshipJob, { ...intent, payload });
  return row.peer;
}

/** The decisions on these Relationships that the Backbone has not taken yet. */
export async function queuedDecisions(
  { db, identity, vault }: ReadContext,
  relationshipIds: string[],
): Promise<QueuedDecision[]> {
  const jobs = await db.job.findMany({
    where: {
      identityId: identity.id,
      subject: { in: relationshipIds },
      kind: changeRelationshipJob.name,
      isOwed: true,
    },
  });
  return jobs.map(({ subject, sealedPayload, createdAt, lastError }) => {
    const { action, thenErase } = vault.open<Change>(sealedPayload);
    const decision = thenErase ? "erase" : action;
    return { relationshipId: subject, decision, since: createdAt, lastError };
  });
}
