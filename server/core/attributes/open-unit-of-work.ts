import { isForwardable, type AttributeRow } from "@/protocol/attributes/local-attribute";
import { fingerprintOf } from "@/protocol/attributes/stored-form";
import type { Occasion, Wanted } from "@/protocol/attributes/unit-of-work";
import { notFound } from "@/protocol/content/errors";
import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";
import type { ReadContext } from "../context";
import { attributesById } from "../lookups";
import { findInBatches, inBatches } from "./batches";
import { UnitOfWork } from "./unit-of-work";

const forwardingsOf = compiledOnce((identityId: number, peer: string, attributeIds: string[]) =>
  sql
    .selectFrom("Forwarding")
    .selectAll()
    .where("identityId", "=", identityId)
    .where("peer", "=", peer)
    .where("attributeId", "in", attributeIds),
);

/** One query for new Attributes; more only where versions, forwardings or third parties exist. */
export async function openUnitOfWork(
  scope: ReadContext,
  occasion: Occasion,
  wanted: Wanted,
): Promise<UnitOfWork> {
  const { db, identity } = scope;
  const identityId = identity.id;
  const { peer } = occasion;

  const found = await findWanted(scope, peer, wanted);
  const versions = await findInBatches(
    found.flatMap((row) => row.lineage ?? []),
    (batch) => db.attribute.findMany({ where: { identityId, lineage: { in: batch } } }),
  );
  const attributes = [...found, ...versions];
  const withPeer = peer ? attributes : [];

  const forwardings = await findInBatches(
    withPeer.filter((row) => row.numberOfForwards > 0).map((row) => row.id),
    (batch) => db.query(forwardingsOf(identityId, peer, batch)),
  );
  const status = { in: ["Active", "Terminated", "DeletionProposed"] };
  const relationships = await findInBatches(
    attributes.flatMap((row) =>
      isForwardable(row) && row.peer && row.peer !== peer ? row.peer : [],
    ),
    (batch) =>
      db.relationship.findMany({
        where: { identityId, peer: { in: batch }, status },
        select: { peer: true },
      }),
  );
  const established = new Set(relationships.map((relationship) => relationship.peer));
  return new UnitOfWork(scope, occasion, { attributes, forwardings, established });
}

/** The UnitOfWork around one Attribute, which must exist. */
export async function openUnitOfWorkAt(
  scope: ReadContext,
  attributeId: string,
  occasion: Occasion = { peer: "" },
): Promise<{ unit: UnitOfWork; row: AttributeRow }> {
  const unit = await openUnitOfWork(scope, occasion, { ids: [attributeId] });
  const row = unit.get(attributeId);
  if (!row) throw notFound("Attribute", attributeId);
  return { unit, row };
}

async function findWanted(
  scope: ReadContext,
  peer: string,
  wanted: Wanted,
): Promise<AttributeRow[]> {
  const { db, identity } = scope;
  const { ids = [], equalTo = [], keys = [] } = wanted;
  const conditions = [
    ...inBatches(equalTo.map(fingerprintOf)).flatMap((batch) =>
      (peer ? [null, peer] : [null]).map((holder) => ({
        peer: holder,
        fingerprint: { in: batch },
      })),
    ),
    ...inBatches(peer ? keys : []).map((batch) => ({ peer, key: { in: batch } })),
  ];

  const found: AttributeRow[] = await attributesById(scope, ids);
  for (const condition of conditions) {
    found.push(
      ...(await db.attribute.findMany({ where: { identityId: identity.id, ...condition } })),
    );
  }
  return found;
}
