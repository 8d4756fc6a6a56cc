import type { Attribute } from "@/server/content/attributes";
import { notFound } from "@/server/content/errors";
import type { Scope } from "../context";
import { findInBatches, inBatches } from "./batches";
import { Ledger, type Occasion } from "./ledger";
import { isForwardable, type AttributeRow } from "./present";
import { fingerprintOf } from "./stored-form";

/** What a Ledger has to hold. Each Attribute comes with all its versions. */
export interface Wanted {
  ids?: string[];
  /** Our own IdentityAttributes, and the peer's Attributes, that have the value of one of these. */
  equalTo?: Attribute[];
  /** The Attributes of the Relationship with the peer that have one of these keys. */
  keys?: string[];
}

/** One query for new Attributes; more only where versions, forwardings or third parties exist. */
export async function openLedger(
  scope: Scope,
  occasion: Occasion,
  wanted: Wanted,
): Promise<Ledger> {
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
    (batch) => db.forwarding.findMany({ where: { identityId, peer, attributeId: { in: batch } } }),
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
  return new Ledger(scope, occasion, { attributes, forwardings, established });
}

/** The Ledger around one Attribute, which must exist. */
export async function openLedgerAt(
  scope: Scope,
  attributeId: string,
  occasion: Occasion = { peer: "" },
): Promise<{ ledger: Ledger; row: AttributeRow }> {
  const ledger = await openLedger(scope, occasion, { ids: [attributeId] });
  const row = ledger.get(attributeId);
  if (!row) throw notFound("Attribute", attributeId);
  return { ledger, row };
}

async function findWanted(
  { db, identity }: Scope,
  peer: string,
  wanted: Wanted,
): Promise<AttributeRow[]> {
  const { ids = [], equalTo = [], keys = [] } = wanted;
  const conditions = [
    ...inBatches(ids).map((batch) => ({ id: { in: batch } })),
    ...inBatches(equalTo.map(fingerprintOf)).flatMap((batch) =>
      (peer ? [null, peer] : [null]).map((holder) => ({
        peer: holder,
        fingerprint: { in: batch },
      })),
    ),
    ...inBatches(peer ? keys : []).map((batch) => ({ peer, key: { in: batch } })),
  ];

  const found: AttributeRow[] = [];
  for (const condition of conditions) {
    found.push(
      ...(await db.attribute.findMany({ where: { identityId: identity.id, ...condition } })),
    );
  }
  return found;
}
