import type { ReadContext } from "@/server/core/context";
import type { Row } from "@/server/db/client";

const columns = {
  seq: true,
  id: true,
  kind: true,
  peer: true,
  valueType: true,
  key: true,
  fingerprint: true,
  succeeds: true,
  sourceReference: true,
  createdAt: true,
} as const;
type Held = Pick<Row<"Attribute">, keyof typeof columns>;

/**
 * Those of the Attributes with which a contact has changed a detail. An app either makes a new
 * version of the Attribute, or answers a later Request with another Attribute of the same type.
 */
export async function findChanges({ db, identity }: ReadContext, ids: string[]) {
  const identityId = identity.id;
  const arrived = (
    await db.attribute.findMany({ where: { identityId, id: { in: ids } }, select: columns })
  )
    // Another file is one more, and does not replace the first.
    .filter(
      ({ kind, valueType }) => kind.startsWith("Peer") && !valueType.endsWith("FileReference"),
    );
  if (arrived.length === 0) return [];

  const peers = [...new Set(arrived.flatMap(({ peer }) => peer ?? []))];
  const held = await db.attribute.findMany({
    where: { identityId, peer: { in: peers } },
    select: columns,
  });
  held.sort((a, b) => b.seq - a.seq);

  return arrived.flatMap((row) => {
    const previous = held.find((other) =>
      row.succeeds ? other.id === row.succeeds : isReplacedBy(other, row),
    );
    if (!previous || previous.fingerprint === row.fingerprint) return [];
    return { subject: row.id, previous: previous.id, peer: row.peer, createdAt: row.createdAt };
  });
}

/** Two addresses in one answer are both meant. */
function isReplacedBy(earlier: Held, later: Held): boolean {
  return (
    earlier.seq < later.seq &&
    earlier.sourceReference !== later.sourceReference &&
    (["peer", "kind", "valueType", "key"] as const).every(
      (column) => earlier[column] === later[column],
    )
  );
}
