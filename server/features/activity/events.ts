import { z } from "zod";
import type { Attribute } from "@/protocol/content/attributes";
import type { MessageContent, TemplateContent } from "@/protocol/content/carriers";
import { notFound } from "@/protocol/content/errors";
import { valueLabel } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import { addressSchema } from "@/protocol/content/primitives";
import type { Context } from "@/server/core/context";
import { eventCatalogue, type EventName } from "@/server/events/catalogue";
import { hasOmissions, withContents } from "@/server/events/contents";
import { endOfLog, presentEvent } from "@/server/events/log";
import { before, cursorSchema, localeSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { smallOnes } from "@/server/features/stored-sizes";
import { peopleOf } from "@/server/features/contacts/people";
import { targetOf } from "@/server/features/search/link-target";

export const listEventsSchema = z.strictObject({
  name: z.enum(Object.keys(eventCatalogue) as EventName[]).optional(),
  peer: addressSchema.optional(),
  locale: localeSchema,
  cursor: cursorSchema,
});

export async function listEvents(
  ctx: Context,
  { name, peer, cursor, locale = "en" }: z.input<typeof listEventsSchema>,
) {
  const found = await ctx.db.event.findMany({
    where: { identityId: ctx.identity.id, name, peer, seq: before(cursor) },
    omit: { data: true },
    ...newestFirst,
  });
  const page = await pageOf(found, async (rows) => {
    const person = await peopleOf(ctx, rows);
    const small = await ctx.db.event.findMany({
      where: await smallOnes(ctx, "Event", rows),
      select: { seq: true, data: true },
    });
    const data = new Map(small.map((row) => [row.seq, row.data]));
    const events = rows.map((row) => presentEvent({ ...row, data: data.get(row.seq) ?? "{}" }));
    return events.map((event) => ({
      ...event,
      /** Its data is too large for a list. `getEventData` has it. */
      isAbridged: !data.has(event.seq) || hasOmissions(data.get(event.seq) ?? ""),
      ...gistOf(event.data as EventData, locale),
      person: event.peer ? person(event.peer) : null,
      target: targetOf(event.subject) ?? null,
    }));
  });
  // A paused feed asks for the page below this cursor, which later events do not reach.
  return { ...page, cursorOfNow: String((await endOfLog(ctx)) + 1) };
}

export async function getEventData({ db, identity }: Context, seq: number): Promise<unknown> {
  const row = await db.event.findFirst({ where: { identityId: identity.id, seq } });
  if (!row) throw notFound("event", String(seq));
  return presentEvent(await withContents(db, row)).data;
}

/** The little that the feed reads of an event's data, whichever kind it is. */
interface EventData {
  status?: string;
  newStatus?: string;
  title?: string;
  content?: Attribute | MessageContent | TemplateContent;
  request?: EventData;
  message?: EventData;
  successor?: EventData;
}

/** The status that an event reports, and what its object is called. */
function gistOf(data: EventData, locale: Locale): { status?: string; title?: string } {
  const { content, title } = data.request ?? data.message ?? data.successor ?? data;
  const status = data.newStatus ?? data.status;
  if (content && "owner" in content) return { status, title: valueLabel(content.value, locale) };
  if (content && "subject" in content) return { status, title: content.subject };
  return { status, title: content && "title" in content ? content.title : title };
}
