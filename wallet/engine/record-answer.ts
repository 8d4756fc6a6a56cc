import { contentOf } from "@/protocol/attributes/local-attribute";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { flattenItems } from "@/protocol/content/item-tree";
import { toWire } from "@/protocol/content/json-mapping";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Response, ResponseItem } from "@/protocol/content/responses";
import { randomText } from "@/protocol/crypto/ids";
import { sealCreation } from "@/protocol/crypto/relationship-creation";
import { queue, queueMessage } from "./jobs";
import { WalletError } from "./problems";
import { contactOf, isSameForm, removeRequests, type State, type StoredRequest } from "./state";

/** Stores a Response with all that follows from it, and queues it. */
export function recordAnswer(state: State, request: StoredRequest, response: Response): void {
  const { id, source, sender, requestId } = request;
  const { address } = sender;
  const now = new Date().toISOString();

  if ("templateId" in source && source.isFirstContact) {
    if (!state.identity) throw new WalletError({ kind: "walletGone" });
    const { templateId, password, templatePublicKey } = source;
    const content = toWire({ "@type": "RelationshipCreationContent", response });
    const { creationContent, handshakeKeys } = sealCreation(
      state.identity,
      { id: templateId, templatePublicKey },
      content,
    );
    replaceEarlierContact(state, address);
    state.contacts.push({
      ...sender,
      status: "pending",
      since: now,
      handshakeKeys,
      counter: 0,
      messageIds: [],
    });
    queue(state, address, { kind: "apply", templateId, password, creationContent }, id);
  } else {
    const origin =
      "templateId" in source
        ? ({
            requestSourceType: "RelationshipTemplate",
            requestSourceReference: source.templateId,
          } as const)
        : ({ requestSourceType: "Message", requestSourceReference: source.messageId } as const);
    queueMessage(
      state,
      address,
      { "@type": "ResponseWrapper", requestId, ...origin, response },
      { id },
    );
    Object.assign(contactOf(state, address) ?? {}, sender);
  }

  // This answer also stands in for one to the same form whose code was dead.
  removeRequests(
    state,
    (earlier) => earlier.id === id || (earlier.status === "failed" && isSameForm(earlier, request)),
  );
  state.requests.push({
    ...request,
    sender: { address },
    status: "waiting",
    problem: undefined,
    response,
    answeredAt: now,
  });

  const answers = flattenItems(response);
  for (const [position, { item }] of flattenItems(request.content).entries()) {
    const answer = answers[position]?.item;
    if (answer?.result !== "Accepted") continue;
    const consent = consentIn(state, item, answer);
    if (consent)
      state.consents.push({
        ...consent,
        id: `${id}/${position}`,
        contact: address,
        givenAt: now,
        requestId,
        position,
      });
    const reference = documentIn(item, answer);
    if (reference)
      state.inbox.push({ kind: "document", id: randomText(20), reference, contact: address });
  }
}

/** For someone who was rejected or erased, and applies again. Their Mail and documents stay. */
function replaceEarlierContact(state: State, address: string): void {
  const earlier = contactOf(state, address);
  if (earlier?.isErased && earlier.relationshipId)
    queue(state, address, { kind: "end", relationshipId: earlier.relationshipId });
  state.contacts = state.contacts.filter((contact) => contact !== earlier);
  for (const request of state.requests) {
    if (request.sender.address === address && request.status === "open") request.status = "expired";
  }
}

function consentIn({ attributes }: State, item: RequestItem, answer: ResponseItem) {
  if (item["@type"] === "ConsentRequestItem")
    return { title: item.title, text: item.consent, link: item.link };
  const row = "attributeId" in answer && attributes.find(({ id }) => id === answer.attributeId);
  const value = row ? contentOf(row).value : undefined;
  return row && value?.["@type"] === "Consent"
    ? { text: value.consent, link: value.link, attributeId: row.id }
    : undefined;
}

/** The File that an accepted item gives to the person. */
function documentIn(item: RequestItem, answer: ResponseItem): string | undefined {
  if (answer["@type"] === "TransferFileOwnershipAcceptResponseItem")
    return fileReferenceIn(answer.attribute.value);
  const gives =
    item["@type"] === "CreateAttributeRequestItem" || item["@type"] === "ShareAttributeRequestItem";
  return gives ? fileReferenceIn(item.attribute.value) : undefined;
}
