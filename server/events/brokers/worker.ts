import type { Prisma } from "@/server/db/client";
import { pause } from "@/server/db/pause";
import { Wakeup } from "@/server/db/wakeup";
import type { Worker } from "@/server/db/worker";
import { withDeadline } from "../delivery/deadline";
import {
  activeTarget,
  describeFailure,
  TARGETS_CHANGED,
  type DeliveryContext,
  type DeliveryTarget,
} from "../delivery/target";
import { EVENTS_LOGGED, readEventRows } from "../log";
import type { Broker } from "./config";
import { connectPublisher } from "./connect";
import type { Publish } from "./publisher";

const BATCH = 100;
const POLL_MS = 15_000;
const CONFIRM_WITHIN_MS = 15_000;
const FIRST_RECONNECT_MS = 250;
const MAX_RECONNECT_MS = 30_000;

/**
 * Publishes the log to a broker, in order. The cursor moves only over what the broker has confirmed,
 * so whatever a broken connection swallowed is published again on the next one.
 */
export function brokerWorker(ctx: DeliveryContext, targetId: string): Worker {
  const { database, vault, log, now } = ctx;
  let failures = 0;

  const update = (data: Prisma.DeliveryTargetUpdateManyMutationInput) =>
    database.transaction((tx) => tx.deliveryTarget.updateMany({ where: { id: targetId }, data }), {
      key: `target:${targetId}`,
    });

  function connect(
    { kind, sealedSettings }: DeliveryTarget,
    connection: AbortSignal,
    stop: AbortSignal,
  ) {
    const broker = { type: kind, configuration: vault.open(sealedSettings) } as Broker;
    return withDeadline(CONFIRM_WITHIN_MS, stop, () => connectPublisher(broker, connection));
  }

  /** Uses one connection until it fails. It connects before there are events, to show a wrong URL early. */
  async function publishOver(connection: AbortSignal, wakeup: Wakeup, stop: AbortSignal) {
    let publish: Publish | undefined;
    while (!stop.aborted) {
      const target = await activeTarget(ctx, targetId);
      const events = target ? await eventsAfterCursor(ctx, target) : [];
      if (target && !publish) {
        publish = await connect(target, connection, stop);
        if (target.lastError && events.length === 0) await update({ lastError: null });
      }
      const last = events.at(-1);
      if (publish && last) {
        const confirmed = publish(events);
        await withDeadline(CONFIRM_WITHIN_MS, stop, () => confirmed);
        await update({ cursor: last.seq, lastError: null, lastDeliveredAt: now() });
        failures = 0;
      } else {
        await wakeup.wait(POLL_MS, stop);
      }
    }
  }

  async function run(stop: AbortSignal) {
    while (!stop.aborted) {
      const connection = new AbortController();
      const wakeup = new Wakeup(database.signals, [EVENTS_LOGGED, TARGETS_CHANGED]);
      const failure = await publishOver(connection.signal, wakeup, stop).catch(describeFailure);
      wakeup.close();
      connection.abort();
      if (!failure || stop.aborted) return;

      if (failures === 0)
        log.warn({ target: targetId, reason: failure }, "A broker is not taking events");
      await update({ lastError: failure });
      await pause(Math.min(FIRST_RECONNECT_MS * 2 ** failures++, MAX_RECONNECT_MS), stop);
    }
  }

  return { name: `broker ${targetId}`, run };
}

function eventsAfterCursor({ database }: DeliveryContext, { identityId, cursor }: DeliveryTarget) {
  return readEventRows(
    { identity: { id: identityId }, db: database.read },
    { after: cursor, limit: BATCH },
  );
}
