import { parse } from "@/protocol/content/parse";
import type { Context } from "../../context";
import { createAttribute, createAttributeSchema } from "../create";
import {
  presentAttribute,
  presentForwarding,
  type LocalAttribute,
} from "@/protocol/attributes/local-attribute";
import { succeedAttribute, succeedAttributeSchema } from "../succeed";

// Short ways to write Attributes and items in tests. What they give is parsed like a user's input.

export const addressOf = (ctx: Context) => ctx.identity.address;

export const nameValue = (value: string) => ({ "@type": "GivenName", value });
export const numberValue = (value: string) => ({
  "@type": "ProprietaryString",
  title: "Number",
  value,
});

export function identityAttribute(owner: string, value: string, tags?: string[]) {
  return { "@type": "IdentityAttribute", owner, value: nameValue(value), tags };
}

export function relationshipAttribute(owner: string, key: string, confidentiality = "protected") {
  return { "@type": "RelationshipAttribute", owner, key, value: numberValue("1"), confidentiality };
}

export const nameQuery = (tags?: string[]) => ({
  "@type": "IdentityAttributeQuery",
  valueType: "GivenName",
  tags,
});

export function relationshipQuery(owner: string, key: string) {
  const attributeCreationHints = {
    title: "Number",
    valueType: "ProprietaryString",
    confidentiality: "protected",
  };
  return { "@type": "RelationshipAttributeQuery", owner, key, attributeCreationHints };
}

export function thirdPartyQuery(owner: string, key: string, thirdParty: string) {
  return { "@type": "ThirdPartyRelationshipAttributeQuery", owner, key, thirdParty: [thirdParty] };
}

const item = (type: string, fields: object) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted: true,
  ...fields,
});

export const read = (query: object) => item("ReadAttribute", { query });
export const propose = (query: object, attribute: object) =>
  item("ProposeAttribute", { query, attribute });
export const create = (attribute: object) => item("CreateAttribute", { attribute });
export const askToDelete = (attributeId: string) => item("DeleteAttribute", { attributeId });

export function share({ id, content, peer }: LocalAttribute) {
  return item("ShareAttribute", { attributeId: id, attribute: content, thirdPartyAddress: peer });
}

export function ownName(ctx: Context, value: string, tags?: string[]) {
  return createAttribute(
    ctx,
    parse(createAttributeSchema, { content: { value: nameValue(value), tags } }),
  );
}

export function succeed(ctx: Context, attributeId: string, value: object, tags?: string[]) {
  return succeedAttribute(
    ctx,
    parse(succeedAttributeSchema, { attributeId, successorContent: { value, tags } }),
  );
}

export async function attributesOf({ db, identity }: Context): Promise<LocalAttribute[]> {
  const rows = await db.attribute.findMany({
    where: { identityId: identity.id },
    orderBy: { seq: "asc" },
  });
  return rows.map(presentAttribute);
}

export async function forwardingsOf({ db, identity }: Context, attributeId: string) {
  const where = { identityId: identity.id, attributeId };
  return (await db.forwarding.findMany({ where, orderBy: { seq: "asc" } })).map(presentForwarding);
}
