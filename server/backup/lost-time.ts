import { findInBatches } from "@/server/core/attributes/batches";
import { catchUpEntry, relationshipEntry } from "@/server/core/restored/catch-up";
import { LOST } from "@/server/core/restored/lost";
import type { Row, Writer } from "@/server/db/client";

// A Connector may have gone on working after its backup. What it did then is partly known to the
// database that the restore replaces, and partly to the Backbone.

export type Replaced = Awaited<ReturnType<typeof readReplaced>>;
type Joined = Replaced["relationships"][number];

/** What is worth keeping of the database that is about to be overwritten. */
export async function readReplaced(tx: Writer, since: Date) {
  return {
    identities: await tx.identity.findMany({ select: { id: true, address: true } }),
    tombstones: await tx.tombstone.findMany(),
    emailStops: await tx.emailStop.findMany(),
    relationships: await tx.relationship.findMany({
      where: { status: { notIn: ["Rejected", "Revoked"] } },
      select: { identityId: true, id: true, peer: true, peerName: true },
    }),
    auditEntries: await tx.auditEntry.findMany({
      where: { at: { gt: since } },
      orderBy: { seq: "asc" },
      omit: { seq: true },
    }),
  };
}

/** Prepares the restored data for its first start. Gives how many Relationships it will erase again. */
export async function allowForLostTime(tx: Writer, replaced: Replaced, now: Date): Promise<number> {
  await tx.job.updateMany({ data: { isInDoubt: true } });
  // They may have reached more people since, who would be reached twice. A clerk can resume them.
  await tx.sending.updateMany({ where: { status: "Running" }, data: { status: "Cancelled" } });
  await tx.session.deleteMany();
  await tx.passwordLink.deleteMany();
  await tx.syncPosition.deleteMany();

  let [erased, isSameInstallation] = [0, false];
  for (const { id: identityId, address, lastSyncAt, createdAt } of await tx.identity.findMany()) {
    await tx.syncPosition.create({ data: { identityId, restoredAt: now } });
    await tx.syncItem.create({ data: catchUpEntry(identityId, lastSyncAt ?? createdAt) });

    const before = replaced.identities.find((identity) => identity.address === address);
    if (!before) continue;
    isSameInstallation = true;
    const isTheirs = (row: { identityId: number }) => row.identityId === before.id;
    erased += await keepTombstones(tx, identityId, replaced.tombstones.filter(isTheirs));
    const missing = await notIn(tx, identityId, replaced.relationships.filter(isTheirs));
    if (await tx.backboneIdentity.count({ where: { address } }))
      await tx.setAside.createMany({ data: missing.map((row) => lostEntry(identityId, row, now)) });
    // The official Backbone gives a Relationship only by its id, so these ids are all that finds them.
    else
      await tx.syncItem.createMany({
        data: missing.map(({ id }) => relationshipEntry(identityId, id)),
      });
  }
  if (isSameInstallation) {
    await tx.auditEntry.createMany({ data: replaced.auditEntries });
    for (const stop of replaced.emailStops) {
      const where = { addressKey: stop.addressKey };
      await tx.emailStop.upsert({ where, create: stop, update: {} });
    }
  }
  return erased;
}

async function keepTombstones(tx: Writer, identityId: number, tombstones: Row<"Tombstone">[]) {
  let erased = 0;
  for (const tombstone of tombstones) {
    const { subject, erasedAt } = tombstone;
    const relationships = await tx.relationship.count({ where: { identityId, id: subject } });
    // An Attribute that was shared again after its deletion has the same id.
    const attributes = await tx.attribute.count({
      where: { identityId, id: subject, createdAt: { lte: erasedAt } },
    });
    await tx.tombstone.deleteMany({ where: { identityId, subject } });
    await tx.tombstone.create({
      data: { ...tombstone, identityId, isDue: relationships + attributes > 0 },
    });
    erased += relationships;
  }
  return erased;
}

async function notIn(tx: Writer, identityId: number, relationships: Joined[]): Promise<Joined[]> {
  const rows = await findInBatches(
    relationships.map(({ id }) => id),
    (ids) =>
      tx.relationship.findMany({ where: { identityId, id: { in: ids } }, select: { id: true } }),
  );
  const known = new Set(rows.map(({ id }) => id));
  return relationships.filter(({ id }) => !known.has(id));
}

/** An embedded Backbone went back with the backup, and no longer knows of this person. */
function lostEntry(identityId: number, { id, peer, peerName }: Joined, createdAt: Date) {
  return {
    identityId,
    kind: "Relationship",
    subject: id,
    peer,
    code: LOST,
    reason: "This person joined after the backup that was restored. Send them a new code.",
    content: peerName && JSON.stringify({ name: peerName }),
    createdAt,
  };
}
