import type { Config } from "@/server/config/config";
import type { Context } from "@/server/core/context";
import { recurring, type Worker } from "@/server/db/worker";
import { pruneDeliveries, undeliveredEvents } from "@/server/events/delivery/retention";
import { isClockBelievable } from "./clock";
import { applyChosenRetention, RETENTION_CHANGED } from "./chosen-retention";

const HOUR = 3_600_000;
/** Small transactions, so that other writes never wait long. */
const BATCH = 500;

export function retentionWorker(ctx: Context, config: Config): Worker {
  return recurring(ctx, {
    name: "retention",
    every: HOUR,
    wakeOn: [RETENTION_CHANGED],
    round: (signal) => retainIfClockAllows(ctx, config, signal),
  });
}

export async function retainIfClockAllows(
  ctx: Context,
  config: Config,
  signal?: AbortSignal,
): Promise<void> {
  if (!(await isClockBelievable(ctx, { isShared: !config.backbone.url }))) return;
  await applyRetention(ctx, config.retention, signal);
  await applyChosenRetention(ctx, signal);
}

/** Deletes what has outlived its retention time, for all Identities. An event that is still owed stays. */
export async function applyRetention(
  { database, now }: Pick<Context, "database" | "now">,
  retention: Config["retention"],
  signal?: AbortSignal,
): Promise<void> {
  const ago = (days: number) => new Date(now().getTime() - days * 24 * HOUR);
  const cutOff = ago(retention.eventDays);
  const isOld = { createdAt: { lt: cutOff } };

  let deleted = 0;

  // Events are in the order of their time, so the old ones are found without reading the others.
  for (let after = 0; !signal?.aborted;) {
    const oldest = await database.read.event.findMany({
      where: { seq: { gt: after } },
      orderBy: { seq: "asc" },
      take: BATCH,
      select: { seq: true, createdAt: true },
    });
    // One from the future was made under a wrong clock, and old ones may lie behind it.
    const last = oldest.findLast(({ createdAt }) => createdAt < cutOff || createdAt > now());
    if (!last) break;
    const seq = { gt: after, lte: last.seq };
    const { count } = await database.transaction(async (tx) =>
      tx.event.deleteMany({ where: { seq, ...isOld, NOT: await undeliveredEvents(tx) } }),
    );
    deleted += count;
    after = last.seq;
  }

  deleted += await database.transaction(async (tx) => {
    const setAside = await tx.setAside.deleteMany({ where: isOld });
    const audit = await tx.auditEntry.deleteMany({
      where: { at: { lt: ago(retention.auditDays) } },
    });
    return setAside.count + audit.count + (await pruneDeliveries(tx, ago(retention.deliveryDays)));
  });
  if (deleted > 0) await database.scrub();
}
