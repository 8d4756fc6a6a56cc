import { PairlineError } from "@/protocol/content/errors";
import type { Notification } from "@/protocol/content/notifications";
import { atField } from "@/protocol/attributes/errors";
import { openUnitOfWork } from "../attributes/open-unit-of-work";
import type { Step } from "../context";
import { nameContact } from "../relationships/name";
import { setAside } from "../set-aside";
import { applyNotificationItem } from "@/protocol/attributes/notification-items";
import { queueNotices } from "./send";

export interface ReceivedNotification {
  messageId: string;
  peer: string;
  content: Notification;
}

/** Applies a peer's Notification once, as a whole or not at all. One that fails is set aside. */
export async function receiveNotification(
  step: Step,
  received: ReceivedNotification,
): Promise<void> {
  const { messageId, peer, content } = received;
  const key = { identityId: step.identity.id, peer, id: content.id };
  if (await step.db.notification.findUnique({ where: { identityId_peer_id: key } })) return;

  const outcome = await step.attempt(() => applyItems(step, received));
  const hasFailed = outcome instanceof PairlineError;
  if (hasFailed)
    await setAside(step, { kind: "Message", subject: messageId, peer, content }, outcome);
  const status = hasFailed ? "Error" : "Completed";
  await step.db.insert("Notification", [{ ...key, messageId, status, createdAt: step.now() }]);
}

async function applyItems(step: Step, { peer, content }: ReceivedNotification): Promise<void> {
  const ids = content.items.flatMap((item) =>
    "attributeId" in item ? [item.attributeId] : [item.predecessorId, item.successorId],
  );
  const unit = await openUnitOfWork(step, { peer, reference: content.id }, { ids });
  for (const [index, item] of content.items.entries()) {
    atField(["items", index], () => applyNotificationItem(unit, item));
  }
  await unit.commit(step);
  await queueNotices(step, unit);
  await nameContact(step, peer);
}
