import { itemAt, omit, rename, update, type JsonObject } from "./json";
import { dropGroupRule, dropManualDecision, refuseListener, refuseRetired } from "./retired";

export interface Parties {
  sender: string;
  recipient?: unknown;
  /** The peers of the RelationshipAttributes that are to be shared, by id. */
  thirdParties: ReadonlyMap<unknown, string | null>;
}

export function upgradeRequest(request: JsonObject, parties: Parties): JsonObject {
  return update(request, "items", (item) => {
    const isGroup = item["@type"] === "RequestItemGroup";
    return isGroup ? upgradeRequest(dropGroupRule(item), parties) : upgradeItem(item, parties);
  });
}

function upgradeItem(given: JsonObject, { sender, recipient, thirdParties }: Parties): JsonObject {
  refuseListener(given);
  const item = update(
    update(dropManualDecision(given), "attribute", refuseRetired),
    "query",
    refuseRetired,
  );
  const replaceOwner = (from: unknown, to: string) => (owned: JsonObject) =>
    from !== undefined && owned.owner === from ? { ...owned, owner: to } : owned;

  switch (item["@type"]) {
    case "AuthenticationRequestItem":
      return { ...item, title: item.title ?? "Authentication" };
    case "ShareAttributeRequestItem": {
      const share = rename(item, "sourceAttributeId", "attributeId");
      const thirdPartyAddress = thirdParties.get(share.attributeId);
      const named = thirdPartyAddress ? { thirdPartyAddress, ...share } : share;
      return update(named, "attribute", replaceOwner("", sender));
    }
    case "ReadAttributeRequestItem":
    case "ProposeAttributeRequestItem":
      return update(update(item, "attribute", replaceOwner(recipient, "")), "query", (query) =>
        query["@type"] === "ThirdPartyRelationshipAttributeQuery"
          ? upgradeThirdPartyQuery(query, recipient)
          : replaceOwner(recipient, "")(query),
      );
    default:
      return item;
  }
}

/** The owner used to be an address, and `thirdParty` a single one. */
export function upgradeThirdPartyQuery(query: JsonObject, recipient: unknown): JsonObject {
  const thirdParty = typeof query.thirdParty === "string" ? [query.thirdParty] : query.thirdParty;
  const { owner } = query;
  const isThirdParty = owner !== "" && Array.isArray(thirdParty) && thirdParty.includes(owner);
  const role = owner === recipient ? "recipient" : isThirdParty ? "thirdParty" : owner;
  return { ...query, thirdParty, owner: owner === undefined ? owner : role };
}

export function downgradeRequest(request: JsonObject): JsonObject {
  return update(request, "items", (item) =>
    item["@type"] === "ShareAttributeRequestItem"
      ? rename(item, "attributeId", "sourceAttributeId")
      : downgradeRequest(item),
  );
}

/** A decision mirrors its Request, which tells what each parameter's name means. */
export function upgradeDecision(decision: JsonObject, request: unknown): JsonObject {
  return update(decision, "items", (given, index) => {
    const item = itemAt(request, index);
    const answer = update(update(given, "attribute", refuseRetired), "newAttribute", refuseRetired);
    switch (item?.["@type"]) {
      case "RequestItemGroup":
        return upgradeDecision(answer, item);
      case "ReadAttributeRequestItem":
        return rename(answer, "attribute", "newAttribute");
      case "ProposeAttributeRequestItem":
        return rename(answer, "existingAttributeId", "attributeId");
      default:
        return answer;
    }
  });
}

export function upgradeResponse(response: JsonObject): JsonObject {
  return update(response, "items", (item) =>
    item["@type"] === "ShareAttributeAcceptResponseItem"
      ? { ...omit(item, "attributeId"), "@type": "AcceptResponseItem" }
      : upgradeResponse(item),
  );
}

export function downgradeResponse(response: JsonObject, request: unknown): JsonObject {
  return update(response, "items", (answer, index) => {
    const item = itemAt(request, index);
    return item?.["@type"] === "ShareAttributeRequestItem" &&
      answer["@type"] === "AcceptResponseItem"
      ? { ...answer, "@type": "ShareAttributeAcceptResponseItem", attributeId: item.attributeId }
      : downgradeResponse(answer, item);
  });
}
