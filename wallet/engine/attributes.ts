import { deletionNotice } from "@/protocol/attributes/deletion-marks";
import { type AttributeRow, kindOf } from "@/protocol/attributes/local-attribute";
import { type Occasion, UnitOfWork } from "@/protocol/attributes/unit-of-work";
import type { NotificationItem } from "@/protocol/content/notifications";
import { generateId } from "@/protocol/crypto/ids";
import { queueMessage } from "./jobs";
import { holdingsOf, versionsOf } from "./snapshot";
import { contactOf, isLive, type State } from "./state";

/** The rules change the state's rows in place, so a mere check needs a state of its own. */
export function openUnit(state: State, occasion: Occasion): UnitOfWork {
  const holder = {
    identity: { id: 0, address: state.identity?.address ?? "" },
    now: () => new Date(),
  };
  return new UnitOfWork(holder, occasion, {
    attributes: state.attributes,
    forwardings: state.forwardings.filter(({ peer }) => peer === occasion.peer),
    established: new Set(state.contacts.filter(({ keys }) => keys).map(({ address }) => address)),
  });
}

export function commitUnit(state: State, unit: UnitOfWork): void {
  const { added } = unit.changes();
  state.attributes.push(...added.attributes);
  state.forwardings.push(...added.forwardings);
  notify(state, unit.peer, unit.notices);
}

export function notify(
  state: State,
  peer: string,
  items: NotificationItem[],
  id = generateId("NOT"),
): void {
  if (items.length === 0 || !isLive(contactOf(state, peer))) return;
  queueMessage(state, peer, { "@type": "Notification", id, items });
}

/** Removes an Attribute with all its versions, and tells everyone who has one of them. */
export function removeAttribute(state: State, row: AttributeRow): void {
  const told = new Map(
    holdingsOf(state, row)
      .filter(({ deletionStatus }) => deletionStatus !== "DeletedByRecipient")
      .map(({ peer, attributeId }) => [peer, attributeId]),
  );
  const ids = versionsOf(state, row).map(({ id }) => id);
  if (row.peer) told.set(row.peer, ids.at(-1) ?? row.id);
  for (const [peer, id] of told) notify(state, peer, [deletionNotice(kindOf(row), id)]);

  state.attributes = state.attributes.filter(({ id }) => !ids.includes(id));
  state.forwardings = state.forwardings.filter(({ attributeId }) => !ids.includes(attributeId));
  for (const consent of state.consents) {
    if (consent.attributeId && ids.includes(consent.attributeId))
      consent.withdrawnAt ??= new Date().toISOString();
  }
}

/** One Attribute whose deletion the person agreed to, and whose date has come. */
export function findDueDeletion({ attributes }: State): AttributeRow | undefined {
  return attributes.find(
    ({ deletionStatus, deletionDate }) =>
      deletionStatus === "ToBeDeleted" && Number(deletionDate) <= Date.now(),
  );
}
