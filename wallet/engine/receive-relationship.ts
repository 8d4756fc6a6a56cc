import type { BackboneRelationship } from "@/protocol/backbone-client/responses";
import { openCreationResponse } from "@/protocol/crypto/relationship-response";
import type { Engine } from "./engine";
import { queue, sealWaiting } from "./jobs";
import { clientOf } from "./registration";
import { markRejected } from "./standing";
import type { State } from "./state";

/** Asks how the pending contacts stand, and those that an event has named. */
export async function refreshContacts(engine: Engine): Promise<void> {
  const { contacts, inbox } = await engine.read();
  const named = inbox.filter(({ kind }) => kind === "relationship");
  const ids = contacts.flatMap(({ status, relationshipId }) =>
    relationshipId && (status === "pending" || named.length > 0) ? [relationshipId] : [],
  );
  const relationships = await clientOf(engine).getRelationships(ids);
  const changed = relationships.filter(({ status }) => status !== "Pending");
  if (changed.length === 0 && named.length === 0) return;

  await engine.update((state) => {
    for (const relationship of changed) applyRelationship(state, relationship);
    state.inbox = state.inbox.filter(({ id }) => !named.some((event) => event.id === id));
  });
}

function applyRelationship(state: State, relationship: BackboneRelationship): void {
  const contact = state.contacts.find(({ relationshipId }) => relationshipId === relationship.id);
  const { auditLog, id: relationshipId } = relationship;
  // Two tabs may apply their answers in any order, and the longer log is the newer.
  if (!contact || auditLog.length <= (contact.auditLength ?? 0)) return;
  contact.auditLength = auditLog.length;
  if (!auditLog.some(({ newStatus }) => newStatus === "Active"))
    return markRejected(state, contact.address);

  contact.keys ??= contact.handshakeKeys && keysFrom(relationship, contact.handshakeKeys);
  contact.handshakeKeys = undefined;
  contact.status = relationship.status === "Active" && contact.keys ? "active" : "ended";
  contact.isErased = relationship.status === "DeletionProposed";
  if (contact.isErased)
    state.forwardings = state.forwardings.filter(({ peer }) => peer !== contact.address);
  sealWaiting(state);

  // A person who ends a contact also decomposes it. So this one was ended by the side that now asks.
  if (auditLog.at(-1)?.reason === "ReactivationRequested")
    queue(state, contact.address, { kind: "resume", relationshipId });
}

/** An acceptance that cannot be opened ends this contact, and must not stop the news of all others. */
function keysFrom(...input: Parameters<typeof openCreationResponse>) {
  try {
    return openCreationResponse(...input);
  } catch {
    return undefined;
  }
}
