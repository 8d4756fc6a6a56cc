import { sql } from "@/server/db/sql";

// The statements that every onboarding, Message and sync needs. Prisma's own work would cost several
// times as much as each of them. All others use Prisma.

export const identityAt = (address: string) =>
  sql
    .selectFrom("BackboneIdentity")
    .select(["deviceId", "isToBeDeleted", "datawalletVersion"])
    .where("address", "=", address);

/** Gives a row only if the Identity is of this kind and `size` more bytes fit into `room`. */
export const addStoredBytes = (address: string, isWallet: boolean, size: number, room: number) =>
  sql
    .updateTable("BackboneIdentity")
    .set((eb) => ({ storedBytes: eb("storedBytes", "+", BigInt(size)) }))
    .where("address", "=", address)
    .where("isWallet", "=", isWallet)
    .where("storedBytes", "<=", BigInt(room - size))
    .returning("address");

export const templateWith = (id: string) => sql.selectFrom("BackboneTemplate").where("id", "=", id);

export const setAllocations = (id: string, allocations: number) =>
  sql.updateTable("BackboneTemplate").set({ allocations }).where("id", "=", id);

export const allocationOf = (objectId: string, address: string) =>
  sql
    .selectFrom("BackboneAllocation")
    .select("address")
    .where("objectId", "=", objectId)
    .where("address", "=", address);

export const relationshipsWith = (ids: string[]) =>
  sql.selectFrom("BackboneRelationship").where("id", "in", ids);

export const relationshipState = (id: string) =>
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
  ]);

/** Newest first. */
export const relationshipsOfPair = (one: string, other: string) =>
  sql
    .selectFrom("BackboneRelationship")
    .select(["id", "status"])
    .where((eb) =>
      eb.or([
        eb.and({ requestor: one, templator: other }),
        eb.and({ requestor: other, templator: one }),
      ]),
    )
    .orderBy("seq", "desc");

export const updateRelationship = (id: string) =>
  sql.updateTable("BackboneRelationship").where("id", "=", id);

export const messagesWith = (ids: string[]) =>
  sql.selectFrom("BackboneMessage").where("id", "in", ids);

export const countUnfetched = (relationshipId: string, recipient: string) =>
  sql
    .selectFrom("BackboneMessage")
    .select((eb) => eb.fn.countAll().as("count"))
    .where("relationshipId", "=", relationshipId)
    .where("recipient", "=", recipient)
    .where("receivedAt", "is", null);

export const markReceived = (
  seqs: number[],
  data: { receivedAt: Date; receivedByDevice: string },
) =>
  sql
    .updateTable("BackboneMessage")
    .set(data)
    .where("seq", "in", seqs)
    .where("receivedAt", "is", null);

export const eventsOf = (owner: string) =>
  sql.selectFrom("BackboneEvent").where("owner", "=", owner);

export const deleteEventsOfRun = (owner: string, syncRunId: string) =>
  sql.deleteFrom("BackboneEvent").where("owner", "=", owner).where("syncRunId", "=", syncRunId);

export const releaseEvents = (relationshipId: string) =>
  sql
    .updateTable("BackboneEvent")
    .set({ isHeld: false })
    .where("relationshipId", "=", relationshipId)
    .where("isHeld", "=", true)
    .returning("id");

export const syncRunOf = (owner: string) =>
  sql.selectFrom("BackboneSyncRun").selectAll().where("owner", "=", owner);

export const updateSyncRun = (owner: string) =>
  sql.updateTable("BackboneSyncRun").where("owner", "=", owner);
