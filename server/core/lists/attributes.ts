import { confidentialitySchema } from "@/server/content/attributes";
import { valueTypes } from "@/server/content/value-types";
import { attributeKindSchema, presentAttribute, presentForwarding } from "../attributes/present";
import type { Scope } from "../context";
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

/** The latest version that a peer was given need not be the latest one that there is. */
async function chosenForwardings(
  scope: Scope,
  peer: string,
  choice: AttributeChoice,
): Promise<Where[]> {
  const outdated = choice.onlyLatestVersions ? await outdatedForwardings(scope, peer) : [];
  return [
    { peer },
    { attributeId: { notIn: outdated } },
    !choice.hideTechnical || { attribute: NOT_TECHNICAL },
  ];
}

async function outdatedForwardings({ db, identity }: Scope, peer: string): Promise<string[]> {
  const held = await db.forwarding.findMany({
    where: { identityId: identity.id, peer, attribute: { lineage: { not: null } } },
    select: { attribute: { select: { id: true, lineage: true, seq: true } } },
  });
  const versions = held.map(({ attribute }) => attribute).sort((a, b) => a.seq - b.seq);
  const latest = new Map(versions.map(({ id, lineage }) => [lineage, id]));
  return versions.filter(({ id, lineage }) => latest.get(lineage) !== id).map(({ id }) => id);
}

/** A list over the Attribute table, and one of the same Attributes over their Forwardings. */
export interface AttributeLists<Item> {
  held: List<Item>;
  forwarded: List<Item>;
}

/** What we gave a peer, and then what we hold from or with them. */
export async function exchangedAttributes(
  scope: Scope,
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
