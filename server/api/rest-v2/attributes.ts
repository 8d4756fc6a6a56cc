import {
  presentAttribute,
  presentForwarding,
  type DeletionInfo,
  type DeletionStatus,
  type LocalAttribute,
  type Succession,
} from "@/protocol/attributes/local-attribute";
import {
  attributeFields,
  forwardingFields,
  type AttributeLists,
} from "@/server/queries/attributes";
import {
  absent,
  anyField,
  columnsOf,
  constant,
  onlyWhere,
  through,
  withAliases,
  type Field,
  type Fields,
} from "@/server/queries/fields";
import type { ReadContext } from "@/server/core/context";
import { defineList } from "@/server/queries/list";
import type { Row } from "@/server/db/client";

// Before version 7, sharing made a copy with `shareInfo` for each holder. Such a copy is shown here
// for each Forwarding, under the Attribute's one id.

const FORMER_STATUSES: Record<DeletionStatus, string> = {
  DeletionRequestSent: "DeletionRequestSent",
  DeletionRequestRejected: "DeletionRequestRejected",
  ToBeDeleted: "ToBeDeleted",
  ToBeDeletedByRecipient: "ToBeDeletedByPeer",
  DeletedByRecipient: "DeletedByPeer",
  DeletedByEmitter: "DeletedByOwner",
};

export function showAttribute(attribute: LocalAttribute) {
  const { id, createdAt, content, succeeds, succeededBy, peer, sourceReference = "" } = attribute;
  const shareInfo = {
    peer,
    ...showSource(sourceReference),
    thirdPartyAddress: attribute.initialAttributePeer,
  };
  return {
    id,
    createdAt,
    content,
    succeeds,
    succeededBy,
    shareInfo: peer === undefined ? undefined : shareInfo,
    deletionInfo: showDeletion(attribute.deletionInfo),
  };
}

function showCopy(attribute: LocalAttribute, row: Row<"Forwarding">) {
  const { peer, sourceReference, deletionInfo } = presentForwarding(row);
  return {
    ...showAttribute(attribute),
    shareInfo: {
      peer,
      ...showSource(sourceReference),
      sourceAttribute: attribute.id,
      thirdPartyAddress: attribute.peer,
    },
    deletionInfo: showDeletion(deletionInfo),
  };
}

/** The copies of these versions, in their order. */
export async function copiesOf(
  { db, identity }: ReadContext,
  versions: LocalAttribute[],
  peers?: string[],
) {
  const ids = versions.map(({ id }) => id);
  const rows = await db.forwarding.findMany({
    where: { identityId: identity.id, attributeId: { in: ids }, peer: { in: peers } },
  });
  return versions.flatMap((version) =>
    rows
      .filter(({ attributeId }) => attributeId === version.id)
      .map((row) => showCopy(version, row)),
  );
}

/** When a holder was told of a succession, it is shown as one of that holder's copies. */
export async function showSuccession(
  scope: ReadContext,
  { predecessor, successor, notificationId }: Succession,
) {
  const where = {
    identityId: scope.identity.id,
    attributeId: successor.id,
    sourceReference: notificationId,
  };
  const told = notificationId && (await scope.db.forwarding.findFirst({ where }));
  const copies = told ? await copiesOf(scope, [predecessor, successor], [told.peer]) : [];
  const show = (version: LocalAttribute) =>
    copies.find(({ id }) => id === version.id) ?? showAttribute(version);
  return { predecessor: show(predecessor), successor: show(successor), notificationId };
}

function showSource(id: string) {
  return id.startsWith("NOT") ? { notificationReference: id } : { requestReference: id };
}

function showDeletion(info: DeletionInfo | undefined) {
  return info && { ...info, deletionStatus: FORMER_STATUSES[info.deletionStatus] };
}

const {
  "@type": _type,
  wasViewedAt: _wasViewedAt,
  peer,
  sourceReference,
  initialAttributePeer,
  deletionInfo,
  "deletionInfo.deletionStatus": _status,
  "deletionInfo.deletionDate": deletionDate,
  ...contentFields
} = attributeFields;

const deletionStatus: Field = {
  ...anyField(
    absent(),
    ...Object.entries(FORMER_STATUSES).map(([status, former]) =>
      onlyWhere({ deletionStatus: { not: null, equals: status } }, constant(former)),
    ),
  ),
  type: Object.values(FORMER_STATUSES),
};

function sourceFields(reference: Field): Fields {
  const startingWith = (prefix: string) =>
    onlyWhere({ sourceReference: { startsWith: prefix } }, reference);
  return {
    "shareInfo.requestReference": startingWith("REQ"),
    "shareInfo.notificationReference": startingWith("NOT"),
    deletionInfo,
    "deletionInfo.deletionStatus": deletionStatus,
    "deletionInfo.deletionDate": deletionDate,
  };
}

/** The SDK of version 6 writes some lists' filters with "query." in front. */
function withSdkNames(fields: Fields): Fields {
  return withAliases(
    fields,
    Object.fromEntries(Object.keys(fields).map((name) => [`query.${name}`, name])),
  );
}

export const formerLists: AttributeLists<unknown> = {
  held: defineList({
    fields: withSdkNames({
      ...contentFields,
      shareInfo: peer,
      "shareInfo.peer": peer,
      "shareInfo.sourceAttribute": absent(),
      "shareInfo.thirdPartyAddress": initialAttributePeer,
      ...sourceFields(sourceReference),
    }),
    find: (db, query) => db.attribute.findMany(query),
    present: (row) => showAttribute(presentAttribute(row)),
  }),
  forwarded: defineList({
    fields: withSdkNames({
      ...through("attribute", { ...contentFields, "shareInfo.thirdPartyAddress": peer }),
      shareInfo: forwardingFields.peer,
      "shareInfo.peer": forwardingFields.peer,
      "shareInfo.sourceAttribute": columnsOf<"Forwarding">().column("attributeId"),
      ...sourceFields(forwardingFields.sourceReference),
    }),
    find: (db, query) => db.forwarding.findMany({ ...query, include: { attribute: true } }),
    present: (row) => showCopy(presentAttribute(row.attribute), row),
  }),
};
