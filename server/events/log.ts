import type { Reader, Row } from "@/server/db/client";
import type { Database } from "@/server/db/database";
import { Wakeup } from "@/server/db/wakeup";
import type { EventName } from "./catalogue";
import { sql, unlessLarger } from "@/server/db/sql";
import { hasOmissions, LARGE_EVENT_BYTES, withContents } from "./contents";

/** Signalled after events were committed, with the Identity's id. */
export const EVENTS_LOGGED = "events";

const BATCH = 200;
const BATCH_BYTES = 1024 * 1024;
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

type LogReader = { identity: { id: number }; db: Reader };
type Range = { after?: number; limit?: number };

/** The oldest events after the cursor `after`. Where they are large, there are fewer than `limit`. */
export async function readEvents(log: LogReader, range: Range = {}): Promise<LoggedEvent[]> {
  return (await readEventRows(log, range)).map(presentEvent);
}

/** The same as rows, with their whole contents. Large ones are loaded only as far as they fit. */
export async function readEventRows(
  { identity, db }: LogReader,
  { after = 0, limit = BATCH }: Range,
): Promise<Row<"Event">[]> {
  const heads = await db.query(
    sql
      .selectFrom("Event")
      .select([
        "seq",
        "id",
        "identityId",
        "name",
        "peer",
        "subject",
        "actor",
        "correlationId",
        "createdAt",
      ])
      .select(unlessLarger("data", LARGE_EVENT_BYTES).as("data"))
      .where("identityId", "=", identity.id)
      .where("seq", ">", after)
      .orderBy("seq")
      .limit(limit),
  );

  const rows: Row<"Event">[] = [];
  let largeBytes = 0;
  for (const { data, ...head } of heads) {
    if (data !== null && !hasOmissions(data)) {
      rows.push({ ...head, data });
      continue;
    }
    const row = await readEventRow(db, head.seq);
    if (row) rows.push(row);
    if ((largeBytes += row?.data.length ?? 0) > BATCH_BYTES) break;
  }
  return rows;
}

/** One event with its whole contents, unless it has been erased. */
export async function readEventRow(db: Reader, seq: number): Promise<Row<"Event"> | null> {
  const row = await db.event.findUnique({ where: { seq } });
  return row && withContents(db, row);
}

/** The cursor after which only future events come. */
export async function endOfLog({ database }: Pick<EventLog, "database">): Promise<number> {
  const [last] = await database.read.query(
    sql.selectFrom("Event").select("seq").orderBy("seq", "desc").limit(1),
  );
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
      if (events.length === 0) await wakeup.wait(POLL_MS, signal);
    }
  } finally {
    wakeup.close();
  }
}
