import { transact, withId, type Context, type ReadContext } from "@/server/core/context";
import { markMessage } from "@/server/core/messages/read";
import type { Row } from "@/server/db/client";
import { fromSet, toSet } from "@/server/db/columns";
import { findEntry, openEntry } from "@/server/features/home/entries";

// Who has read a Mail is kept with its entry in the queue. Mail without one was read before there
// was a queue, and counts as read by everyone.

/** A user's name may hold a bar, which a set column cannot. */
export const readerOf = ({ actor }: ReadContext) => encodeURIComponent(actor.name);

export function isUnreadFor(
  scope: ReadContext,
  entry: Pick<Row<"QueueEntry">, "readBy"> | null | undefined,
): boolean {
  return entry ? !fromSet(entry.readBy).includes(readerOf(scope)) : false;
}

/** Marks a Mail for the clerk who asks. Its `wasReadAt` tells whether any of them has read it. */
export async function markMail(ctx: Context, id: string, isRead: boolean) {
  const isReadByAny = await transact(ctx, async (step) => {
    const mail = await step.db.message.findFirst({
      where: { ...withId(step, id), contentType: "Mail", isOwn: false },
      select: { peer: true, createdAt: true, wasReadAt: true },
    });
    if (!mail) return isRead;

    const key = { kind: "mail", subject: id } as const;
    if (!isRead || !mail.wasReadAt)
      await openEntry(step, { ...key, peer: mail.peer, createdAt: mail.createdAt });
    const entry = await findEntry(step, key);
    if (!entry) return isRead;

    const others = fromSet(entry.readBy).filter((reader) => reader !== readerOf(step));
    const readBy = toSet(isRead ? [...others, readerOf(step)] : others);
    await step.db.queueEntry.updateMany({ where: { seq: entry.seq }, data: { readBy } });
    return readBy !== null;
  });
  return markMessage(ctx, id, isReadByAny);
}
