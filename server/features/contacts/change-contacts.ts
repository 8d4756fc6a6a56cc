import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { idSchema } from "@/protocol/content/primitives";
import { withId, type Context } from "@/server/core/context";
import { eraseContact } from "@/server/core/relationships/change";
import { getRelationship, getRelationshipRow, isLive } from "@/server/core/relationships/get";
import {
  decideRelationship,
  queuedDecisions,
  type Decision,
} from "@/server/core/relationships/queue-change";
import { relationshipError } from "@/server/core/relationships/transitions";
import { collectRefusals } from "@/server/features/collect-refusals";

export const contactChanges = [
  "accept",
  "reject",
  "revoke",
  "terminate",
  "requestReactivation",
  "acceptReactivation",
  "rejectReactivation",
  "revokeReactivation",
] as const;

export const changeContactSchema = z.strictObject({
  id: idSchema("REL"),
  change: z.enum(contactChanges),
});
export const acceptManySchema = z.strictObject({ ids: z.array(idSchema("REL")).min(1).max(100) });

/** Takes a decision. While the Backbone is away, the Relationship comes back as it was, with `isQueued`. */
export async function changeContact(
  ctx: Context,
  { id, change }: z.output<typeof changeContactSchema>,
) {
  const { isQueued } = await decide(ctx, id, change);
  return { ...(await getRelationship(ctx, id)), isQueued };
}

/** Of those that are `done`, `queued` still wait for the Backbone. */
export async function acceptMany(ctx: Context, { ids }: z.output<typeof acceptManySchema>) {
  const outcome = await collectRefusals([...new Set(ids)], (id) => decide(ctx, id, "accept"));
  return { ...outcome, queued: (await queuedDecisions(ctx, ids)).length };
}

/** Erases a contact, now or as soon as the Backbone has been told. */
export async function eraseOrQueue(ctx: Context, id: string): Promise<{ isQueued: boolean }> {
  if (isLive(await getRelationshipRow(ctx, id))) return decide(ctx, id, "erase");
  await eraseContact(ctx, id);
  return { isQueued: false };
}

/** The outbox sets a refused decision aside. Whoever is still waiting for it hears of that too. */
async function decide(ctx: Context, id: string, decision: Decision) {
  const before = await getRelationshipRow(ctx, id);
  const { isQueued } = await decideRelationship(ctx, id, decision);
  const after = await ctx.db.relationship.findFirst({
    where: withId(ctx, id),
    select: { auditLog: true },
  });
  if (isQueued || after?.auditLog !== before.auditLog) return { isQueued };
  throw relationshipError(
    "wrongRelationshipStatus",
    localized(
      "This was refused, most likely because the other side has just changed the contact.",
      "Das wurde abgewiesen, vermutlich weil die Gegenseite den Kontakt gerade geändert hat.",
    ),
  );
}
