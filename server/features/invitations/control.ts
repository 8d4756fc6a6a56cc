import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { dateSchema } from "@/protocol/content/primitives";
import { assertInFuture } from "@/server/core/references";
import { transact, type Context, type Step } from "@/server/core/context";
import { sync } from "@/server/core/sync/sync";
import type { Prisma } from "@/server/db/client";
import { getListRow, letterOf, recipeOf, withCounts, type ListRow } from "./get";
import { INVITATIONS_DUE } from "./job";
import { letterSchema } from "./letters/wording";
import type { InvitationList } from "./objects";
import { setAt } from "./plan/json";
import { findStatuses } from "./status";

const transitions = {
  cancel: { from: ["Running"], to: "Cancelled" },
  resume: { from: ["Cancelled", "Failed"], to: "Running" },
  reissue: { from: ["Completed"], to: "Running" },
  delete: { from: ["Running", "Completed", "Cancelled", "Failed"], to: "Deleting" },
};

async function move(
  step: Step,
  list: ListRow,
  action: keyof typeof transitions,
  changes: Prisma.InvitationListUpdateInput = {},
): Promise<InvitationList> {
  const { from, to } = transitions[action];
  if (!from.includes(list.status)) {
    const message = localized(
      `To ${action} a list it has to be ${from.join(" or ")}, but it is ${list.status}.`,
      "Der Status dieser Liste hat sich inzwischen geändert, sodass das nicht mehr geht.",
    );
    throw new PairlineError("error.pairline.invitations.wrongStatus", message, { status: 409 });
  }
  step.signal(INVITATIONS_DUE);
  const data = { ...changes, status: to, retryAt: null, error: null };
  return withCounts(step, await step.db.invitationList.update({ where: { seq: list.seq }, data }));
}

/** Stops making codes. Those that exist keep working. */
export function cancelList(ctx: Context, id: string): Promise<InvitationList> {
  return transact(ctx, async (step) => move(step, await getListRow(step, id), "cancel"));
}

export const resumeSchema = z.strictObject({
  expiresAt: dateSchema
    .optional()
    .describe("For the codes still to be made, if the list's own has passed."),
});

export function resumeList(
  ctx: Context,
  id: string,
  input: z.output<typeof resumeSchema>,
): Promise<InvitationList> {
  return transact(ctx, async (step) => {
    const list = await getListRow(step, id);
    assertInFuture(step, input.expiresAt ?? list.expiresAt.toISOString());
    return move(step, list, "resume", input.expiresAt ? newExpiry(list, input.expiresAt) : {});
  });
}

export const reissueSchema = z.strictObject({ expiresAt: dateSchema });

const rowsPerStatement = 500;

/** Gives every expired row a new code, and a new PIN. */
export async function reissueList(
  ctx: Context,
  id: string,
  { expiresAt }: z.output<typeof reissueSchema>,
) {
  assertInFuture(ctx, expiresAt);
  // Somebody may have answered in time, and their template must not be taken for expired.
  await sync(ctx);

  return transact(ctx, async (step) => {
    const list = await getListRow(step, id);
    const moved = await move(step, list, "reissue", {
      ...newExpiry(list, expiresAt),
      round: list.round + 1,
    });
    const expired = await findStatuses(
      step,
      list.seq,
      { status: "Expired" },
      { after: 0, limit: moved.counts.Expired },
    );
    if (expired.length === 0) {
      throw new PairlineError(
        "error.pairline.invitations.nothingExpired",
        localized("No code of this list has expired.", "Kein Code dieser Liste ist abgelaufen."),
        { status: 409 },
      );
    }

    for (let start = 0; start < expired.length; start += rowsPerStatement) {
      const where = {
        listSeq: list.seq,
        row: { in: expired.slice(start, start + rowsPerStatement).map(({ row }) => row) },
      };
      const old = await step.db.invitation.findMany({ where, select: { templateSeq: true } });
      await step.db.invitation.updateMany({ where, data: { templateSeq: null } });
      await step.db.template.deleteMany({
        where: { seq: { in: old.flatMap(({ templateSeq }) => templateSeq ?? []) } },
      });
    }
    return withCounts(step, await getListRow(step, id));
  });
}

/** An expiry that the form itself named was meant for the first codes only. */
function newExpiry(list: ListRow, expiresAt: string) {
  const recipe = recipeOf(list);
  for (const request of ["onNewRelationship", "onExistingRelationship"])
    setAt(recipe.form, [request, "expiresAt"], undefined);
  return { expiresAt: new Date(expiresAt), recipe: JSON.stringify(recipe) };
}

/** The list is gone at once. The job then withdraws its unanswered codes and removes its rows. */
export async function deleteList(ctx: Context, id: string): Promise<void> {
  await transact(ctx, async (step) => move(step, await getListRow(step, id), "delete"));
}

export const updateListSchema = z.strictObject({
  letter: letterSchema.partial().optional(),
  autoAccept: z.boolean().optional().describe("For answers that arrive from now on."),
});

export async function updateList(
  ctx: Context,
  id: string,
  input: z.output<typeof updateListSchema>,
): Promise<InvitationList> {
  const { assertPrintable } = await import("./letters/printable");
  return transact(ctx, async (step) => {
    const list = await getListRow(step, id);
    const { autoAccept } = input;
    const letter = { ...letterOf(list), ...input.letter };
    assertPrintable(letter, recipeOf(list).columns);

    if (autoAccept !== undefined) {
      await step.db.template.updateMany({
        where: { invitation: { listSeq: list.seq } },
        data: { autoAccept },
      });
    }
    const data = { letter: JSON.stringify(letter), autoAccept };
    return withCounts(
      step,
      await step.db.invitationList.update({ where: { seq: list.seq }, data }),
    );
  });
}
