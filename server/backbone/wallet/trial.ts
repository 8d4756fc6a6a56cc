import type { Step } from "../context";
import { deleteIdentity } from "../identity-deletion";
import { DAY_MS } from "../limits";
import { auditLogOf } from "../relationship-states";
import { WITHOUT_CONTENTS } from "../relationships";

/** How long a wallet is kept without a Relationship that is Pending or was accepted. */
export const TRIAL_MS = DAY_MS;

/** Removes wallets that never formed a Relationship, and keeps those that did for good. */
export async function endTrials(step: Step, addressHost: string, take: number): Promise<void> {
  const { db, now } = step;
  const due = await db.backboneWallet.findMany({
    where: { trialEndsAt: { lte: now } },
    select: { address: true },
    take,
  });
  for (const { address } of due) {
    const relationships = await db.backboneRelationship.findMany({
      where: { requestor: address },
      omit: WITHOUT_CONTENTS,
    });
    const wasAccepted = relationships
      .flatMap(auditLogOf)
      .some(({ newStatus }) => newStatus === "Active");
    if (wasAccepted || relationships.some(({ status }) => status === "Pending")) {
      const trialEndsAt = wasAccepted ? null : new Date(now.getTime() + TRIAL_MS);
      await db.backboneWallet.updateMany({ where: { address }, data: { trialEndsAt } });
    } else {
      await deleteIdentity(step, address, addressHost);
    }
  }
}
