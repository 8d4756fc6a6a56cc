import type { Mail } from "@/protocol/content/carriers";
import type { Context, ReadContext } from "@/server/core/context";
import { fromJson, fromSet } from "@/server/db/columns";
import { peopleOf } from "@/server/features/contacts/people";
import { authorIn } from "@/server/features/home/entries";
import { queueProjection } from "@/server/features/home/queue-projection";
import { catchUp } from "@/server/features/projections/projection";
import { before, newestFirst, pageOf } from "@/server/queries/paging";
import type { ListInbox } from "./inbox";
import { isUnreadFor } from "./readers";

const PREVIEW_LENGTH = 140;
const CONVERSATION = { shown: 5, searched: 100 };

/** With `onlyOpen`, the Mail that no clerk has read. A body has at most 50,000 characters. */
export async function listMail(ctx: Context, { isOwn, onlyOpen, cursor }: ListInbox) {
  const found = await ctx.db.message.findMany({
    where: {
      identityId: ctx.identity.id,
      contentType: "Mail",
      isOwn,
      wasReadAt: onlyOpen ? null : undefined,
      seq: before(cursor),
    },
    select: {
      seq: true,
      id: true,
      peer: true,
      subject: true,
      content: true,
      attachments: true,
      createdAt: true,
    },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const [person, clerks] = await Promise.all([
      peopleOf(ctx, rows),
      clerksOf(
        ctx,
        rows.map(({ id }) => id),
      ),
    ]);
    return rows.map((row) => ({
      id: row.id,
      person: person(row.peer),
      subject: row.subject,
      preview: previewOf(fromJson<Mail>(row.content)),
      hasAttachments: fromSet(row.attachments).length > 0,
      ...clerks(row.id),
      createdAt: row.createdAt.toISOString(),
    }));
  });
}

/** The start of a Mail as one line, without Markdown's marks. */
function previewOf({ body, bodyFormat }: Mail): string {
  if (bodyFormat !== "Markdown") return body.slice(0, PREVIEW_LENGTH);
  return body
    .slice(0, 3 * PREVIEW_LENGTH)
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, "$1")
    .replace(/\\(\W|_)|^[#>\-+ ]+ |[*`]|~~|\b_+|_+\b/gm, "$1")
    .slice(0, PREVIEW_LENGTH);
}

/** The newest Mails from and to a contact, apart from one. */
export async function conversationWith(ctx: Context, peer: string, apartFrom: string) {
  // By peer alone, so that the database does not start from all Mails.
  const recent = await ctx.db.message.findMany({
    where: { identityId: ctx.identity.id, peer },
    select: { id: true, contentType: true, isOwn: true, subject: true, createdAt: true },
    orderBy: { seq: "desc" },
    take: CONVERSATION.searched,
  });
  const mails = recent
    .filter(({ id, contentType }) => contentType === "Mail" && id !== apartFrom)
    .slice(0, CONVERSATION.shown);
  const clerks = await clerksOf(
    ctx,
    mails.map(({ id }) => id),
  );
  return mails.map(({ id, isOwn, subject, createdAt }) => ({
    id,
    isOwn,
    subject,
    author: clerks(id).author,
    createdAt: createdAt.toISOString(),
  }));
}

/** Looks up these Mails at once: who wrote each, or whether the clerk who asks has read it. */
export async function clerksOf(ctx: Context, ids: string[]) {
  await catchUp(ctx, queueProjection);
  const [entries, authors] = await Promise.all([entriesOf(ctx, ids), authorsOf(ctx, ids)]);
  return (id: string) => {
    const entry = entries.find(({ subject, kind }) => subject === id && kind === "mail");
    return {
      isUnread: isUnreadFor(ctx, entry),
      isInQueue: entry?.isDone === false,
      author: authorIn(authors.find(({ messageId }) => messageId === id)?.actor),
    };
  };
}

const entriesOf = ({ db, identity }: ReadContext, ids: string[]) =>
  db.queueEntry.findMany({ where: { identityId: identity.id, subject: { in: ids } } });

const authorsOf = ({ db, identity }: ReadContext, ids: string[]) =>
  db.mailAuthor.findMany({ where: { identityId: identity.id, messageId: { in: ids } } });
