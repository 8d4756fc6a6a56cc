import type { Notification } from "@/protocol/content/notifications";
import type { ReadContext } from "../context";
import { attributesById } from "../lookups";
import { TransientError } from "../retry";

/** How long after a Notification was sent the event of an earlier Message may still arrive. */
const LATE_MS = 5 * 60_000;

interface Arrival {
  peer: string;
  content: Notification;
  createdAt: string;
  followsGap: boolean;
}

/**
 * A Notification builds on the Message that brought its Attribute, and the Backbone may tell of the
 * two in either order. Applied too early, it would be taken for news of something that we deleted.
 */
export async function assertInTurn(scope: ReadContext, arrival: Arrival): Promise<void> {
  const { peer, content, createdAt, followsGap } = arrival;
  if (followsGap) throw new TransientError("An earlier Message could not be fetched.");
  if (scope.now().getTime() - Date.parse(createdAt) > LATE_MS) return;

  // Only these two tell of an Attribute that came from the peer.
  const ids = content.items.flatMap((item) => {
    if ("predecessorId" in item) return item.predecessorId;
    return item["@type"] === "OwnAttributeDeletedByOwnerNotificationItem" ? item.attributeId : [];
  });
  const known = new Set((await attributesById(scope, ids)).map(({ id }) => id));
  for (const item of content.items) if ("successorId" in item) known.add(item.successorId);
  const unknown = ids.find((id) => !known.has(id));
  if (unknown && (await mayBeOnItsWay(scope, peer, unknown)))
    throw new TransientError(`The Attribute ${unknown} has not arrived.`);
}

/** It would come in a Response, or succeed one that we hold. Had we deleted it, we would have told them. */
async function mayBeOnItsWay({ db, identity }: ReadContext, peer: string, id: string) {
  const where = { identityId: identity.id, peer };
  const select = { seq: true };
  const told = { ...where, isOwn: true, contentType: "Notification", content: { contains: id } };
  const source =
    (await db.request.findFirst({ where: { ...where, isOwn: true, status: "Open" }, select })) ??
    (await db.attribute.findFirst({ where, select }));
  if (!source || (await db.job.findFirst({ where, select }))) return false;
  return !(await db.message.findFirst({ where: told, select }));
}
