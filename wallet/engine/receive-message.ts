import { contentOf } from "@/protocol/attributes/local-attribute";
import { applyNotificationItem } from "@/protocol/attributes/notification-items";
import type { BackboneMessage } from "@/protocol/backbone-client/responses";
import type { MessageContent } from "@/protocol/content/carriers";
import { invalidValue } from "@/protocol/content/errors";
import { fromWire } from "@/protocol/content/json-mapping";
import { openMessage } from "@/protocol/crypto/message";
import { applyResponse } from "@/protocol/request-items/apply-response";
import type { FileInfo } from "./api";
import { commitUnit, openUnit } from "./attributes";
import type { Engine } from "./engine";
import { describeIfReadable, referenceTo } from "./files";
import { WalletError } from "./problems";
import { clientOf } from "./registration";
import { displayNameIn, profileIn, withoutProfile } from "./sender";
import { isContactName } from "./snapshot";
import { contactOf, type State, type StoredContact } from "./state";

/** The whole state is rewritten with each change, so one Message must not make it huge. */
const MAX_BODY_LENGTH = 1024 * 1024;
const MAX_ATTACHMENTS = 20;

/** Fetches and opens a Message, and gives the change that it brings. */
export async function fetchMessage(
  engine: Engine,
  id: string,
): Promise<(state: State) => Promise<void> | void> {
  const message = await clientOf(engine).getMessage(id);
  const known = await engine.read();
  const sender = contactOf(known, message.createdBy);
  if (sender?.status === "pending") throw new WalletError({ kind: "contactPending" });
  if (!sender?.keys || !known.identity) return () => undefined;
  if (message.body.length > MAX_BODY_LENGTH)
    throw invalidValue(["body"], "The Message is too large for a wallet.");

  const opened = openMessage(message, known.identity.address, sender.keys);
  const content = fromWire("message", opened.content);
  const attachments: FileInfo[] = [];
  for (const file of content["@type"] === "Mail"
    ? opened.attachments.slice(0, MAX_ATTACHMENTS)
    : []) {
    const info = await describeIfReadable(engine, referenceTo(engine, file));
    if (info) attachments.push(info);
  }

  return (state) => {
    const contact = contactOf(state, message.createdBy);
    if (!contact || contact.messageIds.includes(id)) return;
    contact.messageIds.push(id);
    return apply(state, contact, { ...message, content, attachments });
  };
}

type Received = Pick<BackboneMessage, "id" | "createdAt"> & {
  content: MessageContent;
  attachments: FileInfo[];
};

async function apply(
  state: State,
  contact: StoredContact,
  { id, createdAt, content, attachments }: Received,
) {
  const peer = contact.address;
  switch (content["@type"]) {
    case "Mail": {
      const { subject, body, bodyFormat } = content;
      state.mails.push({
        id,
        contact: peer,
        isOwn: false,
        subject,
        body,
        bodyFormat,
        attachments,
        at: createdAt,
        isNew: true,
      });
      for (const [index, file] of attachments.entries()) {
        state.documents.push({
          ...file,
          id: `${id}/${index}`,
          contact: peer,
          receivedAt: createdAt,
          isNew: false,
        });
      }
      return;
    }
    case "Request": {
      const requestId = content.id;
      const isKnown = state.requests.some(
        (other) => other.requestId === requestId && other.sender.address === peer,
      );
      if (!requestId || isKnown) return;
      Object.assign(
        contact,
        { name: contact.name ?? displayNameIn(content, peer) },
        profileIn(content),
      );
      state.requests.push({
        id,
        requestId,
        source: { messageId: id },
        sender: { address: peer },
        content: withoutProfile(content),
        receivedAt: createdAt,
        status: "open",
      });
      return;
    }
    case "ResponseWrapper": {
      const { response } = content;
      const request = state.ownRequests.find(
        (own) => own.id === response.requestId && own.peer === peer,
      );
      if (!request) return;
      state.ownRequests = state.ownRequests.filter((own) => own !== request);
      return commitUnit(
        state,
        await applyResponse((occasion) => openUnit(state, occasion), request, response),
      );
    }
    case "Notification": {
      const unit = openUnit(state, { peer, reference: content.id });
      for (const item of content.items) applyNotificationItem(unit, item);
      for (const { value } of unit
        .changes()
        .added.attributes.filter(isContactName)
        .map(contentOf)) {
        if (value["@type"] === "DisplayName") contact.name = value.value;
      }
      return commitUnit(state, unit);
    }
    case "ArbitraryMessageContent":
      return;
  }
}
