import { forgetPeerAttributes } from "@/server/core/attributes/peer";
import { byPeer, declareTables } from "./declare";
import { coreExports } from "./exports";
import { fileReferencesIn } from "./files";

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
    filesFrom: ({ content }) => fileReferencesIn(content),
    rowsKeeping: ({ referencePrefix, wasUploadedByThem }, { identityId, address }) => ({
      identityId,
      valueType: { in: ["IdentityFileReference", "ProprietaryFileReference"] },
      content: { contains: referencePrefix },
      OR: [
        { peer: { not: address } },
        { forwardings: { some: { peer: { not: address } } } },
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
