import type { ReadContext } from "@/server/core/context";
import { currentAndEarlier } from "@/server/features/contacts/details";

/**
 * Those of the Attributes with which a contact has changed a detail. An app either makes a new
 * version of the Attribute, or answers a later Request with another Attribute of the same type.
 */
export async function findChanges({ db, identity }: ReadContext, ids: string[]) {
  const identityId = identity.id;
  const select = { seq: true, id: true, kind: true, peer: true, valueType: true } as const;
  const arrived = (
    await db.attribute.findMany({ where: { identityId, id: { in: ids } }, select })
  ).filter(({ kind }) => kind.startsWith("Peer"));
  if (arrived.length === 0) return [];

  const peers = [...new Set(arrived.flatMap(({ peer }) => peer ?? []))];
  const held = await db.attribute.findMany({ where: { identityId, peer: { in: peers } }, select });

  const changes = [];
  for (const { seq, id, kind, peer, valueType } of arrived) {
    const alike = held.filter(
      (row) =>
        row.peer === peer && row.kind === kind && row.valueType === valueType && row.seq <= seq,
    );
    if (alike.length < 2) continue;
    const rows = await db.attribute.findMany({
      where: { seq: { in: alike.map((row) => row.seq) } },
    });
    const detail = currentAndEarlier(rows).find(({ current }) => current.id === id);
    const previous = detail?.earlier[0];
    if (previous && previous.fingerprint !== detail.current.fingerprint)
      changes.push({
        subject: id,
        previous: previous.id,
        peer,
        createdAt: detail.current.createdAt,
      });
  }
  return changes;
}
