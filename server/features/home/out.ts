import type { Context } from "@/server/core/context";
import { catchUp } from "@/server/features/projections/projection";
import { stateMark } from "@/server/features/responses/marks";
import { participantsProjection } from "@/server/features/responses/participants";
import { progressOf } from "@/server/features/responses/progress";

const CANDIDATES = 25;
const SHOWN = 6;

export async function withProgress<Listed extends { id: string }>(ctx: Context, forms: Listed[]) {
  await catchUp(ctx, participantsProjection);
  const progress = await progressOf(
    ctx,
    forms.map(({ id }) => id),
  );
  return forms.map((form) => ({ ...form, progress: progress(form.id) }));
}

/** The forms that people were asked: first those with open Requests, then the most recently edited. */
export async function formsOut(ctx: Context) {
  await catchUp(ctx, participantsProjection);
  const identityId = ctx.identity.id;
  const all = await ctx.db.form.findMany({
    where: { identityId },
    select: { id: true, name: true },
    orderBy: { updatedAt: "desc" },
  });
  const waiting = await ctx.db.formTally.findMany({
    where: { identityId, formId: { in: all.map(({ id }) => id) }, mark: stateMark("Open") },
    select: { formId: true },
  });
  const isWaiting = ({ id }: { id: string }) => Number(waiting.some(({ formId }) => formId === id));
  const candidates = all.sort((a, b) => isWaiting(b) - isWaiting(a)).slice(0, CANDIDATES);
  return (await withProgress(ctx, candidates))
    .filter(({ progress }) => progress.asked > 0)
    .slice(0, SHOWN);
}
