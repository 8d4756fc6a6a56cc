import type { Context } from "@/server/core/context";
import { findActiveDeletion, startDeletion } from "@/server/core/identities/deletion";
import { eraseContact } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { declaredTables } from "@/server/features/privacy/declarations";
import { delegateOf } from "@/server/backup/tables";
import { SANDBOX_CHANGED } from "./sandbox";

/**
 * Removes a practice person: from the operator's records, from the Backbone, and with all that they
 * hold. Their own rows go last, so that a removal that was interrupted can be repeated.
 */
export async function removePerson(person: Context, operator: Context): Promise<void> {
  const { id: identityId, address } = person.identity;
  await sync(operator);
  await endContacts(operator, address);
  await sync(person);
  await endContacts(person);
  if (!(await findActiveDeletion(person)))
    await startDeletion(person, { lengthOfGracePeriodInDays: 0 });

  await person.database.transaction(async (tx) => {
    for (const { model, columns } of declaredTables.toReversed()) {
      if ("identityId" in columns)
        await delegateOf(tx, { name: model }).deleteMany({ where: { identityId } });
    }
    await tx.identity.delete({ where: { id: identityId } });
  });
  person.database.signals.send(SANDBOX_CHANGED);
}

/** Ends the Relationships with one peer, or with all, and erases what came from them. */
export async function endContacts(ctx: Context, peer?: string): Promise<void> {
  const where = { identityId: ctx.identity.id, peer };
  // Erasing one Relationship may take earlier ones with it, so each is looked up afresh.
  for (let row; (row = await ctx.db.relationship.findFirst({ where, select: { id: true } }));)
    await eraseContact(ctx, row.id);
}
