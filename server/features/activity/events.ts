import { z } from "zod";
import type { Attribute } from "@/protocol/content/attributes";
import type { MessageContent, TemplateContent } from "@/protocol/content/carriers";
import { valueLabel } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import { addressSchema } from "@/protocol/content/primitives";
import type { Context } from "@/server/core/context";
import { eventCatalogue, type EventName } from "@/server/events/catalogue";
import { endOfLog, presentEvent } from "@/server/events/log";
import { before, cursorSchema, localeSchema, newestFirst, pageOf } from "@/server/queries/paging";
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
    ...newestFirst,
  });
  const page = await pageOf(found, async (rows) => {
    const person = await peopleOf(ctx, rows);
    return rows.map(presentEvent).map((event) => ({
      ...event,
      ...gistOf(event.data as EventData, locale),
      person: event.peer ? person(event.peer) : null,
      target: targetOf(event.subject) ?? null,
    }));
  });
  // A paused feed asks for the page below this cursor, which later events do not reach.
  return { ...page, cursorOfNow: String((await endOfLog(ctx)) + 1) };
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
