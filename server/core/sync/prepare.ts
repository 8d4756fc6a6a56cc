import pMap from "p-map";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { PairlineError } from "@/protocol/content/errors";
import { fromJson } from "@/server/db/columns";
import type { Context } from "../context";
import { TransientError } from "../retry";
import type { InboxRow } from "./claims";
import type { Handler, Payload, Prefetched, PreparedEvent } from "./handler";
import { handlerFor } from "./handlers";

const CALLS_AT_ONCE = 8;
const UNAVAILABLE = [401, 408, 429, 503];
const MAX_OPEN_TRIES = 5;

export interface Item extends Omit<InboxRow, "payload"> {
  handler: Handler;
  id: string;
  payload: Payload;
}

/** An event with what it needs from the Backbone, or with the reason why that is missing. */
export interface Ready extends PreparedEvent {
  item: Item;
  isUnfetched?: boolean;
}

export function toItem(row: InboxRow): Item {
  const handler = handlerFor(row.type);
  const payload = fromJson<Payload>(row.payload);
  return { ...row, handler, payload, id: payload[handler.idField] ?? "" };
}

/**
 * Fetches what the events need, part by part. The client refuses a list of more than a few megabytes,
 * and it is then halved, so a part fits into memory however large its Messages are.
 */
export async function* prepareInParts(ctx: Context, items: Item[]): AsyncGenerator<Ready[]> {
  const prefetched = await orRefusal(prefetch(ctx, items.length > 1 ? items : []));
  if (prefetched instanceof BackboneError) {
    const half = Math.ceil(items.length / 2);
    yield* prepareInParts(ctx, items.slice(0, half));
    yield* prepareInParts(ctx, items.slice(half));
    return;
  }
  yield await pMap(items, (item) => prepare(ctx, item, prefetched), { concurrency: CALLS_AT_ONCE });
}

async function prefetch({ backbone }: Context, items: Item[]): Promise<Prefetched> {
  async function load<T extends { id: string }>(
    kind: keyof Prefetched,
    get: (ids: string[]) => Promise<T[]>,
  ) {
    const ids = new Set(
      items.filter(({ handler }) => handler.prefetch === kind).map(({ id }) => id),
    );
    const objects = ids.size > 0 ? await get([...ids]) : [];
    return new Map(objects.map((object) => [object.id, object]));
  }
  const [messages, relationships] = await Promise.all([
    load("messages", (ids) => backbone.getMessages(ids)),
    load("relationships", (ids) => backbone.getRelationships(ids)),
  ]);
  return { messages, relationships };
}

async function prepare(ctx: Context, item: Item, prefetched: Prefetched): Promise<Ready> {
  const failing = (error: Error) => ({ item, apply: () => Promise.reject(error) });
  if (item.openTries >= MAX_OPEN_TRIES) {
    const reason = `Pairline ended ${item.openTries} times while applying it, perhaps for lack of memory.`;
    const error = new PairlineError("error.pairline.sync.neverSurvived", reason);
    return { ...failing(error), peer: item.peer ?? undefined };
  }

  const prepared = await orRefusal(item.handler.prepare(ctx, item.id, item.payload, prefetched));
  if (!(prepared instanceof BackboneError))
    return { item, ...(prepared ?? { apply: () => Promise.resolve() }) };
  const error = new TransientError(`The Backbone does not hand it out: ${prepared.message}`);
  return { ...failing(error), isUnfetched: true };
}

/** An answer about one object, even a server error, must not hold up the others. */
function orRefusal<T>(call: Promise<T>): Promise<T | BackboneError> {
  return call.catch((error: unknown) => {
    if (error instanceof BackboneError && !UNAVAILABLE.includes(error.status)) return error;
    throw error;
  });
}
