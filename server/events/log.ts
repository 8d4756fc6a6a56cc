import { randomUUID } from "node:crypto";
import type { Prisma, Reader, Row } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import { Wakeup } from "@/server/db/wakeup";
import type { EventName } from "./catalogue";

/** Signalled after events were committed, with the Identity's id. */
export const EVENTS_LOGGED = "events";

const BATCH = 200;
const POLL_MS = 15_000;

export interface LoggedEvent {
  /** The position in the log, and the cursor for reading on. */
  seq: number;
  id: string;
  name: EventName;
  data: unknown;
  peer?: string;
  subject?: string;
  actor: string;
  correlationId?: string;
  createdAt: string;
}

export interface EventLog {
  identity: { id: number };
  database: Database;
}

/** The row for an event. It is written in the transaction that caused it. */
export function eventRow(
  event: Omit<Prisma.EventCreateManyInput, "id" | "name" | "data"> & {
    name: EventName;
    data: object;
  },
): Prisma.EventCreateManyInput {
  return { ...event, id: randomUUID(), data: JSON.stringify(event.data) };
}

export function presentEvent(row: Row<"Event">): LoggedEvent {
  return {
    seq: row.seq,
    id: row.id,
    name: row.name as EventName,
    data: JSON.parse(row.data),
    peer: row.peer ?? undefined,
    subject: row.subject ?? undefined,
    actor: row.actor,
    correlationId: row.correlationId ?? undefined,
    createdAt: row.createdAt.toISOString(),
  };
}

/** The oldest events after the cursor `after`. */
export async function readEvents(
  { identity, db }: { identity: { id: number }; db: Reader },
  { after = 0, limit = BATCH }: { after?: number; limit?: number } = {},
): Promise<LoggedEvent[]> {
  const rows = await db.event.findMany({
    where: { identityId: identity.id, seq: { gt: after } },
    orderBy: { seq: "asc" },
    take: limit,
  });
  return rows.map(presentEvent);
}

/** The cursor after which only future events come. */
export async function endOfLog({ database }: Pick<EventLog, "database">): Promise<number> {
  const last = await database.read.event.findFirst({
    orderBy: { seq: "desc" },
    select: { seq: true },
  });
  return last?.seq ?? 0;
}

/** Every event after the cursor `after` (by default, from now on), until `signal` aborts. */
export async function* followEvents(
  log: EventLog,
  { after, signal }: { after?: number; signal?: AbortSignal },
): AsyncGenerator<LoggedEvent, void> {
  const { identity, database } = log;
  const wakeup = new Wakeup(database.signals, [EVENTS_LOGGED], String(identity.id));
  try {
    let cursor = after ?? (await endOfLog(log));
    while (!signal?.aborted) {
      const events = await readEvents({ identity, db: database.read }, { after: cursor });
      yield* events;
      cursor = events.at(-1)?.seq ?? cursor;
      if (events.length < BATCH) await wakeup.wait(POLL_MS, signal);
    }
  } finally {
    wakeup.close();
  }
}
