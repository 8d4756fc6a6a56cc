import { recurring, type Worker } from "@/server/db/worker";
import { transact, type Context } from "../context";
import { isFinal } from "../outbox/attempt";
import { decideRequest } from "../requests/decide";
import { presentRequest, type RequestRow } from "../requests/get";
import { moveRequest } from "../requests/status";
import { consultRules, RULING_DEFERRED } from "./decide";

const RETRY_MS = 30_000;

/** Carries out the rules' decisions that need the Backbone. One that is refused goes to a person. */
export function deferredRulingsWorker(ctx: Context): Worker {
  const undecided = { identityId: ctx.identity.id, isOwn: false, status: "DecisionRequired" };

  async function decide(row: RequestRow): Promise<void> {
    const ruling = await consultRules(ctx, presentRequest(row));
    try {
      if (ruling) {
        await decideRequest(
          { ...ctx, actor: { kind: "rule", name: ruling.rule } },
          row.id,
          ruling.verdict,
          ruling.decision,
        );
        return;
      }
    } catch (error) {
      if (!isFinal(error))
        return ctx.log.warn(
          { request: row.id },
          "A rule's decision failed and will be tried again",
        );
    }
    await transact(ctx, async (step) => {
      const current = await step.db.request.findFirst({ where: { ...undecided, id: row.id } });
      if (current) await moveRequest(step, current, "ManualDecisionRequired");
    });
  }

  async function round(signal: AbortSignal) {
    // Without the Request module, a Request stays in this status until it is moved by hand.
    if (!ctx.settings.requestModule) return;
    for (const { id } of await ctx.db.request.findMany({
      where: undecided,
      select: { id: true },
    })) {
      const row = await ctx.db.request.findFirst({ where: { ...undecided, id } });
      if (row && !signal.aborted) await decide(row);
    }
  }

  return recurring(ctx, {
    name: "deferred rulings",
    wakeOn: [RULING_DEFERRED],
    every: RETRY_MS,
    round,
  });
}
