import type { Prisma, Reader, Writer } from "@/server/db/client";

/** Conditions that find the events which an active target has not had yet, or is still being offered. */
export async function undeliveredEvents(db: Reader): Promise<Prisma.EventWhereInput[]> {
  const targets = await db.deliveryTarget.findMany({
    where: { status: "Active" },
    select: { id: true, identityId: true, cursor: true },
  });
  return targets.flatMap(({ id, identityId, cursor }) => [
    { identityId, seq: { gt: cursor } },
    { deliveries: { some: { targetId: id, status: "Pending" } } },
  ]);
}

/** Deletes the records of deliveries that began before `before` and have ended. Returns how many. */
export async function pruneDeliveries(tx: Writer, before: Date): Promise<number> {
  const { count } = await tx.delivery.deleteMany({
    where: { createdAt: { lt: before }, status: { not: "Pending" } },
  });
  return count;
}
