import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { flattenItems } from "@/protocol/content/item-tree";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import type { OrganisationDetails } from "./details";
import { findNameAttribute } from "./profile";

async function findSender(scope: ReadContext) {
  const row = await scope.db.organisation.findUnique({
    where: { identityId: scope.identity.id },
    select: { nameAttributeId: true, details: true, thumbnail: true },
  });
  const found = await findNameAttribute(scope, row?.nameAttributeId);
  if (!found?.name) return undefined;

  const { postalAddress, phone, email, website, ...privacy } = fromJson<OrganisationDetails>(
    row?.details ?? "{}",
  );
  const contactDetails = [postalAddress, phone, email, website].filter(Boolean).join("\n");
  const sender = {
    name: found.name,
    ...privacy,
    ...(contactDetails && { contactDetails }),
    ...(row?.thumbnail && { logo: row.thumbnail }),
  };
  const nameItem: RequestItem = {
    "@type": "ShareAttributeRequestItem",
    mustBeAccepted: true,
    attributeId: found.id,
    attribute: found.attribute,
    metadata: { isSenderName: true },
  };
  return { sender, nameItem };
}

/** The organisation as people's wallets show it. Undefined while it has no name. */
export async function getSender(scope: ReadContext) {
  return (await findSender(scope))?.sender;
}

/**
 * Puts the organisation on a form that is about to be published: its profile into `metadata`, and
 * its name as a shared DisplayName, which is where the official App looks for it. That item comes
 * last, so the questions keep their positions.
 */
export async function withSender(
  scope: ReadContext,
  content: RelationshipTemplateContent,
): Promise<RelationshipTemplateContent> {
  const found = await findSender(scope);
  if (!found) return content;
  const request = content.onNewRelationship;
  return {
    ...content,
    metadata: { ...content.metadata, organisation: found.sender },
    onNewRelationship: sharesName(request)
      ? request
      : { ...request, items: [...request.items, found.nameItem] },
  };
}

/** The same for a Request that goes to a contact. Each copy is stored, so the logo stays out. */
export async function requestWithSender(scope: ReadContext, request: Request): Promise<Request> {
  const sender = await getSender(scope);
  if (!sender) return request;
  delete sender.logo;
  return { ...request, metadata: { ...request.metadata, organisation: sender } };
}

function sharesName(request: Request): boolean {
  return flattenItems(request).some(
    ({ item }) =>
      item["@type"] === "ShareAttributeRequestItem" &&
      item.attribute.value["@type"] === "DisplayName",
  );
}
