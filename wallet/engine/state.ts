import type { AttributeRow, ForwardingRow } from "@/protocol/attributes/local-attribute";
import type { MessageContent } from "@/protocol/content/carriers";
import type { Request } from "@/protocol/content/requests";
import type { OwnIdentity } from "@/protocol/crypto/identity";
import type { HandshakeKeys, RelationshipKeys } from "@/protocol/crypto/key-agreement";
import type { SealedMessage } from "@/protocol/crypto/message";
import type { ConsentView, Contact, DocumentView, MailView, RequestView } from "./api";

/** All of a wallet. It is read and written whole, and is also what the recovery copy holds. */
export interface State {
  format: 1;
  /** Raised by every write, so that two tabs never build on the same state. */
  revision: number;
  end?: "retired" | "removed";
  /** Generated for the first answer. */
  identity?: OwnIdentity;
  /** `username` is unset until the Backbone has registered the wallet. */
  device?: { password: string; username?: string; recoveries: number };
  recovery?: RecoveryKeys & { isSaved: boolean };

  contacts: StoredContact[];
  requests: StoredRequest[];
  /** Own Requests that await their Response. */
  ownRequests: { id: string; peer: string; content: Request }[];
  mails: (MailView & { isNew: boolean })[];
  documents: (DocumentView & { isNew: boolean })[];
  consents: StoredConsent[];
  attributes: AttributeRow[];
  forwardings: ForwardingRow[];

  /** Jobs for one contact go out in this order. */
  outbox: Job[];
  /** What the Backbone has announced, and is still to be fetched. */
  inbox: Arrival[];
}

export interface RecoveryKeys {
  /** Shown to the Backbone, to find the copy. */
  secret: string;
  /** Opens the copy, and never leaves the device. */
  key: string;
}

export interface StoredContact extends Contact {
  /** Unset until the Backbone has taken the first answer. */
  relationshipId?: string;
  /** The length of the audit log that `status` was read from. */
  auditLength?: number;
  /** The organisation has erased the ended contact, so the person can join it again. */
  isErased?: boolean;
  /** Kept until the acceptance turns them into `keys`. */
  handshakeKeys?: HandshakeKeys;
  keys?: RelationshipKeys;
  /** Of the last Message that was sealed. It is a nonce. */
  counter: number;
  /** The Messages that were applied, as the Backbone may announce one twice. */
  messageIds: string[];
}

/** A template's id with the hash of its PIN: what the Backbone wants to see of a code. */
export interface CodeAccess {
  templateId: string;
  password?: string;
}

export interface StoredRequest extends Omit<RequestView, "offers"> {
  /** The id that its Response names. */
  requestId: string;
  source:
    { messageId: string } | (CodeAccess & { templatePublicKey: string; isFirstContact: boolean });
}

export type StoredConsent = ConsentView & {
  requestId: string;
  position: number;
  /** Set if it is kept as a RelationshipAttribute. */
  attributeId?: string;
};

interface Application extends CodeAccess {
  kind: "apply";
  creationContent: string;
}

interface OutgoingMessage {
  kind: "message";
  content: MessageContent;
  attachments: { id: string; key: string }[];
  /** Set once, so that every try sends the same bytes and the Backbone can tell a repeat. */
  sealed?: SealedMessage;
}

export type Task =
  | Application
  | OutgoingMessage
  | { kind: "end" | "resume"; relationshipId: string }
  | { kind: "deleteFile"; fileId: string };

/** A job that sends an answer or Mail has the id of that Request or Mail. */
export type Job = Task & { id: string; contact: string };

export type Arrival = { id: string; unreadableAt?: number } & (
  { kind: "message" | "relationship" } | { kind: "document"; reference: string; contact: string }
);

export function emptyState(): State {
  return {
    format: 1,
    revision: 0,
    contacts: [],
    requests: [],
    ownRequests: [],
    mails: [],
    documents: [],
    consents: [],
    attributes: [],
    forwardings: [],
    outbox: [],
    inbox: [],
  };
}

export function contactOf(state: State, address: string): StoredContact | undefined {
  return state.contacts.find((contact) => contact.address === address);
}

/** Ended, but the Backbone takes no new Relationship while the organisation still has the old one. */
export function isBarred(contact: StoredContact | undefined): boolean {
  return contact?.status === "ended" && !contact.isErased;
}

export function isLive(contact: Contact | undefined): boolean {
  return contact?.status === "active" || contact?.status === "pending";
}

export function removeRequests(state: State, isMeant: (request: StoredRequest) => boolean): void {
  state.requests = state.requests.filter((request) => !isMeant(request));
}

export function isSameForm(...forms: Pick<RequestView, "sender" | "content">[]): boolean {
  const texts = forms.map(({ sender, content }) => JSON.stringify([sender.address, content.items]));
  return new Set(texts).size === 1;
}

export function hasExpired({ content: { expiresAt } }: Pick<StoredRequest, "content">): boolean {
  return expiresAt !== undefined && Date.parse(expiresAt) <= Date.now();
}

/** Whether its answer asks for a new Relationship. */
export function isApplication({ source }: Pick<StoredRequest, "source">): boolean {
  return "templateId" in source && source.isFirstContact;
}
