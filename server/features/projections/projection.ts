import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { compiledOnce } from "@/server/db/compiled-once";
import { pause } from "@/server/db/pause";
import { sql } from "@/server/db/sql";
import { recurring, type Worker } from "@/server/db/worker";
import { burstWaiter } from "@/server/events/bursts";
import type { EventName } from "@/server/events/catalogue";
import { EVENTS_LOGGED } from "@/server/events/log";
import { headsAfter, headsBetween, type EventHead } from "./event-heads";

const BACKFILL_ROWS = 200;
/** Projections read each other's tables, so they take turns. */
const PROJECTIONS_LOCK = { key: "projections" };
/** After a round, so that a burst of events costs few transactions. */
const REST_MS = 500;
/** How long the worker leaves the processor to a burst of the core's own work. */
const MAX_LAG_MS = 30_000;

const cursorOf = compiledOnce((identityId: number, name: string) =>
  sql
    .selectFrom("ProjectionCursor")
    .select(["stage", "position", "eventSeq"])
    .where("identityId", "=", identityId)
    .where("name", "=", name),
);

type Cursor = Pick<Row<"ProjectionCursor">, "stage" | "position" | "eventSeq">;

/** The arguments of `findMany` for the next rows of a backfill. */
export interface BackfillPage {
  where: { identityId: number; seq: { gt: number } };
  orderBy: { seq: "asc" };
  take: number;
}

/** Tables that are derived from the core's, and kept current by following the event log. */
export interface Projection {
  name: string;
  /** Each works through rows that were stored before the projection existed, and returns them. */
  backfills: ((step: Step, page: BackfillPage) => Promise<{ seq: number }[]>)[];
  events: EventName[];
  /** The backfills find all there is, so the events from before them are not applied. */
  skipsHistory?: boolean;
  /**
   * Reads the present state of the events' subjects, so applying an event twice changes nothing.
   * The Step has locked the events' peers, and may change the projections' own tables.
   */
  apply(step: Step, events: EventHead[]): Promise<void>;
}

export function projectionWorker(ctx: Context, projections: readonly Projection[]): Worker {
  const outwaitBurst = burstWaiter(ctx);
  return recurring(ctx, {
    name: "projections",
    wakeOn: [EVENTS_LOGGED],
    onlyFor: ctx.identity,
    every: 60_000,
    async round(signal) {
      const giveWayUntil = performance.now() + MAX_LAG_MS;
      for (const projection of projections) {
        do await outwaitBurst(giveWayUntil, signal);
        while (!signal.aborted && !(await advance(ctx, projection)));
      }
      await pause(REST_MS, signal);
    },
  });
}

/**
 * For a page that is refreshed by the very event that the worker has yet to read. Tells whether the
 * projection is current. A long backlog is left to the worker, and a failed write shows what is there.
 */
export async function catchUp(ctx: Context, projection: Projection): Promise<boolean> {
  try {
    return await advance(ctx, projection);
  } catch (error) {
    ctx.log.warn({ err: error, projection: projection.name }, "A projection could not catch up");
    return false;
  }
}

/** For an action that must not miss anyone. It waits for the whole backlog. */
export async function awaitProjection(ctx: Context, projection: Projection): Promise<void> {
  while (!(await advance(ctx, projection))) await pause(0);
}

/** Does one batch of work in one transaction, and tells whether that was all. */
async function advance(ctx: Context, projection: Projection): Promise<boolean> {
  const seen = await readCursor(ctx, projection);
  if (seen.stage < projection.backfills.length) {
    const isFilled = await transact(ctx, (step) => backfill(step, projection));
    return isFilled && advance(ctx, projection);
  }
  const { relevant, isLast, end } = await headsAfter(ctx, projection.events, seen.eventSeq);
  if (relevant.length === 0 && isLast) return true;

  async function apply(step: Step) {
    step.lockAlso(...relevant.flatMap(({ peer }) => (peer ? { peer } : [])));
    // Meanwhile, another caller may have applied these events, or an erasure removed some.
    const cursor = await readCursor(step, projection);
    if (cursor.eventSeq >= end) return;
    const left = headsBetween(step.identity.id, cursor.eventSeq, end, projection.events);
    await projection.apply(step, await step.db.query(left));
    await saveCursor(step, projection, { ...cursor, eventSeq: end });
  }
  await transact(ctx, apply, PROJECTIONS_LOCK);
  return isLast;
}

/** Works through the next page of earlier rows, and tells whether none is left. */
async function backfill(step: Step, projection: Projection): Promise<boolean> {
  const cursor = await readCursor(step, projection);
  for (const fill of projection.backfills.slice(cursor.stage)) {
    const where = { identityId: step.identity.id, seq: { gt: cursor.position } };
    const rows = await fill(step, { where, orderBy: { seq: "asc" }, take: BACKFILL_ROWS });
    cursor.position = rows[BACKFILL_ROWS - 1]?.seq ?? 0;
    if (cursor.position > 0) break;
    cursor.stage++;
  }
  await saveCursor(step, projection, cursor);
  return cursor.stage >= projection.backfills.length;
}

async function readCursor({ db, identity }: ReadContext, projection: Projection): Promise<Cursor> {
  const [stored] = await db.query(cursorOf(identity.id, projection.name));
  if (stored) return stored;
  const last = projection.skipsHistory
    ? await db.event.findFirst({ orderBy: { seq: "desc" }, select: { seq: true } })
    : null;
  return { stage: 0, position: 0, eventSeq: last?.seq ?? 0 };
}

async function saveCursor({ db, identity }: Step, { name }: Projection, cursor: Cursor) {
  await db.query(
    sql
      .insertInto("ProjectionCursor")
      .values({ identityId: identity.id, name, ...cursor })
      .onConflict((row) => row.columns(["identityId", "name"]).doUpdateSet(cursor)),
  );
}
