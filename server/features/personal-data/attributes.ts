import { forgetPeerAttributes } from "@/server/core/attributes/peer";
import { byPeer, declareTables } from "./declare";
import { coreExports } from "./exports";
import { FILE_VALUE_TYPES, fileReferencesIn, mayReferToFile } from "./files";

export const attributeTables = declareTables({
  Attribute: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      kind: "plain",
      createdAt: "personal",
      content: "personal",
      owner: "link",
      valueType: "plain",
      fingerprint: "secret",
      key: "plain",
      confidentiality: "plain",
      isTechnical: "plain",
      peer: "link",
      sourceReference: "plain",
      initialAttributePeer: "link",
      succeeds: "plain",
      succeededBy: "plain",
      lineage: "plain",
      deletionStatus: "personal",
      deletionDate: "personal",
      numberOfForwards: "plain",
    },
    rowsOf: byPeer,
    mayHaveFiles: mayReferToFile("content"),
    filesFrom: ({ content }) => fileReferencesIn(content),
    rowsKeeping: ({ referencePrefix, wasUploadedByThem }, { identityId, addresses }) => ({
      identityId,
      valueType: { in: FILE_VALUE_TYPES },
      content: { contains: referencePrefix },
      OR: [
        { peer: { notIn: addresses } },
        { forwardings: { some: { peer: { notIn: addresses } } } },
        ...(wasUploadedByThem ? [] : [{ peer: null }]),
      ],
    }),
    export: coreExports.attributes,
  },

  Forwarding: {
    columns: {
      seq: "plain",
      identityId: "plain",
      attributeId: "plain",
      peer: "link",
      sourceReference: "plain",
      sharedAt: "personal",
      deletionStatus: "personal",
      deletionDate: "personal",
    },
    rowsOf: byPeer,
    erase: (step, { address }) => forgetPeerAttributes(step, address),
    export: coreExports.sharedWithThem,
  },

  Notification: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      peer: "link",
      messageId: "plain",
      status: "plain",
      createdAt: "plain",
    },
    rowsOf: byPeer,
    export: { omitted: "Its content is in its Message." },
  },
});
