import { PairlineError } from "@/protocol/content/errors";
import type { NotificationItem } from "@/protocol/content/notifications";
import { generateId } from "@/protocol/crypto/ids";
import { findInBatches } from "../attributes/batches";
import type { UnitOfWork } from "../attributes/unit-of-work";
import type { ReadContext, Step } from "../context";
import { queueMessage } from "../messages/queue";

type Reach = "reachable" | "pending" | "deleted";

/** Whether each peer can be sent a Notification. One without a Relationship has no entry. */
export async function reachOf(
  { db, identity }: ReadContext,
  peers: string[],
): Promise<Map<string, Reach>> {
  const relationships = await findInBatches(peers, (batch) =>
    db.relationship.findMany({
      where: {
        identityId: identity.id,
        peer: { in: batch },
        status: { in: ["Pending", "Active", "Terminated"] },
      },
      select: { peer: true, status: true, peerDeletionStatus: true },
    }),
  );
  return new Map(
    relationships.map(({ peer, status, peerDeletionStatus }): [string, Reach] => {
      if (peerDeletionStatus === "Deleted") return [peer, "deleted"];
      return [peer, status === "Pending" ? "pending" : "reachable"];
    }),
  );
}

export async function assertReachable(scope: ReadContext, peer: string): Promise<void> {
  const reach = (await reachOf(scope, [peer])).get(peer);
  if (reach === "reachable") return;
  throw reach === "deleted"
    ? new PairlineError(
        "error.transport.messages.peerIsDeleted",
        "The peer's Identity has been deleted.",
      )
    : new PairlineError(
        "error.transport.messages.hasNeitherActiveNorTerminatedRelationship",
        "The peer has to be told, which takes an Active or Terminated Relationship.",
      );
}

/** Owes the peer a Notification, and gives its id. */
export async function queueNotification(
  step: Step,
  peer: string,
  items: NotificationItem[],
  id = generateId("NOT"),
): Promise<string> {
  await queueMessage(step, { peer, content: { "@type": "Notification", id, items } });
  return id;
}

export async function queueNotices(step: Step, { peer, notices }: UnitOfWork): Promise<void> {
  if (notices.length === 0 || (await reachOf(step, [peer])).get(peer) !== "reachable") return;
  for (const notice of notices) await queueNotification(step, peer, [notice]);
}
