import { type Holding, newestHoldings, presentHolder } from "@/protocol/attributes/holders";
import { type AttributeRow, contentOf, isReceived } from "@/protocol/attributes/local-attribute";
import { flattenItems } from "@/protocol/content/item-tree";
import type { Contact, Detail, NewsEntry, RequestView, Sender, WalletSnapshot } from "./api";
import { offersFor } from "./offers";
import {
  contactOf,
  hasExpired,
  isApplication,
  type State,
  type StoredContact,
  type StoredRequest,
} from "./state";

/** The state without its keys, arranged for the screens. */
export function takeSnapshot(
  state: State,
  device: Pick<WalletSnapshot, "isStored" | "isOnline">,
): WalletSnapshot {
  const { contacts, attributes, recovery } = state;
  const requests = state.requests.map((request) => presentRequest(state, request)).reverse();
  const isUsed = contacts.length > 0 || attributes.length > 0 || recovery;
  return {
    ...device,
    status: state.end ?? (isUsed ? "ready" : "empty"),
    waiting: state.outbox.length,
    recovery: recovery ? (recovery.isSaved ? "current" : "behind") : "none",
    news: newsIn(state, requests),
    contacts: contacts.map(presentContact).reverse(),
    requests,
    mails: state.mails.map(({ isNew, ...mail }) => mail).reverse(),
    documents: state.documents.map(({ isNew, ...document }) => document).reverse(),
    details: attributes
      .filter(isDetail)
      .map((row) => presentDetail(state, row))
      .reverse(),
    consents: state.consents
      .map(({ requestId, position, attributeId, ...consent }) => consent)
      .reverse(),
  };
}

export function presentSender({
  address,
  name,
  logo,
  privacyNoticeUrl,
  privacyNotice,
  contactDetails,
}: Sender): Sender {
  return { address, name, logo, privacyNoticeUrl, privacyNotice, contactDetails };
}

export function presentContact(contact: StoredContact): Contact {
  return { ...presentSender(contact), status: contact.status, since: contact.since };
}

export function presentRequest(
  state: State,
  { requestId, source, ...request }: StoredRequest,
): RequestView {
  const { address } = request.sender;
  const contact = contactOf(state, address);
  const isAnswerable = request.status === "open" || request.status === "failed";
  const isOver = (contact?.status === "ended" && !isApplication({ source })) || hasExpired(request);
  return {
    ...request,
    sender: { ...(contact && presentSender(contact)), ...request.sender },
    status: request.status === "open" && isOver ? "expired" : request.status,
    offers: flattenItems(request.content).map(({ item }) =>
      isAnswerable ? offersFor(state, item, address) : [],
    ),
  };
}

function newsIn({ mails, documents }: State, requests: RequestView[]): NewsEntry[] {
  const entries: NewsEntry[] = [
    ...requests.map(({ id, sender, receivedAt: at, status }) => {
      const isNew = status === "open" || status === "failed";
      return { kind: "request", id, contact: sender.address, at, isNew } as const;
    }),
    ...mails
      .filter(({ isOwn }) => !isOwn)
      .map(({ id, contact, at, isNew }) => ({ kind: "mail", id, contact, at, isNew }) as const),
    // An attachment is listed as its Mail.
    ...documents
      .filter(
        ({ reference }) =>
          !mails.some(({ attachments }) =>
            attachments.some((file) => file.reference === reference),
          ),
      )
      .map(
        ({ id, contact, receivedAt: at, isNew }) =>
          ({ kind: "document", id, contact, at, isNew }) as const,
      ),
  ];
  return entries.sort((a, b) => b.at.localeCompare(a.at));
}

export function isContactName({ kind, valueType }: AttributeRow): boolean {
  return kind === "PeerIdentityAttribute" && valueType === "DisplayName";
}

/** Consents and contacts have lists of their own. */
function isDetail(row: AttributeRow): boolean {
  return !row.succeededBy && !row.isTechnical && row.valueType !== "Consent" && !isContactName(row);
}

function presentDetail(state: State, row: AttributeRow): Detail {
  return {
    id: row.id,
    content: contentOf(row),
    createdAt: row.createdAt.toISOString(),
    isOwn: !isReceived(row),
    contact: row.peer ?? undefined,
    holders: holdingsOf(state, row).map((holding) => presentHolder(holding, row.id)),
  };
}

/** All versions of an Attribute, oldest first. */
export function versionsOf({ attributes }: State, row: AttributeRow): AttributeRow[] {
  return row.lineage ? attributes.filter(({ lineage }) => lineage === row.lineage) : [row];
}

export function holdingsOf(state: State, row: AttributeRow): Holding[] {
  return newestHoldings(versionsOf(state, row), state.forwardings);
}
