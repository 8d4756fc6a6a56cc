import type { Holder } from "@/protocol/attributes/holders";
import type { Attribute } from "@/protocol/content/attributes";
import type { Decision } from "@/protocol/content/decisions";
import type { Request } from "@/protocol/content/requests";
import type { Response } from "@/protocol/content/responses";
import type { AttributeValue } from "@/protocol/content/value-types";
import type { Problem } from "./problems";

// What the screens see of the wallet. Dates are ISO 8601, lists are newest first, and every
// `contact` is a contact's address. Operations reject with a `WalletError` and nothing else.

/** How an organisation introduces itself in a code. All of it is the sender's own claim. */
export interface Sender {
  address: string;
  name?: string;
  /** A `data:` URL of a PNG, JPEG or WebP image. */
  logo?: string;
  privacyNoticeUrl?: string;
  privacyNotice?: string;
  /** How to reach the organisation outside the wallet, as plain text. */
  contactDetails?: string;
}

export interface Contact extends Sender {
  /** `pending` lasts until the organisation accepts the first answer; `rejected` if it does not. */
  status: "pending" | "active" | "rejected" | "ended";
  since: string;
}

/** `waiting` is stored, and goes out by itself, once, when there is a connection. */
export type Delivery = "sent" | "waiting";

/** A stored detail that fits an item. */
export interface Offer {
  id: string;
  content: Attribute;
}

export interface RequestView {
  /** The same after a reload, so it also names the draft. For a code it is the code's id. */
  id: string;
  sender: Sender;
  /** The title of the code, if the Request has none. */
  title?: string;
  content: Request;
  /** For each item, in the order of `flattenItems`. For a deletion it is the detail to delete. */
  offers: Offer[][];
  receivedAt: string;
  /** `failed`: the answer waited, and was then refused with `problem`. It can be answered again. */
  status: "open" | "waiting" | "answered" | "declined" | "expired" | "failed";
  problem?: Problem;
  response?: Response;
  answeredAt?: string;
}

/** What a code leads to. `known`: its sender is a contact, and there is nothing to answer. */
export type CodeView = { kind: "form"; request: RequestView } | { kind: "known"; contact: Contact };

export interface FileInfo {
  /** The value of an IdentityFileReference, and what `readFile` takes. */
  reference: string;
  filename: string;
  mimetype: string;
  size: number;
  title?: string;
}

/** A File that a contact handed over or attached to Mail. */
export interface DocumentView extends FileInfo {
  id: string;
  contact: string;
  receivedAt: string;
}

export interface MailView {
  id: string;
  contact: string;
  isOwn: boolean;
  subject: string;
  body: string;
  bodyFormat?: "PlainText" | "Markdown";
  attachments: FileInfo[];
  at: string;
  /** Only for own Mail. */
  delivery?: Delivery | "failed";
}

/** The newest version of an Attribute. */
export interface Detail {
  id: string;
  content: Attribute;
  createdAt: string;
  /** Only own details can be changed. */
  isOwn: boolean;
  /** Who gave it, or whose Relationship it belongs to. Unset for an own IdentityAttribute. */
  contact?: string;
  holders: Holder[];
}

/** A ticked ConsentRequestItem, or a consent that is kept as a RelationshipAttribute. */
export interface ConsentView {
  id: string;
  contact: string;
  title?: string;
  text: string;
  link?: string;
  givenAt: string;
  withdrawnAt?: string;
}

/** An entry of the one list. `id` is that of the Request, Mail or document. */
export interface NewsEntry {
  kind: "request" | "mail" | "document";
  id: string;
  contact: string;
  at: string;
  /** An open Request, or Mail or a document that `markSeen` was not called for. */
  isNew: boolean;
}

export interface WalletSnapshot {
  /**
   * `empty` until the first answer. `retired`: it was recovered on another device, and erased here.
   * `removed`: the Backbone no longer knows it, so it can only be read. `deleteWallet` ends both.
   */
  status: "empty" | "ready" | "retired" | "removed";
  /** False in a browser that stores nothing: all works, but only a recovery code outlasts the page. */
  isStored: boolean;
  /** False from a call that got no answer until one that did. */
  isOnline: boolean;
  /** How many things wait to be sent. */
  waiting: number;
  /** `behind`: the Backbone's copy lacks the latest changes. */
  recovery: "none" | "current" | "behind";
  news: NewsEntry[];
  contacts: Contact[];
  requests: RequestView[];
  mails: MailView[];
  documents: DocumentView[];
  details: Detail[];
  consents: ConsentView[];
}

export interface MailDraft {
  contact: string;
  subject: string;
  body: string;
  /** References from `addFile`. */
  attachments?: string[];
}

export interface Wallet {
  /** These two fit React's `useSyncExternalStore`. Changes in other tabs arrive too. */
  getSnapshot: () => WalletSnapshot;
  subscribe: (listener: () => void) => () => void;

  /** Reads a scanned or pasted code, and uses nothing up. A right PIN is remembered until sending. */
  look: (code: string, pin?: string) => Promise<CodeView>;
  /** Accepts a Request from `look` or the snapshot. Calling it again sends nothing again. */
  answer: (requestId: string, decision: Decision) => Promise<Delivery>;
  /** Rejects a Request. The sender of a code who is not a contact yet learns nothing. */
  decline: (requestId: string) => Promise<Delivery>;

  /** Keeps a File on the device. It is uploaded when its reference is used in an operation. */
  addFile: (file: File) => Promise<FileInfo>;
  describeFile: (reference: string) => Promise<FileInfo>;
  /** Its type is the sender's claim: offer it as a download, and never open it as a page. */
  readFile: (reference: string) => Promise<File>;

  sendMail: (mail: MailDraft) => Promise<Delivery>;
  markSeen: (id: string) => Promise<void>;

  /** Tells the contacts in `tell`, by default all its holders. */
  changeDetail: (id: string, value: AttributeValue, tell?: string[]) => Promise<Delivery>;
  /** Removes it from the wallet. Its holders are told so, but not asked to delete it. */
  deleteDetail: (id: string) => Promise<Delivery>;
  /** Asks a contact to delete these details, by default all that they hold. */
  askForDeletion: (contact: string, detailIds?: string[]) => Promise<Delivery>;
  withdrawConsent: (id: string) => Promise<Delivery>;
  /** Ends the contact, and removes all that came from them. What waits for them is sent first. */
  endContact: (contact: string) => Promise<Delivery>;

  /** Gives a new recovery code, which replaces any earlier one. It cannot be shown again. */
  createRecoveryCode: () => Promise<string>;
  /** Brings a wallet to this device, and retires the one that had it. The code stays valid. */
  recover: (recoveryCode: string) => Promise<void>;
  /** Deletes the Identity on the Backbone, which tells all contacts, and erases this device. */
  deleteWallet: () => Promise<void>;

  /** Sends what waits and fetches what is new. The wallet also does so by itself. */
  sync: () => Promise<void>;
  close: () => Promise<void>;
}
