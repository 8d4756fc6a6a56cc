import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context } from "../context";
import { enqueue } from "../outbox/jobs";
import { changeRelationshipJob, planChange } from "../relationships/change-job";
import { isSwitchedOn, PRESETS_CHANGED, type Preset } from "./presets";

const RULE: Preset = "autoDecomposeDeletionProposedRelationships";
const DAY_MS = 86_400_000;

/** Applies auto-decomposition to the Relationships whose deletion was proposed before the rule was on. */
export function decompositionWorker(ctx: Context): Worker {
  const own = { identityId: ctx.identity.id };
  const proposed = { ...own, status: "DeletionProposed" };

  const decompose = (id: string) =>
    transact(ctx, async (step) => {
      const row = await step.db.relationship.findFirst({ where: { ...proposed, id } });
      const underWay = await step.db.job.count({
        where: { ...own, kind: changeRelationshipJob.name, subject: id },
      });
      if (row && !underWay)
        await enqueue(step, changeRelationshipJob, planChange(step, row, "decompose", RULE));
    });

  async function round(signal: AbortSignal) {
    if (!(await isSwitchedOn(ctx, RULE))) return;
    for (const { id } of await ctx.db.relationship.findMany({
      where: proposed,
      select: { id: true },
    })) {
      if (!signal.aborted) await decompose(id);
    }
  }

  return recurring(ctx, { name: "decomposition", wakeOn: [PRESETS_CHANGED], every: DAY_MS, round });
}
