import pMap from "p-map";
import { PairlineError } from "@/protocol/content/errors";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { transact, type Context } from "../context";
import { backOff, TransientError } from "../retry";
import { setAside } from "../set-aside";
import type { Handler, Payload, Prefetched, PreparedEvent } from "./handler";
import { handlerFor } from "./handlers";

const BATCH = 100;
const CALLS_AT_ONCE = 8;
/** With the back-off, about half an hour. */
const MAX_ATTEMPTS = 40;
const UNAVAILABLE = [401, 408, 429, 503];

interface Item extends Omit<Row<"SyncItem">, "payload"> {
  handler: Handler;
  id: string;
  payload: Payload;
}

interface Failure {
  item: Item;
  peer?: string;
  error: unknown;
}

/**
 * Applies the inbox's events in order, and tells when to try again those that could not be applied
 * yet. Such an event holds up only later ones of the same peer. If the Backbone cannot be reached,
 * this throws and the rest stays.
 */
export async function applyInbox(ctx: Context): Promise<Date | undefined> {
  const heldUp = new Set<string>();
  let retryAt: Date | undefined;

  for (let after = 0, isDone = false; !isDone;) {
    const rows = await ctx.db.syncItem.findMany({
      where: { identityId: ctx.identity.id, seq: { gt: after } },
      orderBy: { seq: "asc" },
      take: BATCH,
    });
    if (rows.length === 0) break;

    const items = rows.map(toItem);
    for (const next of await conclude(ctx, items, await applyBatch(ctx, items, heldUp))) {
      if (!retryAt || next < retryAt) retryAt = next;
    }
    after = rows.at(-1)?.seq ?? after;
    isDone = rows.length < BATCH;
  }
  return retryAt;
}

function toItem(row: Row<"SyncItem">): Item {
  const handler = handlerFor(row.type);
  const payload = fromJson<Payload>(row.payload);
  return { ...row, handler, payload, id: payload[handler.idField] ?? "" };
}

/** Each event is a transaction of its own. They are queued together, so they share their commits. */
async function applyBatch(ctx: Context, items: Item[], heldUp: Set<string>): Promise<Failure[]> {
  const prefetched = await prefetch(ctx, items);
  const prepared = await pMap(items, (item) => prepare(ctx, item, prefetched), {
    concurrency: CALLS_AT_ONCE,
  });

  const failures = await Promise.all(
    items.map(async (item, index): Promise<Failure | undefined> => {
      const work = prepared[index];
      if (!work) return undefined;
      if (work instanceof BackboneError)
        return {
          item,
          error: new TransientError(`The Backbone does not hand it out: ${work.message}`),
        };
      try {
        await applyInTurn(ctx, work, heldUp);
        return undefined;
      } catch (error) {
        return { item, peer: work.peer, error };
      }
    }),
  );
  return failures.filter((failure) => failure !== undefined);
}

async function prefetch({ backbone }: Context, items: Item[]): Promise<Prefetched> {
  async function load<T extends { id: string }>(
    kind: keyof Prefetched,
    get: (ids: string[]) => Promise<T[]>,
  ) {
    const ids = new Set(
      items.filter(({ handler }) => handler.prefetch === kind).map(({ id }) => id),
    );
    // If the list is refused, asking for each object by itself shows which one is the cause.
    const objects = ids.size > 0 ? await orRefusal(get([...ids])) : [];
    return new Map(
      objects instanceof BackboneError ? [] : objects.map((object) => [object.id, object]),
    );
  }
  const [messages, relationships] = await Promise.all([
    load("messages", (ids) => backbone.getMessages(ids)),
    load("relationships", (ids) => backbone.getRelationships(ids)),
  ]);
  return { messages, relationships };
}

function prepare(ctx: Context, { handler, id, payload }: Item, prefetched: Prefetched) {
  return orRefusal(handler.prepare(ctx, id, payload, prefetched));
}

/** An answer about one object, even a server error, must not hold up the others. */
function orRefusal<T>(call: Promise<T>): Promise<T | BackboneError> {
  return call.catch((error: unknown) => {
    if (error instanceof BackboneError && !UNAVAILABLE.includes(error.status)) return error;
    throw error;
  });
}

function applyInTurn(
  ctx: Context,
  { peer = "", apply }: PreparedEvent,
  heldUp: Set<string>,
): Promise<void> {
  return transact(ctx, async (step) => {
    if (heldUp.has(peer)) throw new HeldUp();
    await apply(step).catch((error: unknown) => {
      if (peer && !isPermanent(error)) heldUp.add(peer);
      throw error;
    });
  });
}

class HeldUp extends Error {}

function isPermanent(error: unknown): error is PairlineError {
  return error instanceof PairlineError && !(error instanceof TransientError) && error.status < 500;
}

/** Takes finished events out of the inbox, sets hopeless ones aside, and gives the others' retry times. */
function conclude(ctx: Context, items: Item[], failures: Failure[]): Promise<Date[]> {
  return transact(ctx, async (step) => {
    const finished = new Set(items.map(({ seq }) => seq));
    const retries: Date[] = [];

    for (const { item, peer, error } of failures) {
      const { seq, attempts, handler } = item;
      if (error instanceof HeldUp) {
        finished.delete(seq);
        retries.push(backOff(step.now(), MAX_ATTEMPTS));
      } else if (isPermanent(error) || attempts >= MAX_ATTEMPTS) {
        const subject = handler.about === "Event" ? `${item.type} ${item.id}`.trim() : item.id;
        await setAside(step, { kind: handler.about, subject, peer }, toReason(error));
      } else if (item.retryAt && item.retryAt > step.now()) {
        // This try came early, with other events, and does not count.
        finished.delete(seq);
        retries.push(item.retryAt);
      } else {
        if (!(error instanceof TransientError))
          ctx.log.error({ err: error, type: item.type }, "An event could not be applied");
        const retryAt = backOff(step.now(), attempts);
        await step.db.syncItem.update({
          where: { seq },
          data: { attempts: attempts + 1, retryAt },
        });
        finished.delete(seq);
        retries.push(retryAt);
      }
    }
    await step.db.syncItem.deleteMany({ where: { seq: { in: [...finished] } } });
    return retries;
  });
}

function toReason(error: unknown): PairlineError {
  if (error instanceof PairlineError) return error;
  return new PairlineError(
    "error.connector.unexpected",
    "An unexpected error occurred each time; the log has it.",
  );
}
