import { z } from "zod";
import type { ReadContext } from "@/server/core/context";
import { INVITED, stateMark } from "./marks";
import { participantStates, type ParticipantState } from "./participants";

export const progressSchema = z
  .object({
    asked: z
      .int()
      .describe("Everyone who was sent the form, was invited to it, or has answered it."),
    answered: z.int(),
    declined: z.int(),
    open: z.int().describe("Contacts whose Request is open."),
    expired: z.int().describe("Contacts whose Request expired unanswered."),
    invited: z.int().describe("Personal codes of invitation lists that nobody has answered."),
  })
  .meta({ id: "FormProgress" });

export type FormProgress = z.output<typeof progressSchema>;

/** The invitation lists of these forms, each with the number of codes that it has made. */
export async function listsOf({ db, identity }: ReadContext, formIds: string[]) {
  const lists = await db.invitationList.findMany({
    where: {
      identityId: identity.id,
      formId: { in: formIds },
      status: { notIn: ["Importing", "Deleting"] },
    },
    select: { seq: true, id: true, name: true, formId: true },
  });
  return Promise.all(
    lists.map(async ({ seq, ...list }) => ({
      ...list,
      codes: await db.invitation.count({
        where: { listSeq: seq, isSkipped: false, templateSeq: { not: null } },
      }),
    })),
  );
}

/** Looks up all these forms at once, and returns a function that tells how far each has got. */
export async function progressOf(
  scope: ReadContext,
  formIds: string[],
): Promise<(formId: string) => FormProgress> {
  const [lists, tallies] = await Promise.all([
    listsOf(scope, formIds),
    scope.db.formTally.findMany({
      where: {
        identityId: scope.identity.id,
        formId: { in: formIds },
        mark: { in: [INVITED, ...participantStates.map(stateMark)] },
      },
    }),
  ]);

  return (formId) => {
    const count = (mark: string) =>
      tallies.find((row) => row.formId === formId && row.mark === mark)?.count ?? 0;
    const inState = (state: ParticipantState) => count(stateMark(state));
    const codes = lists.reduce((sum, list) => sum + (list.formId === formId ? list.codes : 0), 0);
    const parts = {
      answered: inState("Answered"),
      declined: inState("Declined"),
      open: inState("Open"),
      expired: inState("Expired"),
      invited: Math.max(0, codes - count(INVITED)),
    };
    return { asked: Object.values(parts).reduce((sum, part) => sum + part), ...parts };
  };
}
