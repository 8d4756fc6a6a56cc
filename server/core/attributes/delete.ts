import { localized } from "@/protocol/content/locale";
import { ownRow, transact, type Context, type Step } from "../context";
import { queueNotification, reachOf } from "../notifications/send";
import { deliverQueued } from "../outbox/deliver";
import { announceDeletion } from "./announce-deletion";
import { findInBatches, inBatches } from "./batches";
import { deletionNotice } from "@/protocol/attributes/deletion-marks";
import { callRefused, ruleBroken } from "@/protocol/attributes/errors";
import { peerHolds } from "@/protocol/attributes/forwarding";
import type { AttributeAndPeer, AttributeId } from "./get";
import { openUnitOfWorkAt } from "./open-unit-of-work";
import { kindOf, type AttributeRow } from "@/protocol/attributes/local-attribute";

/** Up to this many Notifications are sent before the call answers. The outbox sends the rest. */
const SENT_AT_ONCE = 20;

/** Deletes an Attribute with its predecessors, and tells everyone who has one of them. */
export async function deleteAttribute(
  ctx: Context,
  { attributeId }: AttributeId,
): Promise<{ notificationIds: string[] }> {
  let told: string[] = [];
  const result = await transact(ctx, async (step) => {
    const notifications = await removeAttribute(step, attributeId);
    told = [...notifications.keys()];
    return { notificationIds: [...notifications.values()] };
  });
  await Promise.all(told.slice(0, SENT_AT_ONCE).map((peer) => deliverQueued(ctx, peer)));
  return result;
}

/** Gives the id of the Notification for each peer who is told. */
export async function removeAttribute(
  step: Step,
  attributeId: string,
): Promise<Map<string, string>> {
  const { unit, row } = await openUnitOfWorkAt(step, attributeId);
  const versions = unit.withPredecessors(row);
  const notifications = await tellOfDeletion(step, row, await holdersOf(step, versions));

  const { db, identity } = step;
  for (const batch of inBatches(versions.map(({ id }) => id))) {
    await db.attribute.deleteMany({ where: { identityId: identity.id, id: { in: batch } } });
  }
  if (row.succeededBy) {
    await db.attribute.update({ where: ownRow(step, row.succeededBy), data: { succeeds: null } });
  }
  const redacted = await step.erasure.redactAttributes(step, versions);
  for (const version of redacted.toReversed()) announceDeletion(step, version);
  return notifications;
}

/** To one holder, acts as if the Attribute were deleted. It stays for us and for all others. */
export async function stopSharingAttribute(
  ctx: Context,
  { attributeId, peer }: AttributeAndPeer,
): Promise<{ notificationId?: string }> {
  const result = await transact(ctx, async (step) => {
    const { unit, row } = await openUnitOfWorkAt(step, attributeId, { peer });
    const given = unit.withPredecessors(row).filter((version) => unit.forwardingOf(version));
    if (given.length === 0) {
      throw ruleBroken(
        "senderIsNotPeerOfSharedAttribute",
        `${row.id} was not shared with this peer.`,
        "peer",
      );
    }
    const held = given.find((version) => peerHolds(unit, version));
    const notifications = await tellOfDeletion(step, row, new Map(held ? [[peer, held.id]] : []));

    for (const version of given) {
      await step.db.forwarding.deleteMany({
        where: { identityId: row.identityId, attributeId: version.id, peer },
      });
      unit.change(version, { numberOfForwards: version.numberOfForwards - 1 });
      unit.emit("consumption.attributeForwardingDetailsChanged", version);
    }
    await unit.commit(step);
    return { notificationId: notifications.get(peer) };
  });
  await deliverQueued(ctx, peer);
  return result;
}

/** For each peer who has one of the versions, the id of the newest that they have. */
async function holdersOf(
  { db, identity }: Step,
  newestFirst: AttributeRow[],
): Promise<Map<string, string>> {
  const holders = new Map<string, string>();
  const forwardings = await findInBatches(
    newestFirst.filter((row) => row.numberOfForwards > 0).map((row) => row.id),
    (batch) =>
      db.forwarding.findMany({ where: { identityId: identity.id, attributeId: { in: batch } } }),
  );
  for (const { id, peer } of newestFirst.toReversed()) {
    if (peer) holders.set(peer, id);
    for (const forwarding of forwardings) {
      const isHeld =
        forwarding.attributeId === id && forwarding.deletionStatus !== "DeletedByRecipient";
      if (isHeld) holders.set(forwarding.peer, id);
    }
  }
  return holders;
}

async function tellOfDeletion(step: Step, row: AttributeRow, holders: Map<string, string>) {
  const reach = await reachOf(step, [...holders.keys()]);
  if ([...reach.values()].includes("pending")) {
    throw callRefused(
      "cannotDeleteSharedAttributeWhileRelationshipIsPending",
      localized(
        "Someone who has this Attribute cannot be told yet. Wait until their Relationship is accepted or rejected.",
        "Jemand, der diese Angabe hat, lässt sich noch nicht benachrichtigen. Warten Sie, bis dieser Kontakt angenommen oder abgelehnt ist.",
      ),
    );
  }

  const notifications = new Map<string, string>();
  for (const [peer, attributeId] of holders) {
    if (reach.get(peer) !== "reachable") continue;
    notifications.set(
      peer,
      await queueNotification(step, peer, [deletionNotice(kindOf(row), attributeId)]),
    );
  }
  return notifications;
}
