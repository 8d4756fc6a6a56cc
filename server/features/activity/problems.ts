import { z } from "zod";
import { transact, type Context, type ReadContext } from "@/server/core/context";
import { presentSetAside } from "@/server/core/set-aside";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { peopleOf } from "@/server/features/contacts/people";

export const listProblemsSchema = z.strictObject({ cursor: cursorSchema });
type ListProblems = z.output<typeof listProblemsSchema>;

/** What could not be applied or sent, with the reason. */
export async function listSetAside(scope: ReadContext, { cursor }: ListProblems) {
  const found = await scope.db.setAside.findMany({
    where: { identityId: scope.identity.id, seq: before(cursor) },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    return rows.map(presentSetAside).map(({ subject, peer, ...item }) => ({
      ...item,
      id: subject,
      person: peer ? person(peer) : null,
    }));
  });
}

export const dismissSchema = z.strictObject({
  kind: z.string().regex(/^\w{1,40}$/),
  id: z.string().regex(/^[\w:.-]{1,300}$/),
});

export async function dismissSetAside(
  ctx: Context,
  { kind, id }: z.output<typeof dismissSchema>,
): Promise<void> {
  await transact(ctx, ({ db, identity }) =>
    db.setAside.deleteMany({ where: { identityId: identity.id, kind, subject: id } }),
  );
}

/** What is still to go out to the Backbone, and why it has not yet. */
export async function listOutbox(scope: ReadContext, { cursor }: ListProblems) {
  const found = await scope.db.job.findMany({
    where: { identityId: scope.identity.id, seq: before(cursor) },
    omit: { sealedPayload: true },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    return rows.map(({ seq, kind, peer, attempts, lastError, runAt }) => ({
      seq,
      kind: kind.endsWith("Relationship") ? ("Relationship" as const) : ("Message" as const),
      person: person(peer),
      attempts,
      reason: lastError,
      nextAttemptAt: runAt.toISOString(),
    }));
  });
}
