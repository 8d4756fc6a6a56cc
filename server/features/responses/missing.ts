import { z } from "zod";
import type { Context } from "@/server/core/context";
import { peopleOf } from "@/server/features/contacts/people";
import { formIdSchema } from "@/server/features/forms/edit";
import { catchUp } from "@/server/features/projections/projection";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { participantsProjection, participantStates } from "./participants";
import { listsOf } from "./progress";

export const listParticipantsSchema = z.strictObject({
  formId: formIdSchema,
  state: z.enum(participantStates).default("Open"),
  cursor: cursorSchema,
});

/** A form's people in one state; by default, those who are missing. Invited people are in their lists. */
export async function listParticipants(
  ctx: Context,
  { formId, state, cursor }: z.output<typeof listParticipantsSchema>,
) {
  await catchUp(ctx, participantsProjection);
  const found = await ctx.db.formParticipant.findMany({
    where: { identityId: ctx.identity.id, formId, state, seq: before(cursor) },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(ctx, rows);
    return rows.map(({ peer, requestId, askedAt, dueAt, remindedAt }) => ({
      requestId,
      state,
      person: person(peer),
      askedAt: askedAt.toISOString(),
      dueAt: dueAt?.toISOString() ?? null,
      remindedAt: remindedAt?.toISOString() ?? null,
    }));
  });
}

export async function invitationListsOf(ctx: Context, formId: string) {
  return (await listsOf(ctx, [formId])).map(({ id, name, codes }) => ({ id, name, codes }));
}
