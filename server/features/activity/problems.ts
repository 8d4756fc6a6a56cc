import { z } from "zod";
import { transact, type Context, type ReadContext } from "@/server/core/context";
import { presentSetAside } from "@/server/core/set-aside";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { smallOnes } from "@/server/features/stored-sizes";
import { closeEntry } from "@/server/features/home/entries";
import { peopleOf } from "@/server/features/contacts/people";

export const listProblemsSchema = z.strictObject({ cursor: cursorSchema });
type ListProblems = z.output<typeof listProblemsSchema>;

/** What could not be applied or sent, with the reason. */
export async function listSetAside(scope: ReadContext, { cursor }: ListProblems) {
  const found = await scope.db.setAside.findMany({
    where: { identityId: scope.identity.id, seq: before(cursor) },
    omit: { content: true },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    const small = await scope.db.setAside.findMany({
      where: await smallOnes(scope, "SetAside", rows),
      select: { seq: true, content: true },
    });
    const contents = new Map(small.map((row) => [row.seq, row.content]));
    return rows.map((row) => {
      const { subject, peer, ...item } = presentSetAside({
        ...row,
        content: contents.get(row.seq) ?? null,
      });
      return {
        ...item,
        id: subject,
        isAbridged: !contents.has(row.seq),
        person: peer ? person(peer) : null,
      };
    });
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
  await transact(ctx, async (step) => {
    await step.db.setAside.deleteMany({
      where: { identityId: step.identity.id, kind, subject: id },
    });
    await closeEntry(step, { kind: "failure", subject: id });
  });
}

/** The content of something that was set aside, however large it is. */
export async function getSetAsideContent(
  { db, identity }: ReadContext,
  { kind, id }: z.output<typeof dismissSchema>,
) {
  const row = await db.setAside.findFirst({
    where: { identityId: identity.id, kind, subject: id },
  });
  return (row && presentSetAside(row).content) ?? null;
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
