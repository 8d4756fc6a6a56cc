import { lookup, sql } from "@/server/db/sql";

// The reads that each onboarding and each Message needs. Those of a batch share a statement.

const relationships = (identityId: number) =>
  sql.selectFrom("Relationship").selectAll().where("identityId", "=", identityId);

export const relationshipsById = lookup("id", (identityId, ids: string[]) =>
  relationships(identityId).where("id", "in", ids),
);

export const relationshipsByPeer = lookup("peer", (identityId, peers: string[]) =>
  relationships(identityId).where("peer", "in", peers),
);

/** Two Identities have at most one Relationship in any of these. */
export const liveStatuses = ["Pending", "Active", "Terminated", "DeletionProposed"];

/** Live Relationships without their contents, which their peers may have made large. */
export const channelsByPeer = lookup("peer", (identityId, peers: string[]) =>
  sql
    .selectFrom("Relationship")
    .select(["identityId", "id", "peer", "status", "peerDeletionStatus", "sealedKeys", "counter"])
    .where("identityId", "=", identityId)
    .where("peer", "in", peers)
    .where("status", "in", liveStatuses)
    .where("isSuperseded", "is", null),
);

export const templatesById = lookup("id", (identityId, ids: string[]) =>
  sql
    .selectFrom("Template")
    .selectAll()
    .where("identityId", "=", identityId)
    .where("id", "in", ids),
);

export const requestsById = lookup("id", (identityId, ids: string[]) =>
  sql.selectFrom("Request").selectAll().where("identityId", "=", identityId).where("id", "in", ids),
);

export const attributesById = lookup("id", (identityId, ids: string[]) =>
  sql
    .selectFrom("Attribute")
    .selectAll()
    .where("identityId", "=", identityId)
    .where("id", "in", ids),
);

export const knownRequests = lookup("id", (identityId, ids: string[]) =>
  sql
    .selectFrom("Request")
    .select("id")
    .where("identityId", "=", identityId)
    .where("id", "in", ids),
);

export const knownMessages = lookup("id", (identityId, ids: string[]) =>
  sql
    .selectFrom("Message")
    .select("id")
    .where("identityId", "=", identityId)
    .where("id", "in", ids),
);

export const directJobsBySubject = lookup("subject", (identityId, subjects: string[]) =>
  sql
    .selectFrom("Job")
    .selectAll()
    .where("identityId", "=", identityId)
    .where("subject", "in", subjects)
    .where("isOwed", "=", false),
);

export const presetsByName = lookup("name", (identityId, names: string[]) =>
  sql
    .selectFrom("AutomationPreset")
    .select("name")
    .where("identityId", "=", identityId)
    .where("name", "in", names),
);
