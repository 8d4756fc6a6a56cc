import { confidentialitySchema } from "@/protocol/content/attributes";
import { valueTypes } from "@/protocol/content/value-types";
import {
  attributeKindSchema,
  presentAttribute,
  presentForwarding,
} from "@/protocol/attributes/local-attribute";
import type { ReadContext } from "@/server/core/context";
import { anyOf, type Where } from "./conditions";
import {
  absent,
  anyField,
  columnsOf,
  constant,
  flag,
  onlyWhere,
  through,
  type Fields,
} from "./fields";
import { defineList, restrict, type List } from "./list";

const { column, optional, presence, inJson } = columnsOf<"Attribute">();
const forwarding = columnsOf<"Forwarding">();

export const attributeFields = {
  "@type": column("kind", attributeKindSchema.options),
  createdAt: column("createdAt", "date"),
  succeeds: optional("succeeds"),
  succeededBy: optional("succeededBy"),
  // Only the App sets these two.
  wasViewedAt: absent("date"),
  isDefault: flag(false),
  peer: optional("peer"),
  sourceReference: optional("sourceReference"),
  initialAttributePeer: optional("initialAttributePeer"),
  deletionInfo: presence("deletionStatus"),
  "deletionInfo.deletionStatus": optional("deletionStatus"),
  "deletionInfo.deletionDate": optional("deletionDate", "date"),
  "content.@type": {
    ...anyField(
      onlyWhere({ key: null }, constant("IdentityAttribute")),
      onlyWhere({ key: { not: null } }, constant("RelationshipAttribute")),
    ),
    type: ["IdentityAttribute", "RelationshipAttribute"],
  },
  "content.owner": column("owner"),
  "content.tags": inJson("content"),
  "content.key": optional("key"),
  "content.isTechnical": optional("isTechnical", "boolean"),
  "content.confidentiality": optional("confidentiality", confidentialitySchema.options),
  "content.value.@type": column("valueType", Object.keys(valueTypes)),
} satisfies Fields;

export const forwardingFields = {
  peer: forwarding.column("peer"),
  sourceReference: forwarding.column("sourceReference"),
  sharedAt: forwarding.column("sharedAt", "date"),
  deletionInfo: forwarding.presence("deletionStatus"),
  "deletionInfo.deletionStatus": forwarding.optional("deletionStatus"),
  "deletionInfo.deletionDate": forwarding.optional("deletionDate", "date"),
} satisfies Fields;

export const attributeList = defineList({
  fields: attributeFields,
  find: (db, query) => db.attribute.findMany(query),
  present: (row) => presentAttribute(row),
});

export const forwardingList = defineList({
  fields: forwardingFields,
  find: (db, query) => db.forwarding.findMany(query),
  present: (row) => presentForwarding(row),
});

const forwardedAttributeList = defineList({
  fields: through("attribute", attributeFields),
  find: (db, query) => db.forwarding.findMany({ ...query, include: { attribute: true } }),
  present: (row) => presentAttribute(row.attribute),
});

export const OWN_KINDS = ["OwnIdentityAttribute", "OwnRelationshipAttribute"];

export interface AttributeChoice {
  onlyLatestVersions: boolean;
  hideTechnical?: boolean;
}

export function chosenAttributes({ onlyLatestVersions, hideTechnical }: AttributeChoice): Where[] {
  return [!onlyLatestVersions || { succeededBy: null }, !hideTechnical || NOT_TECHNICAL];
}

const NOT_TECHNICAL = anyOf({ isTechnical: null }, { isTechnical: false });

async function chosenForwardings(
  scope: ReadContext,
  peer: string,
  choice: AttributeChoice,
): Promise<Where[]> {
  const latest = !choice.onlyLatestVersions || {
    OR: [
      { attribute: { succeededBy: null } },
      { attributeId: { in: await versionsLeftAt(scope, peer) } },
    ],
  };
  return [{ peer }, latest, !choice.hideTechnical || { attribute: NOT_TECHNICAL }];
}

/** The versions that have a successor, but are the latest ones that a peer was given. */
async function versionsLeftAt({ db, identity }: ReadContext, peer: string): Promise<string[]> {
  const identityId = identity.id;
  const held = await db.forwarding.findMany({
    where: { identityId, peer },
    select: { attributeId: true },
  });
  const versions = await db.attribute.findMany({
    where: { identityId, id: { in: held.map(({ attributeId }) => attributeId) } },
    select: { id: true, seq: true, lineage: true, succeededBy: true },
  });
  const latest = new Map(versions.sort((a, b) => a.seq - b.seq).map((row) => [row.lineage, row]));
  return [...latest.values()].filter((row) => row.succeededBy !== null).map(({ id }) => id);
}

/** A list over the Attribute table, and one of the same Attributes over their Forwardings. */
export interface AttributeLists<Item> {
  held: List<Item>;
  forwarded: List<Item>;
}

/** What we gave a peer, and then what we hold from or with them. */
export async function exchangedAttributes(
  scope: ReadContext,
  peer: string,
  { kinds, ...choice }: AttributeChoice & { kinds?: string[] },
  { held, forwarded }: AttributeLists<unknown> = {
    held: attributeList,
    forwarded: forwardedAttributeList,
  },
): Promise<List<unknown>> {
  const ofKinds = { kind: { in: kinds ?? attributeKindSchema.options } };
  return [
    ...restrict(forwarded, ...(await chosenForwardings(scope, peer, choice)), {
      attribute: ofKinds,
    }),
    ...restrict(held, { peer }, ...chosenAttributes(choice), ofKinds),
  ];
}
