import type { Attribute } from "@/protocol/content/attributes";
import { fromWire } from "@/protocol/content/json-mapping";
import type { Step } from "@/server/core/context";
import { isLive } from "@/server/core/relationships/get";
import { nameColumns } from "@/server/core/relationships/name";
import { fromJson } from "@/server/db/columns";
import { defineCollection, readOrSetAside } from "../collection";
import { metadataDocument, relationshipDocument } from "../documents";
import { stagedSecrets } from "../secrets";
import { damaged, type Document } from "../source";

export const relationships = defineCollection(relationshipDocument, {
  name: "Relationships",
  label: "Relationships",
  model: "Relationship",
  time: ({ auditLog }) => (auditLog as Document[] | undefined)?.[0]?.createdAt,

  async store(run, documents) {
    const { step } = run;
    const keys = await stagedSecrets(
      step,
      documents.map(({ relationshipSecretId }) => relationshipSecretId),
    );
    const held = await attributesOf(
      step,
      documents.map(({ peer }) => peer.address),
    );

    const rows = [];
    for (const relationship of documents) {
      const { seq, id, peer, status, auditLog, peerDeletionInfo, creationContent } = relationship;
      const sealedKeys = keys.get(relationship.relationshipSecretId);
      if (!sealedKeys) throw damaged(`the key of ${id} in Secrets`, "is missing or unreadable");

      const content = (await readOrSetAside(
        run,
        { kind: "Relationship", subject: id, peer: peer.address, content: creationContent },
        () => fromWire("creation", creationContent),
      )) ?? { "@type": "ArbitraryRelationshipCreationContent", value: null };
      const [creation] = auditLog;
      rows.push({
        seq,
        identityId: step.identity.id,
        id,
        templateId: relationship.templateId ?? "",
        peer: peer.address,
        peerPublicKey: peer.publicKey,
        isInitiator: creation.createdBy === step.identity.address,
        status,
        creationContent: JSON.stringify(content),
        auditLog: JSON.stringify(auditLog),
        peerDeletionStatus: peerDeletionInfo?.deletionStatus ?? null,
        peerDeletionDate: peerDeletionInfo ? new Date(peerDeletionInfo.deletionDate) : null,
        ...nameColumns((isLive(relationship) && held.get(peer.address)) || []),
        sealedKeys,
        counter: 0,
        createdAt: new Date(creation.createdAt),
        updatedAt: new Date((auditLog.at(-1) ?? creation).createdAt),
      });
    }
    await step.db.insert("Relationship", rows);
    return rows.length;
  },
});

/** The current IdentityAttributes that we hold of these peers, oldest first. */
async function attributesOf({ db, identity }: Step, peers: string[]) {
  // The other conditions are checked here, as a new table has no statistics to choose an index by.
  const rows = await db.attribute.findMany({
    where: { identityId: identity.id, peer: { in: peers } },
    select: { seq: true, peer: true, kind: true, succeededBy: true, content: true },
  });
  const held = new Map<string | null, Attribute[]>();
  for (const { peer, kind, succeededBy, content } of rows.sort((a, b) => a.seq - b.seq)) {
    if (kind !== "PeerIdentityAttribute" || succeededBy) continue;
    held.set(peer, [...(held.get(peer) ?? []), fromJson<Attribute>(content)]);
  }
  return held;
}

export const metadata = defineCollection(metadataDocument, {
  name: "IdentityMetadata",
  label: "IdentityMetadata",
  model: "IdentityMetadata",
  key: ({ reference, key }) => [reference, key ?? ""],

  async store({ step: { db, identity } }, documents) {
    const rows = documents.map(({ reference, key = "", value = null }) => ({
      identityId: identity.id,
      reference,
      key,
      value: JSON.stringify(value),
    }));
    await db.insert("IdentityMetadata", rows);
    return rows.length;
  },
});
