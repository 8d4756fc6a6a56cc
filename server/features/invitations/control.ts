import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { assertInFuture } from "@/server/core/references";
import { transact, type Context, type Step } from "@/server/core/context";
import { sync } from "@/server/core/sync/sync";
import type { Prisma } from "@/server/db/client";
import { sql } from "@/server/db/sql";
import { earlierOf, expiryMoment, expirySchema } from "./expiry";
import { deadlineOf, getListRow, letterOf, recipeOf, withCounts, type ListRow } from "./get";
import { INVITATIONS_DUE } from "./job";
import { findLetterProblems } from "./letters/problems";
import { letterSchema } from "./letters/wording";
import type { InvitationList } from "./objects";
import { describeAsWarnings } from "./plan/describe-problem";
import { setAt } from "./plan/json";
import { findStatuses } from "./status";

const transitions = {
  cancel: { from: ["Running"], to: "Cancelled" },
  resume: { from: ["Cancelled", "Failed"], to: "Running" },
  reissue: { from: ["Completed"], to: "Running" },
  repair: { from: ["Running", "Completed"], to: "Running" },
  delete: { from: ["Running", "Completed", "Cancelled", "Failed"], to: "Deleting" },
};

async function move(
  step: Step,
  list: ListRow,
  action: keyof typeof transitions,
  changes: Prisma.InvitationListUpdateInput = {},
): Promise<ListRow> {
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
  return step.db.invitationList.update({ where: { seq: list.seq }, data });
}

/** Stops making codes. Those that exist keep working. */
export function cancelList(ctx: Context, id: string): Promise<InvitationList> {
  return transact(ctx, async (step) =>
    withCounts(step, await move(step, await getListRow(step, id), "cancel")),
  );
}

export const resumeSchema = z.strictObject({
  expiresAt: expirySchema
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
    return withCounts(
      step,
      await move(step, list, "resume", expiryChanges(step, list, input.expiresAt)),
    );
  });
}

/** Has the job make the codes of rows that are added or renewed in this Step. */
export async function startJob(step: Step, list: ListRow, expiresAt?: string): Promise<void> {
  await move(step, list, "repair", expiryChanges(step, list, expiresAt));
}

export const reissueSchema = z.strictObject({
  expiresAt: expirySchema,
  includeValid: z
    .boolean()
    .optional()
    .describe("Also replaces the unanswered codes that still work, to give them the later expiry."),
});

const rowsPerStatement = 500;

/** Gives every expired row a new code, and a new PIN. A code's expiry is sealed in it, and cannot change. */
export async function reissueList(
  ctx: Context,
  id: string,
  { expiresAt, includeValid }: z.output<typeof reissueSchema>,
) {
  // Somebody may have answered in time, and their row must not be taken for expired.
  await sync(ctx);

  return transact(ctx, async (step) => {
    const list = await getListRow(step, id);
    const { seq: listSeq } = list;
    const moved = await move(step, list, "reissue", {
      ...expiryChanges(step, list, expiresAt),
      round: list.round + 1,
    });
    const filter = includeValid ? { isUnanswered: true } : { status: "Expired" as const };
    let count = 0;
    for (let after: number | undefined = 0; after !== undefined;) {
      const found = await findStatuses(step, listSeq, filter, { after, limit: rowsPerStatement });
      const where = { listSeq, row: { in: found.map(({ row }) => row) } };
      await step.db.invitation.updateMany({ where, data: { isRenewing: true } });
      count += found.length;
      after = found[rowsPerStatement - 1]?.row;
    }
    if (count > 0) return withCounts(step, moved);
    throw new PairlineError(
      "error.pairline.invitations.nothingExpired",
      includeValid
        ? localized(
            "Every code of this list has been answered.",
            "Alle Codes dieser Liste sind beantwortet.",
          )
        : localized("No code of this list has expired.", "Kein Code dieser Liste ist abgelaufen."),
      { status: 409 },
    );
  });
}

/** Checks that new codes would work. An expiry that the form itself named was meant for the first only. */
function expiryChanges(step: Step, list: ListRow, expiry: string | undefined) {
  const recipe = recipeOf(list);
  const expiresAt = expiry
    ? expiryMoment(expiry, recipe.timeZone)
    : earlierOf(list.expiresAt, deadlineOf(list));
  assertInFuture(step, expiresAt.toISOString());
  if (!expiry) return {};
  for (const request of ["onNewRelationship", "onExistingRelationship"])
    setAt(recipe.form, [request, "expiresAt"], undefined);
  return { expiresAt, recipe: JSON.stringify(recipe) };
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
): Promise<InvitationList & { warnings: string[] }> {
  const { assertPrintable } = await import("./letters/printable");
  const updated = await transact(ctx, async (step) => {
    const list = await getListRow(step, id);
    const { autoAccept } = input;
    const letter = { ...letterOf(list), ...input.letter };
    assertPrintable(letter, recipeOf(list).columns);

    if (autoAccept !== undefined) {
      const codes = sql
        .selectFrom("Invitation")
        .select("templateSeq")
        .where("listSeq", "=", list.seq);
      await step.db.query(
        sql.updateTable("Template").set({ autoAccept }).where("seq", "in", codes),
      );
    }
    const data = { letter: JSON.stringify(letter), autoAccept };
    return step.db.invitationList.update({ where: { seq: list.seq }, data });
  });
  const problems = input.letter ? await findLetterProblems(ctx, updated, "en") : [];
  return { ...(await withCounts(ctx, updated)), warnings: describeAsWarnings(problems) };
}
