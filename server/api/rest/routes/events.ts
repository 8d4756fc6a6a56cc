import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import { matching } from "@/protocol/content/primitives";
import { localized } from "@/protocol/content/locale";
import type { Context } from "@/server/core/context";
import { eventCatalogue } from "@/server/events/catalogue";
import { endOfLog, followEvents, readEvents, type LoggedEvent } from "@/server/events/log";
import { stream } from "../responses";
import { pageSize, routesFor } from "../route";

const HEARTBEAT_MS = 15_000;
/** A stream ends after this many heartbeats, so that a revoked key cannot keep reading. */
const HEARTBEATS = 4;

const cursorSchema = matching(
  /^(?:\d{1,9}|[01]\d{9}|20\d{8})$/,
  localized(
    "Must be the cursor of an event, or 0.",
    "Muss der Cursor eines Ereignisses sein, oder 0.",
  ),
);

const eventSchema = z
  .object({
    id: z.uuid().describe("The same in every delivery of this event."),
    cursor: z.string(),
    trigger: z.enum(Object.keys(eventCatalogue)),
    data: z.unknown(),
    actor: z.string(),
    correlationId: z.string().optional(),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "Event" });

function present({ id, seq, name, data, actor, correlationId, createdAt }: LoggedEvent) {
  return { id, cursor: String(seq), trigger: name, data, actor, correlationId, createdAt };
}

async function* serverSentEvents(ctx: Context, after: number, disconnected: AbortSignal) {
  let cursor = after;
  for (let beat = 0; beat < HEARTBEATS && !disconnected.aborted; beat++) {
    // An id without data is no event, but tells the client where to resume.
    yield `retry: 1000\nid: ${cursor}\n\n`;
    const round = new AbortController();
    const end = () => round.abort();
    const timer = setTimeout(end, HEARTBEAT_MS);
    disconnected.addEventListener("abort", end);
    try {
      for await (const event of followEvents(ctx, { after: cursor, signal: round.signal })) {
        yield `id: ${event.seq}\ndata: ${JSON.stringify(present(event))}\n\n`;
        cursor = event.seq;
      }
    } finally {
      clearTimeout(timer);
      disconnected.removeEventListener("abort", end);
    }
  }
}

const route = routesFor("core:events");

export const eventRoutes = [
  route.get({
    path: "/Events",
    summary: "Read the event log",
    description:
      "Oldest first. Keep `nextCursor` and ask again with it; an empty page means that you are up to date.",
    query: z.strictObject({ cursor: cursorSchema.default("0"), limit: pageSize.default(100) }),
    bare: true,
    result: z.object({ result: z.array(eventSchema), nextCursor: z.string() }),
    async handle(ctx, { query: { cursor, limit } }) {
      const events = (await readEvents(ctx, { after: Number(cursor), limit })).map(present);
      return { result: events, nextCursor: events.at(-1)?.cursor ?? cursor };
    },
  }),
  route.stream({
    path: "/Events/Stream",
    summary: "Follow the event log as server-sent events",
    description:
      "Starts after `Last-Event-ID`, else after `cursor`, else now. It ends after a minute; reconnect to resume.",
    query: z.strictObject({ cursor: cursorSchema.optional() }),
    async handle(ctx, { query, request }) {
      const header = { "Last-Event-ID": request.headers.get("Last-Event-ID") || query.cursor };
      const cursor = parse(z.object({ "Last-Event-ID": cursorSchema.optional() }), header)[
        "Last-Event-ID"
      ];
      const after = cursor === undefined ? await endOfLog(ctx) : Number(cursor);
      return stream(serverSentEvents(ctx, after, request.signal), {
        "Content-Type": "text/event-stream",
        "X-Accel-Buffering": "no",
      });
    },
  }),
];
