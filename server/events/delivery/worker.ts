import { recurring, supervise, type Worker } from "@/server/db/worker";
import { brokerWorker } from "../brokers/worker";
import { firstAttemptWorker, retryWorker } from "../webhooks/workers";
import { WebhookSender } from "../webhooks/sender";
import {
  TARGETS_CHANGED,
  type DeliverySettings,
  type DeliveryContext,
  type DeliveryTarget,
} from "./target";

const POLL_MS = 15_000;

/** Runs workers of their own for every active target, so that a slow or dead one delays no other. */
export function deliveryWorker(ctx: DeliveryContext, settings: DeliverySettings): Worker {
  async function run(stop: AbortSignal) {
    const sender = new WebhookSender(ctx, settings);
    const running = new Map<string, { stopper: AbortController; ended: Promise<unknown> }>();

    function start({ id, kind }: Pick<DeliveryTarget, "id" | "kind">) {
      const workers =
        kind === "Webhook"
          ? [firstAttemptWorker(ctx, sender, id), retryWorker(ctx, sender, id)]
          : [brokerWorker(ctx, id)];
      const stopper = new AbortController();
      const ended = Promise.all(
        workers.map((worker) => supervise(worker, ctx.log, stopper.signal)),
      );
      running.set(id, { stopper, ended });
    }

    async function stopAllBut(keep: { id: string }[]) {
      const stale = [...running].filter(([id]) => !keep.some((target) => target.id === id));
      for (const [id, { stopper }] of stale) {
        running.delete(id);
        stopper.abort();
      }
      await Promise.all(stale.map(([, { ended }]) => ended));
    }

    async function round() {
      const active = await ctx.database.read.deliveryTarget.findMany({
        where: { identityId: ctx.identity.id, status: "Active" },
        select: { id: true, kind: true },
      });
      await stopAllBut(active);
      active.filter(({ id }) => !running.has(id)).forEach(start);
    }

    try {
      await recurring(ctx, {
        name: "delivery",
        wakeOn: [TARGETS_CHANGED],
        every: POLL_MS,
        round,
      }).run(stop);
    } finally {
      await stopAllBut([]);
      sender.close();
    }
  }
  return { name: "delivery", run };
}
