import { isObject, rename, update, type JsonObject } from "./json";
import {
  downgradeRequest,
  downgradeResponse,
  upgradeRequest,
  upgradeResponse,
  type Parties,
} from "./requests";

export const CHANGE_REQUEST_CONTENT = "RelationshipCreationChangeRequestContent";

const FORMER_NOTIFICATION_ITEMS = new Map([
  ["PeerAttributeSucceededNotificationItem", "PeerSharedAttributeSucceededNotificationItem"],
  [
    "OwnAttributeDeletedByOwnerNotificationItem",
    "OwnSharedAttributeDeletedByOwnerNotificationItem",
  ],
  [
    "ForwardedAttributeDeletedByPeerNotificationItem",
    "PeerSharedAttributeDeletedByPeerNotificationItem",
  ],
  [
    "PeerRelationshipAttributeDeletedByPeerNotificationItem",
    "PeerSharedAttributeDeletedByPeerNotificationItem",
  ],
]);

/** Up to version 4, content without a type was sent as it came. */
function typed(content: unknown, wrapper: string): unknown {
  const isTyped = content === undefined || (isObject(content) && "@type" in content);
  return isTyped ? content : { "@type": wrapper, value: content };
}

export function upgradeTemplateBody(body: JsonObject, parties: Parties): JsonObject {
  const upgrade = (request: JsonObject) => upgradeRequest(request, parties);
  const content = typed(body.content, "ArbitraryRelationshipTemplateContent");
  return update({ ...body, content }, "content", (given) => changeTemplateRequests(given, upgrade));
}

export function downgradeTemplateContent(content: JsonObject): JsonObject {
  return changeTemplateRequests(content, downgradeRequest);
}

function changeTemplateRequests(content: JsonObject, change: (request: JsonObject) => JsonObject) {
  return update(update(content, "onNewRelationship", change), "onExistingRelationship", change);
}

export function upgradeRelationshipBody(given: JsonObject): JsonObject {
  const body = rename(given, "content", "creationContent");
  const creationContent = typed(body.creationContent, "ArbitraryRelationshipCreationContent");
  return update({ ...body, creationContent }, "creationContent", (content) => ({
    ...update(content, "response", upgradeResponse),
    ...(content["@type"] === CHANGE_REQUEST_CONTENT && { "@type": "RelationshipCreationContent" }),
  }));
}

export function upgradeMessageBody(body: JsonObject, parties: Parties): JsonObject {
  const content = typed(body.content, "ArbitraryMessageContent");
  return update({ ...body, content }, "content", (given) =>
    given["@type"] === "Request"
      ? upgradeRequest(given, parties)
      : update(given, "response", upgradeResponse),
  );
}

/** `request` is the one that a ResponseWrapper answers. */
export function downgradeMessageContent(content: JsonObject, request: unknown): JsonObject {
  switch (content["@type"]) {
    case "Request":
      return downgradeRequest(content);
    case "ResponseWrapper":
      return update(content, "response", (response) => downgradeResponse(response, request));
    case "Notification":
      return update(content, "items", (item) => ({
        ...item,
        "@type": FORMER_NOTIFICATION_ITEMS.get(String(item["@type"])) ?? item["@type"],
      }));
    default:
      return content;
  }
}
