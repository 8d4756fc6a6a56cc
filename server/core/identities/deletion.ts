import { z } from "zod";
import type { DeletionProcess } from "@/protocol/backbone-client/responses";
import { PairlineError } from "@/protocol/content/errors";
import { transact, type Context } from "../context";

// Deleting our own Identity. The Backbone alone keeps the state, so a deletion whose answer was
// lost can still be found and cancelled.

export const startDeletionSchema = z.strictObject({
  lengthOfGracePeriodInDays: z
    .preprocess(
      (days) => (days === "" ? undefined : days),
      z.coerce.number().min(0).max(365).optional(),
    )
    .describe("By default the Backbone's own, usually 14."),
});

export async function findActiveDeletion(ctx: Context): Promise<DeletionProcess | undefined> {
  const processes = await ctx.backbone.listIdentityDeletions();
  return processes.find(({ status }) => status === "Active");
}

export async function getActiveDeletion(ctx: Context): Promise<DeletionProcess> {
  const process = await findActiveDeletion(ctx);
  if (process) return process;
  throw new PairlineError(
    "error.runtime.identityDeletionProcess.noActiveIdentityDeletionProcess",
    "This Identity is not being deleted.",
  );
}

/** The Backbone tells every peer at once, and deletes the Identity when the grace period ends. */
export async function startDeletion(
  ctx: Context,
  { lengthOfGracePeriodInDays }: z.output<typeof startDeletionSchema> = {},
): Promise<DeletionProcess> {
  const active = await findActiveDeletion(ctx);
  if (active) {
    throw new PairlineError(
      "error.runtime.identityDeletionProcess.activeIdentityDeletionProcessAlreadyExists",
      `This Identity is being deleted already. Its grace period ends at ${active.gracePeriodEndsAt}.`,
    );
  }
  return announce(ctx, await ctx.backbone.startIdentityDeletion(lengthOfGracePeriodInDays));
}

export async function cancelDeletion(ctx: Context): Promise<DeletionProcess> {
  const { id } = await getActiveDeletion(ctx);
  return announce(ctx, await ctx.backbone.cancelIdentityDeletion(id));
}

function announce(ctx: Context, process: DeletionProcess): Promise<DeletionProcess> {
  return transact(ctx, (step) => {
    step.emit("transport.identityDeletionProcessStatusChanged", process, { subject: process.id });
    return Promise.resolve(process);
  });
}
