import { recurring, supervise, type Worker } from "@/server/db/worker";
import { brokerLane } from "../brokers/lane";
import { firstAttemptLane, retryLane } from "../webhooks/lanes";
import { WebhookSender } from "../webhooks/sender";
import { TARGETS_CHANGED, type DeliverySettings, type Outbox, type Target } from "./target";

const POLL_MS = 15_000;

/** Runs lanes of their own for every active target, so that a slow or dead one delays no other. */
export function deliveryWorker(outbox: Outbox, settings: DeliverySettings): Worker {
  async function run(stop: AbortSignal) {
    const sender = new WebhookSender(outbox, settings);
    const running = new Map<string, { stopper: AbortController; ended: Promise<unknown> }>();

    function start({ id, kind }: Pick<Target, "id" | "kind">) {
      const lanes =
        kind === "Webhook"
          ? [firstAttemptLane(outbox, sender, id), retryLane(outbox, sender, id)]
          : [brokerLane(outbox, id)];
      const stopper = new AbortController();
      const ended = Promise.all(lanes.map((lane) => supervise(lane, outbox.log, stopper.signal)));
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
      const active = await outbox.database.read.deliveryTarget.findMany({
        where: { identityId: outbox.identity.id, status: "Active" },
        select: { id: true, kind: true },
      });
      await stopAllBut(active);
      active.filter(({ id }) => !running.has(id)).forEach(start);
    }

    try {
      await recurring(outbox, {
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
