import { fromWire } from "@/protocol/content/json-mapping";
import type { Notification } from "@/protocol/content/notifications";
import { newMessageRow } from "@/server/core/messages/get";
import { receiveNotification } from "@/server/core/notifications/receive";
import { defineCollection, readOrSetAside } from "../collection";
import { messageDocument, notificationDocument } from "../documents";

export const messages = defineCollection(messageDocument, {
  name: "Messages",
  label: "Messages",
  model: "Message",

  async store(run, documents) {
    const rows = [];
    for (const { seq, content: stored, attachments = [], ...message } of documents) {
      const peer = message.isOwn ? message.recipients[0]?.address : message.createdBy;
      const content = await readOrSetAside(
        run,
        { kind: "Message", subject: message.id, peer, content: stored },
        () => fromWire("message", stored),
      );
      if (!content) continue;

      // Of a peer's Message, Pairline keeps only our own entry among the recipients.
      const { address } = run.step.identity;
      const recipients = message.recipients.filter((to) => message.isOwn || to.address === address);
      const row = newMessageRow(run.step, { ...message, content, recipients, attachments });
      rows.push({ ...row, seq });
    }
    await run.step.db.insert("Message", rows);
    return rows.length;
  },
});

export const notifications = defineCollection(notificationDocument, {
  name: "Notifications",
  label: "received Notifications",
  model: "Notification",
  key: ({ peer, id }) => [peer, id],

  async store(run, documents) {
    const { step } = run;
    const received = documents.filter(({ isOwn }) => !isOwn);
    const rows = received
      .filter(({ status }) => status !== "Open")
      .map(({ seq, id, peer, status, createdAt, source }) => ({
        seq,
        identityId: step.identity.id,
        id,
        peer,
        status,
        messageId: source.reference,
        createdAt: new Date(createdAt),
      }));
    await step.db.insert("Notification", rows);

    // The official Connector stopped before it had applied these.
    const open = received.filter(({ status }) => status === "Open");
    for (const { peer, source, content: stored } of step.settings.notificationModule ? open : []) {
      const messageId = source.reference;
      const content = await readOrSetAside(
        run,
        { kind: "Message", subject: messageId, peer, content: stored },
        () => fromWire("message", { ...stored, "@type": "Notification" }) as Notification,
      );
      if (content)
        run.afterwards.push(() => receiveNotification(step, { messageId, peer, content }));
    }
    return received.length;
  },
});
