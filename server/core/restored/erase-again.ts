import { PairlineError } from "@/protocol/content/errors";
import { removeAttribute } from "../attributes/delete";
import { transact, withId, type Context, type Step } from "../context";
import { findLiveRelationship } from "../relationships/get";
import { endRelationship } from "./end-job";

/** Erases what a restore has brought back although it was known to be erased. It needs no Backbone. */
export async function eraseAgain(ctx: Context): Promise<void> {
  const identityId = ctx.identity.id;
  for (const { subject } of await ctx.db.tombstone.findMany({
    where: { identityId, isDue: true },
  })) {
    await transact(ctx, async (step) => {
      if (await step.db.attribute.count({ where: withId(step, subject) })) {
        const outcome = await step.attempt(() => removeAttribute(step, subject));
        // Its holder cannot be told yet. The next start tries again.
        if (outcome instanceof PairlineError) return;
      } else if (await eraseRelationship(step, subject)) {
        // A Backbone that was in the same backup has the Relationship again too.
        await endRelationship(step, subject);
      }
      await step.db.tombstone.updateMany({
        where: { identityId, subject },
        data: { isDue: false },
      });
    });
  }
}

/** Erases a Relationship's peer, or only this attempt if they have another. Tells whether it was there. */
export async function eraseRelationship(step: Step, id: string): Promise<boolean> {
  const row = await step.db.relationship.findFirst({
    where: withId(step, id),
    select: { peer: true },
  });
  if (!row) return false;
  const live = await findLiveRelationship(step, row.peer);
  if (live && live.id !== id) await step.erasure.eraseAttempt(step, row.peer, id);
  else await step.erasure.erasePerson(step, row.peer);
  return true;
}
