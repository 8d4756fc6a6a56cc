import { paged } from "@/server/backbone/paging";
import { LIVE_STATUSES } from "@/server/backbone/relationship-states";
import { involving } from "@/server/backbone/relationships";
import { route } from "@/server/backbone/route";

/** An addition to the official API, by which a restored Connector finds the contacts it has lost. */
export const ownRelationshipRoutes = [
  route("GET /api/v2/Identities/Self/Relationships", ({ backbone, caller, query }) => {
    const { backboneRelationship } = backbone.database.read;
    const { address, deviceId } = caller;
    // A part of the audit entry that `applyChange` writes when the caller decomposes.
    const entry = JSON.stringify({
      createdBy: address,
      createdByDevice: deviceId,
      reason: "Decomposition",
    });
    const awaitsCaller = {
      status: "DeletionProposed",
      NOT: { auditLog: { contains: entry.slice(1, -1) } },
    };
    const where = {
      AND: [involving(address), { OR: [{ status: { in: LIVE_STATUSES } }, awaitsCaller] }],
    };
    return paged(query, {
      read: (window) =>
        backboneRelationship.findMany({
          where,
          ...window,
          orderBy: { seq: "asc" },
          select: { id: true },
        }),
      count: () => backboneRelationship.count({ where }),
    });
  }),
];
