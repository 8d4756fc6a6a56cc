import { z } from "zod";
import { auditRow } from "@/server/auth/audit";
import { SYSTEM, transact, type Context, type ReadContext } from "@/server/core/context";
import { deleteRow } from "../invitations/remove";
import { eachRow } from "../invitations/rows";

// The retention times that an admin chooses in the console. Until then, nothing is deleted.

export const RETENTION_CHANGED = "retention";

const days = z.int().min(1).max(3650).nullable();

export const chosenRetentionSchema = z.strictObject({
  rejectedApplicantDays: days,
  expiredInvitationDays: days,
});
type ChosenRetention = z.output<typeof chosenRetentionSchema>;

export async function getChosenRetention({ db, identity }: ReadContext): Promise<ChosenRetention> {
  const stored = await db.retention.findUnique({ where: { identityId: identity.id } });
  return {
    rejectedApplicantDays: stored?.rejectedApplicantDays ?? null,
    expiredInvitationDays: stored?.expiredInvitationDays ?? null,
  };
}

export function chooseRetention(ctx: Context, chosen: ChosenRetention): Promise<void> {
  const identityId = ctx.identity.id;
  return transact(ctx, async (step) => {
    await step.db.retention.upsert({
      where: { identityId },
      create: { identityId, ...chosen },
      update: chosen,
    });
    step.signal(RETENTION_CHANGED);
  });
}

/** How many would be deleted at once with these times. */
export async function countDue(scope: ReadContext, chosen: ChosenRetention) {
  let expiredInvitations = 0;
  const rows = dueInvitations(scope, chosen.expiredInvitationDays);
  while (!(await rows.next()).done) expiredInvitations++;
  const rejectedApplicants = (await dueApplicants(scope, chosen.rejectedApplicantDays)).length;
  return { rejectedApplicants, expiredInvitations };
}

export async function applyChosenRetention(ctx: Context, signal?: AbortSignal): Promise<void> {
  const chosen = await getChosenRetention(ctx);

  for (const { id, peer } of await dueApplicants(ctx, chosen.rejectedApplicantDays)) {
    if (signal?.aborted) return;
    await transact(ctx, async (step) => {
      const others = { identityId: step.identity.id, peer, id: { not: id } };
      if (await step.db.relationship.count({ where: others }))
        await step.erasure.eraseAttempt(step, peer, id);
      else await step.erasure.erasePerson(step, peer);
      await step.db.insert("AuditEntry", [auditRow(step, SYSTEM, "retention.eraseApplicant", id)]);
    });
  }

  const lists = new Set<string>();
  for await (const invitation of dueInvitations(ctx, chosen.expiredInvitationDays)) {
    if (signal?.aborted) break;
    await deleteRow(ctx, invitation);
    lists.add(invitation.id);
  }
  if (lists.size === 0) return;
  await transact(ctx, async (step) => {
    const entries = [...lists].map((id) =>
      auditRow(step, SYSTEM, "retention.deleteInvitations", id),
    );
    await step.db.insert("AuditEntry", entries);
    step.scrubAfterCommit();
  });
}

const daysAgo = ({ now }: ReadContext, count: number) =>
  new Date(now().getTime() - count * 86_400_000);

/** Applications that we rejected or that the person withdrew. */
async function dueApplicants(scope: ReadContext, keptDays: number | null) {
  if (keptDays === null) return [];
  return scope.db.relationship.findMany({
    where: {
      identityId: scope.identity.id,
      status: { in: ["Rejected", "Revoked"] },
      updatedAt: { lt: daysAgo(scope, keptDays) },
    },
    select: { id: true, peer: true },
  });
}

/** Rows whose code expired unanswered, and the rows of an expired list that never got a code. */
async function* dueInvitations(scope: ReadContext, keptDays: number | null) {
  if (keptDays === null) return;
  const cutOff = daysAgo(scope, keptDays);
  const lists = await scope.db.invitationList.findMany({
    where: { identityId: scope.identity.id, status: { notIn: ["Importing", "Deleting"] } },
  });
  for (const list of lists) {
    const statuses =
      list.expiresAt < cutOff
        ? (["Expired", "Skipped", "Waiting"] as const)
        : (["Expired"] as const);
    for (const status of statuses) {
      for await (const { row, expiresAt } of eachRow(scope, list, { status }))
        if (!expiresAt || new Date(expiresAt) < cutOff) yield { id: list.id, row };
    }
  }
}
