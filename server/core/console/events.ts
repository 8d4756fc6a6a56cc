import { z } from "zod";
import { addressSchema } from "@/server/content/primitives";
import type { Context } from "@/server/core/context";
import { eventCatalogue, type EventName } from "@/server/events/catalogue";
import { endOfLog, presentEvent } from "@/server/events/log";
import { before, cursorSchema, newestFirst, pageOf } from "./paging";
import { peopleOf } from "./people";
import { targetOf } from "./target";

export const listEventsSchema = z.strictObject({
  name: z.enum(Object.keys(eventCatalogue) as EventName[]).optional(),
  peer: addressSchema.optional(),
  cursor: cursorSchema,
});

export async function listEvents(
  ctx: Context,
  { name, peer, cursor }: z.output<typeof listEventsSchema>,
) {
  const found = await ctx.db.event.findMany({
    where: { identityId: ctx.identity.id, name, peer, seq: before(cursor) },
    ...newestFirst,
  });
  const page = await pageOf(found, async (rows) => {
    const person = await peopleOf(ctx, rows);
    return rows.map(presentEvent).map((event) => ({
      ...event,
      status: statusIn(event.data),
      person: event.peer ? person(event.peer) : null,
      target: targetOf(event.subject) ?? null,
    }));
  });
  // A paused feed asks for the page below this cursor, which later events do not reach.
  return { ...page, cursorOfNow: String((await endOfLog(ctx)) + 1) };
}

/** The status that an event reports, if it reports one. */
function statusIn(data: unknown): string | undefined {
  const { status, newStatus } = data as { status?: string; newStatus?: string };
  return newStatus ?? status;
}
