import { transact, type Context, type ReadContext, type Step } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { pause } from "@/server/db/pause";
import { sql } from "@/server/db/sql";
import { recurring, type Worker } from "@/server/db/worker";
import { burstWaiter } from "@/server/events/bursts";
import type { EventName } from "@/server/events/catalogue";
import { EVENTS_LOGGED } from "@/server/events/log";

const BATCH = 200;
/** After a round, so that a burst of events costs few transactions. */
const REST_MS = 500;
/** How long the worker leaves the processor and the wide lock to a burst of the core's own work. */
const MAX_LAG_MS = 30_000;

const headColumns = ["seq", "name", "subject", "peer", "actor", "createdAt"] as const;

/** An event without its data, which may be megabytes. */
export type EventHead = Omit<Pick<Row<"Event">, (typeof headColumns)[number]>, "name"> & {
  name: EventName;
};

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
  /** Reads the present state of the events' subjects, so applying an event twice changes nothing. */
  apply(step: Step, events: EventHead[]): Promise<void>;
}

/** An event's data. Read it only for kinds whose data is small. */
export async function dataOf<Data>({ db }: ReadContext, { seq }: EventHead): Promise<Data> {
  const { data } = await db.event.findFirstOrThrow({ where: { seq }, select: { data: true } });
  return fromJson<Data>(data);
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
  if (seen.stage >= projection.backfills.length) {
    const { relevant, isLast } = await eventsAfter(ctx, projection, seen.eventSeq);
    if (relevant.length === 0 && isLast) return true;
  }

  return transact(ctx, async (step) => {
    const identityId = step.identity.id;
    const key = { identityId, name: projection.name };
    let { stage, position, eventSeq } = await readCursor(step, projection);
    const save = () =>
      step.db.projectionCursor.upsert({
        where: { identityId_name: key },
        create: { ...key, stage, position, eventSeq },
        update: { stage, position, eventSeq },
      });

    for (const backfill of projection.backfills.slice(stage)) {
      const where = { identityId, seq: { gt: position } };
      const rows = await backfill(step, { where, orderBy: { seq: "asc" }, take: BATCH });
      const last = rows[BATCH - 1];
      if (last) {
        position = last.seq;
        await save();
        return false;
      }
      [stage, position] = [stage + 1, 0];
    }

    const { relevant, isLast, end } = await eventsAfter(step, projection, eventSeq);
    await projection.apply(step, relevant);
    eventSeq = end;
    await save();
    return isLast;
  });
}

async function readCursor({ db, identity }: ReadContext, { name, skipsHistory }: Projection) {
  const where = { identityId: identity.id, name };
  const stored = await db.projectionCursor.findFirst({ where });
  if (stored) return stored;
  const last = skipsHistory
    ? await db.event.findFirst({ orderBy: { seq: "desc" }, select: { seq: true } })
    : null;
  return { stage: 0, position: 0, eventSeq: last?.seq ?? 0 };
}

async function eventsAfter({ db, identity }: ReadContext, { events }: Projection, after: number) {
  const log = sql.selectFrom("Event").select(headColumns).where("identityId", "=", identity.id);
  const next = log.where("seq", ">", after).orderBy("seq").limit(BATCH);
  const heads = (await db.query(next)) as EventHead[];
  return {
    relevant: heads.filter(({ name }) => events.includes(name)),
    isLast: heads.length < BATCH,
    end: heads.at(-1)?.seq ?? after,
  };
}
