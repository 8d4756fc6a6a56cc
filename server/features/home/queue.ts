import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import type { Context, ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { peopleOf } from "@/server/features/contacts/people";
import { isUnreadFor } from "@/server/features/inbox/readers";
import { catchUp } from "@/server/features/projections/projection";
import { before, cursorSchema, localeSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { authorIn, entryKeySchema, entryKinds, findEntry, type EntryKind } from "./entries";
import { queueProjection } from "./queue-projection";
import { subjectsOf } from "./subjects";

/** Counting stops here, so that Home costs the same however much is stored. */
export const COUNT_LIMIT = 1000;

export const listQueueSchema = z.strictObject({
  view: z.enum(["open", "mine", "done"]).default("open"),
  kind: z.enum(entryKinds).optional(),
  locale: localeSchema,
  cursor: cursorSchema,
});

export const getEntrySchema = entryKeySchema.extend({ locale: localeSchema });

export async function listQueue(
  ctx: Context,
  { view, kind, locale, cursor }: z.output<typeof listQueueSchema>,
) {
  await catchUp(ctx, queueProjection);
  const found = await ctx.db.queueEntry.findMany({
    where: {
      identityId: ctx.identity.id,
      kind,
      isDone: view === "done",
      assignee: view === "mine" ? ctx.actor.name : undefined,
      seq: before(cursor),
    },
    ...newestFirst,
  });
  return pageOf(found, (rows) => presentEntries(ctx, rows, locale));
}

export async function getEntry(ctx: Context, { locale, ...key }: z.output<typeof getEntrySchema>) {
  await catchUp(ctx, queueProjection);
  const row = await findEntry(ctx, key);
  const [entry] = row ? await presentEntries(ctx, [row], locale) : [];
  if (!entry) throw notFound("queue entry", key.subject);
  return entry;
}

/** How many entries are open: in all, of each kind, and for the user who asks. */
export async function countQueue(ctx: Context) {
  await catchUp(ctx, queueProjection);
  const count = (where: { kind?: EntryKind; assignee?: string }) =>
    ctx.db.queueEntry.count({
      where: { identityId: ctx.identity.id, isDone: false, ...where },
      orderBy: { seq: "desc" },
      take: COUNT_LIMIT,
    });
  const counts = await Promise.all(
    entryKinds.map(async (kind) => [kind, await count({ kind })] as const),
  );
  return {
    open: Math.min(
      COUNT_LIMIT,
      counts.reduce((sum, [, ofKind]) => sum + ofKind, 0),
    ),
    mine: await count({ assignee: ctx.actor.name }),
    kinds: Object.fromEntries(counts) as Record<EntryKind, number>,
    limit: COUNT_LIMIT,
  };
}

async function presentEntries(
  scope: ReadContext,
  rows: Row<"QueueEntry">[],
  locale: z.output<typeof localeSchema>,
) {
  const [person, about] = await Promise.all([
    peopleOf(scope, rows),
    subjectsOf(scope, rows, locale),
  ]);
  return rows.map((row) => ({
    kind: row.kind as EntryKind,
    subject: row.subject,
    person: row.peer ? person(row.peer) : null,
    assignee: row.assignee,
    isDone: row.isDone,
    doneAt: row.doneAt?.toISOString() ?? null,
    doneBy: authorIn(row.doneBy),
    isUnread: row.kind === "mail" && isUnreadFor(scope, row),
    createdAt: row.createdAt.toISOString(),
    ...about(row),
  }));
}
