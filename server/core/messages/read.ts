import type { BackboneMessage } from "@/protocol/backbone-client/responses";
import { ownRow, withId, transact, type Context, type Step } from "../context";
import type { Message } from "../object-schemas";
import { getMessageRow, presentMessage } from "./get";

/** Marks a Message as read or unread. The peer is not told. */
export async function markMessage(ctx: Context, id: string, isRead: boolean): Promise<Message> {
  async function mark(step: Step) {
    const row = await getMessageRow(step, id);
    if (isRead === (row.wasReadAt !== null)) return presentMessage(row);

    const data = { wasReadAt: isRead ? step.now() : null };
    const message = presentMessage(await step.db.message.update({ where: ownRow(step, id), data }));
    step.emit("transport.messageWasReadAtChanged", message, { peer: row.peer, subject: id });
    return message;
  }
  return transact(ctx, mark, { peer: (await getMessageRow(ctx, id)).peer });
}

/** The Backbone has told us that a recipient fetched our Message. */
export async function noteDelivered(
  step: Step,
  { id, recipients: receipts }: BackboneMessage,
): Promise<void> {
  const row = await step.db.message.findFirst({ where: withId(step, id) });
  if (!row) return;
  const message = presentMessage(row);
  message.recipients = message.recipients.map((recipient) => {
    const { receivedAt, receivedByDevice } =
      receipts.find(({ address }) => address === recipient.address) ?? {};
    return { ...recipient, receivedAt, receivedByDevice };
  });

  const recipients = JSON.stringify(message.recipients);
  if (recipients === row.recipients) return;
  await step.db.message.update({ where: ownRow(step, id), data: { recipients } });
  step.emit("transport.messageDelivered", message, { peer: row.peer, subject: id });
}
