import { z } from "zod";
import { fromJson } from "@/server/db/columns";
import { findWebhook, TARGETS_CHANGED, type DeliveryContext } from "../delivery/target";
import { matchesTriggers } from "../delivery/triggers";

/** Small transactions, so that the core's own get their turn in between. */
const BATCH = 500;

export const recoverSchema = z.object({
  id: z.uuid(),
  since: z.iso.datetime({ offset: true }),
  /** Also what the target has acknowledged, for a receiver that has lost it since. */
  includeDelivered: z.boolean().default(false),
});

/**
 * Queues every event since a time that the target has not acknowledged: given up, waiting for a
 * retry, or from before the target was added. Each gets the whole retry schedule anew.
 */
export async function recoverDeliveries(
  ctx: DeliveryContext,
  { id, since, includeDelivered }: z.output<typeof recoverSchema>,
): Promise<{ queued: number }> {
  const { database, now } = ctx;
  const { identityId, cursor, triggers } = await findWebhook(database.read, ctx, id);
  const patterns = fromJson<string[]>(triggers);
  const pending = { status: "Pending", failures: 0, nextAttemptAt: now() };
  let queued = 0;

  const queueBatchAfter = (after: number) =>
    database.transaction(async (tx) => {
      await findWebhook(tx, ctx, id);
      const events = await tx.event.findMany({
        where: { identityId, seq: { gt: after, lte: cursor }, createdAt: { gte: new Date(since) } },
        select: {
          seq: true,
          name: true,
          deliveries: { where: { targetId: id }, select: { id: true, status: true } },
        },
        orderBy: { seq: "asc" },
        take: BATCH,
      });
      const wanted = events.filter(({ name }) => matchesTriggers(patterns, name));
      const known = wanted
        .flatMap(({ deliveries }) => deliveries)
        .filter(({ status }) => includeDelivered || status !== "Delivered");
      const missing = wanted
        .filter(({ deliveries }) => deliveries.length === 0)
        .map(({ seq, name }) => ({
          ...pending,
          targetId: id,
          eventSeq: seq,
          trigger: name,
          createdAt: now(),
        }));
      await tx.delivery.updateMany({
        where: { id: { in: known.map((delivery) => delivery.id) } },
        data: pending,
      });
      await tx.insert("Delivery", missing);
      queued += known.length + missing.length;
      return events.at(BATCH - 1)?.seq;
    });

  let after: number | undefined = 0;
  while (after !== undefined) after = await queueBatchAfter(after);
  database.signals.send(TARGETS_CHANGED);
  return { queued };
}
