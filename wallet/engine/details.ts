import { forward, versionAtPeer } from "@/protocol/attributes/forwarding";
import { type AttributeRow, contentOf, isReceived } from "@/protocol/attributes/local-attribute";
import { storeSuccessor } from "@/protocol/attributes/store";
import { fingerprintOf } from "@/protocol/attributes/stored-form";
import { attributeSchema } from "@/protocol/content/attributes";
import type { ConsentWithdrawal } from "@/protocol/content/conventions";
import { invalidValue, notFound } from "@/protocol/content/errors";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { localized } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import type { Request } from "@/protocol/content/requests";
import type { AttributeValue } from "@/protocol/content/value-types";
import { generateId } from "@/protocol/crypto/ids";
import { parseReference } from "@/protocol/crypto/reference";
import { afterRequestSent } from "@/protocol/request-items/ask";
import type { Delivery } from "./api";
import { commitUnit, notify, openUnit, removeAttribute } from "./attributes";
import type { Engine } from "./engine";
import { dropChosen, upload } from "./files";
import { queue, queueMessage } from "./jobs";
import { changeAndSend } from "./outbox";
import { WalletError } from "./problems";
import { holdingsOf, versionsOf } from "./snapshot";
import { contactOf, isLive, type State } from "./state";

function findDetail(state: State, id: string): AttributeRow {
  const row = state.attributes.find((attribute) => attribute.id === id);
  if (!row) throw notFound("Attribute", id);
  return versionsOf(state, row).at(-1) ?? row;
}

/** Those who have the detail, and have not deleted it or promised to. */
function keepers(state: State, row: AttributeRow) {
  return holdingsOf(state, row).filter(
    ({ deletionStatus }) => !deletionStatus?.endsWith("DeletedByRecipient"),
  );
}

/** With the same value, it only tells those who have an earlier one. */
export async function changeDetail(
  engine: Engine,
  id: string,
  entered: AttributeValue,
  tell?: string[],
): Promise<Delivery> {
  const reference = fileReferenceIn(entered);
  const value = reference
    ? { ...entered, value: (await upload(engine, reference)).reference }
    : entered;

  const delivery = await changeAndSend(engine, (state) => {
    const row = findDetail(state, id);
    if (isReceived(row))
      throw invalidValue(
        [],
        localized("Only its owner can change this.", "Das kann nur ändern, wem es gehört."),
      );
    const content = parse(attributeSchema, { ...contentOf(row), value });
    const holders = keepers(state, row).filter(({ peer }) => !tell || tell.includes(peer));

    let newest = row;
    if (fingerprintOf(content) !== row.fingerprint) {
      const unit = openUnit(state, { peer: row.peer ?? "", reference: generateId("NOT") });
      newest = storeSuccessor(unit, row, content);
      commitUnit(state, unit);
      // Both sides of a Relationship always have the same version of its Attributes.
      if (row.peer) notify(state, row.peer, [succession(row, newest)], unit.reference);
    }
    for (const { peer } of holders) if (peer !== row.peer) tellOfSuccessor(state, newest, peer);
  });
  await dropChosen(engine, reference ? [reference] : []);
  return delivery;
}

function tellOfSuccessor(state: State, newest: AttributeRow, peer: string): void {
  const unit = openUnit(state, { peer, reference: generateId("NOT") });
  const atPeer = versionAtPeer(unit, newest);
  if (atPeer?.age !== "older" || !isLive(contactOf(state, peer))) return;
  forward(unit, newest);
  commitUnit(state, unit);
  notify(state, peer, [succession(atPeer.held, newest)], unit.reference);
}

function succession(predecessor: AttributeRow, successor: AttributeRow) {
  return {
    "@type": "PeerAttributeSucceededNotificationItem",
    predecessorId: predecessor.id,
    successorId: successor.id,
    successorContent: contentOf(successor),
  } as const;
}

export function deleteDetail(engine: Engine, id: string): Promise<Delivery> {
  return changeAndSend(engine, (state) => {
    const row = findDetail(state, id);
    const references = versionsOf(state, row).flatMap(
      (version) => fileReferenceIn(contentOf(version).value) ?? [],
    );
    const isNeeded = isReceived(row) || keepers(state, row).length > 0;
    removeAttribute(state, row);
    state.documents = state.documents.filter(({ reference }) => !references.includes(reference));
    // A holder has only the reference, so the File stays on the Backbone for as long as they keep it.
    for (const reference of isNeeded ? [] : references) {
      const fileId = fileIdIn(reference);
      if (fileId) queue(state, "", { kind: "deleteFile", fileId });
    }
  });
}

function fileIdIn(reference: string): string | undefined {
  try {
    return parseReference(reference).id;
  } catch {
    return undefined;
  }
}

export function askForDeletion(
  engine: Engine,
  peer: string,
  detailIds?: string[],
): Promise<Delivery> {
  return changeAndSend(engine, async (state) => {
    const details =
      detailIds?.map((id) => findDetail(state, id)) ??
      state.attributes.filter((row) => !row.succeededBy);
    const items = details
      .flatMap((row) => keepers(state, row))
      .filter(
        (holding) => holding.peer === peer && holding.deletionStatus !== "DeletionRequestSent",
      )
      .map(
        ({ attributeId }) =>
          ({ "@type": "DeleteAttributeRequestItem", mustBeAccepted: false, attributeId }) as const,
      );
    if (items.length === 0) {
      throw invalidValue(
        [],
        localized(
          "This contact keeps none of these details.",
          "Dieser Kontakt bewahrt keine dieser Angaben auf.",
        ),
      );
    }

    const id = generateId("REQ");
    const content = { "@type": "Request", id, items } satisfies Request;
    state.ownRequests.push({ id, peer, content });
    queueMessage(state, peer, content);
    commitUnit(
      state,
      await afterRequestSent((occasion) => openUnit(state, occasion), { id, peer, content }),
    );
  });
}

export function withdrawConsent(engine: Engine, id: string): Promise<Delivery> {
  return changeAndSend(engine, (state) => {
    const consent = state.consents.find((given) => given.id === id);
    if (!consent) throw notFound("consent", id);
    if (consent.withdrawnAt) return;
    const { contact, requestId, position, text, attributeId } = consent;
    if (!isLive(contactOf(state, contact))) throw new WalletError({ kind: "contactEnded" });
    consent.withdrawnAt = new Date().toISOString();

    if (attributeId) return removeAttribute(state, findDetail(state, attributeId));
    const value: ConsentWithdrawal = {
      type: "ConsentWithdrawal",
      requestId,
      position,
      consent: text,
    };
    queueMessage(state, contact, { "@type": "ArbitraryMessageContent", value });
  });
}
