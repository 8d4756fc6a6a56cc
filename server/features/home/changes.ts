import type { ReadContext } from "@/server/core/context";
import { currentAndEarlier } from "@/server/features/contacts/details";
import { inGroups } from "@/server/features/contacts/in-groups";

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

  const sortOf = (row: (typeof held)[number]) => `${row.peer} ${row.kind} ${row.valueType}`;
  const heldOf = inGroups(held, sortOf);
  const sorts = [...new Set(arrived.map(sortOf))].filter((sort) => heldOf(sort).length > 1);
  if (sorts.length === 0) return [];

  const seqs = sorts.flatMap(heldOf).map(({ seq }) => seq);
  const rowsOf = inGroups(await db.attribute.findMany({ where: { seq: { in: seqs } } }), sortOf);
  const isNew = new Set(ids);
  return sorts
    .flatMap((sort) => currentAndEarlier(rowsOf(sort)))
    .flatMap(({ current, earlier }) =>
      [current, ...earlier].flatMap(({ id, peer, fingerprint, createdAt }, position) => {
        const previous = earlier[position];
        const isChange = isNew.has(id) && previous && previous.fingerprint !== fingerprint;
        return isChange ? { subject: id, previous: previous.id, peer, createdAt } : [];
      }),
    );
}
