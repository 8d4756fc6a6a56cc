import { compiledOnce } from "@/server/db/compiled-once";
import { sql } from "@/server/db/sql";

// The statements that every onboarding, Message and sync needs. Prisma's own work would cost several
// times as much as each of them. All others use Prisma.

export const identityAt = compiledOnce((address: string) =>
  sql
    .selectFrom("BackboneIdentity")
    .select(["deviceId", "isToBeDeleted", "datawalletVersion"])
    .where("address", "=", address),
);

/** Gives a row only if the Identity is of this kind and has stored `most` bytes or fewer. */
export const addStoredBytes = compiledOnce(
  (address: string, isWallet: boolean, size: bigint, most: bigint) =>
    sql
      .updateTable("BackboneIdentity")
      .set((eb) => ({ storedBytes: eb("storedBytes", "+", size) }))
      .where("address", "=", address)
      .where("isWallet", "=", isWallet)
      .where("storedBytes", "<=", most)
      .returning("address"),
);

export const templateWith = compiledOnce((id: string) =>
  sql.selectFrom("BackboneTemplate").selectAll().where("id", "=", id),
);

export const templateHead = compiledOnce((id: string) =>
  sql.selectFrom("BackboneTemplate").select(["createdBy", "expiresAt"]).where("id", "=", id),
);

export const addAllocation = compiledOnce((id: string) =>
  sql
    .updateTable("BackboneTemplate")
    .set((eb) => ({ allocations: eb("allocations", "+", 1) }))
    .where("id", "=", id)
    .returning("allocations"),
);

export const allocationOf = compiledOnce((objectId: string, address: string) =>
  sql
    .selectFrom("BackboneAllocation")
    .select("address")
    .where("objectId", "=", objectId)
    .where("address", "=", address),
);

export const relationshipsWith = (ids: string[]) =>
  sql.selectFrom("BackboneRelationship").where("id", "in", ids);

export const relationshipState = compiledOnce((id: string) =>
  relationshipsWith([id]).select([
    "id",
    "templateId",
    "requestor",
    "templator",
    "status",
    "auditLog",
    "createdAt",
    "erasedAt",
    "size",
  ]),
);

/** Newest first. */
export const relationshipsOfPair = compiledOnce((one: string, other: string) =>
  sql
    .selectFrom("BackboneRelationship")
    .select(["id", "status"])
    .where((eb) =>
      eb.or([
        eb.and({ requestor: one, templator: other }),
        eb.and({ requestor: other, templator: one }),
      ]),
    )
    .orderBy("seq", "desc"),
);

export const updateRelationship = (id: string) =>
  sql.updateTable("BackboneRelationship").where("id", "=", id);

export const messageSizes = compiledOnce((ids: string[]) =>
  sql.selectFrom("BackboneMessage").select("size").where("id", "in", ids),
);

export const messagesWith = compiledOnce((ids: string[]) =>
  sql.selectFrom("BackboneMessage").selectAll().where("id", "in", ids).orderBy("seq"),
);

export const countUnfetched = compiledOnce((relationshipId: string, recipient: string) =>
  sql
    .selectFrom("BackboneMessage")
    .select((eb) => eb.fn.countAll().as("count"))
    .where("relationshipId", "=", relationshipId)
    .where("recipient", "=", recipient)
    .where("receivedAt", "is", null),
);

export const markReceived = compiledOnce(
  (seqs: number[], receivedAt: Date, receivedByDevice: string) =>
    sql
      .updateTable("BackboneMessage")
      .set({ receivedAt, receivedByDevice })
      .where("seq", "in", seqs)
      .where("receivedAt", "is", null),
);

export const eventsOf = (owner: string) =>
  sql.selectFrom("BackboneEvent").where("owner", "=", owner);

export const assignEvents = compiledOnce((owner: string, syncRunId: string, limit: number) =>
  sql
    .updateTable("BackboneEvent")
    .set({ syncRunId })
    .where(
      "seq",
      "in",
      eventsOf(owner).select("seq").where("isHeld", "=", false).orderBy("seq").limit(limit),
    )
    .returning("seq"),
);

export const deleteEventsOfRun = compiledOnce((owner: string, syncRunId: string) =>
  sql.deleteFrom("BackboneEvent").where("owner", "=", owner).where("syncRunId", "=", syncRunId),
);

export const releaseEvents = compiledOnce((relationshipId: string) =>
  sql
    .updateTable("BackboneEvent")
    .set({ isHeld: false })
    .where("relationshipId", "=", relationshipId)
    .where("isHeld", "=", true)
    .returning("id"),
);

export const syncRunOf = compiledOnce((owner: string) =>
  sql.selectFrom("BackboneSyncRun").selectAll().where("owner", "=", owner),
);

export const updateSyncRun = (owner: string) =>
  sql.updateTable("BackboneSyncRun").where("owner", "=", owner);
