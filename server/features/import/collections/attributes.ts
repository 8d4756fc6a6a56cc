import { fingerprintOf } from "@/protocol/attributes/stored-form";
import { attributeSchema } from "@/protocol/content/attributes";
import { parse } from "@/protocol/content/parse";
import { tolerant } from "@/protocol/content/tolerant";
import type { Step } from "@/server/core/context";
import { defineCollection, deletionColumns, readOrSetAside, type Run } from "../collection";
import { attributeDocument, forwardingDocument } from "../documents";

export const attributes = defineCollection(attributeDocument, {
  name: "Attributes",
  label: "Attributes",
  model: "Attribute",

  async store(run, documents) {
    const { db, identity } = run.step;
    const rows = [];
    for (const { "@type": kind, content: stored, deletionInfo, ...attribute } of documents) {
      const { id, peer, succeeds, succeededBy } = attribute;
      const content = await readOrSetAside(
        run,
        { kind: "Attribute", subject: id, peer, content: stored },
        () => parse(tolerant(attributeSchema), { "@type": contentTypeOf(kind), ...stored }),
      );
      if (!content) continue;

      const relational = content["@type"] === "RelationshipAttribute" ? content : undefined;
      rows.push({
        seq: attribute.seq,
        identityId: identity.id,
        id,
        kind,
        createdAt: new Date(attribute.createdAt),
        content: JSON.stringify(content),
        owner: content.owner,
        valueType: content.value["@type"],
        fingerprint: fingerprintOf(content),
        key: relational?.key ?? null,
        confidentiality: relational?.confidentiality ?? null,
        isTechnical: relational?.isTechnical ?? null,
        peer: peer ?? null,
        sourceReference: attribute.sourceReference ?? null,
        initialAttributePeer: attribute.initialAttributePeer ?? null,
        succeeds: succeeds ?? null,
        succeededBy: succeededBy ?? null,
        lineage: (succeeds ?? succeededBy) ? firstVersion(run, id) : null,
        ...deletionColumns(deletionInfo),
      });
    }
    await db.insert("Attribute", rows);
    return rows.length;
  },
});

function contentTypeOf(kind: string): string {
  return kind.endsWith("IdentityAttribute") ? "IdentityAttribute" : "RelationshipAttribute";
}

function firstVersion({ predecessors }: Run, id: string): string {
  const versions = new Set([id]);
  let first = id;
  // A Set's iterator also visits what is added meanwhile, and ends at a circle.
  for (first of versions) versions.add(predecessors.get(first) ?? first);
  return first;
}

export const forwardings = defineCollection(forwardingDocument, {
  name: "AttributeForwardingDetails",
  label: "forwardings of Attributes",
  model: "Forwarding",
  // Sharing an Attribute again, after the peer has deleted it, adds a second document.
  key: ({ attributeId, peer }) => [attributeId, peer],
  time: ({ sharedAt }) => sharedAt,

  async store(run, documents) {
    const { db, identity } = run.step;
    const identityId = identity.id;
    const id = { in: [...new Set(documents.map(({ attributeId }) => attributeId))] };
    const found = await db.attribute.findMany({ where: { identityId, id }, select: { id: true } });
    const existing = new Set(found.map((attribute) => attribute.id));

    // Before Runtime 7.0.2, deleting an Attribute left its forwardings behind.
    const rows = documents
      .filter(({ attributeId }) => existing.has(attributeId))
      .map(({ deletionInfo, sharedAt, ...forwarding }) => ({
        ...forwarding,
        identityId,
        sharedAt: new Date(sharedAt),
        ...deletionColumns(deletionInfo),
      }));
    run.lose("forwardings of Attributes that no longer exist", documents.length - rows.length);
    await db.insert("Forwarding", rows);
    return rows.length;
  },
});

export async function countForwardings({ db }: Step): Promise<void> {
  await db.$executeRaw`
    UPDATE "Attribute" SET "numberOfForwards" = counted.forwards
    FROM (SELECT "identityId", "attributeId", COUNT(*) AS forwards FROM "Forwarding" GROUP BY 1, 2) AS counted
    WHERE "Attribute"."identityId" = counted."identityId" AND "Attribute"."id" = counted."attributeId"`;
}
