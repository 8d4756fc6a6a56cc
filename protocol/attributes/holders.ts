import { type AttributeRow, type ForwardingRow, isReceived } from "./local-attribute";

/** A peer's copy of one version of our Attribute. */
export type Holding = Omit<ForwardingRow, "identityId" | "sourceReference">;

export interface Holder {
  /** The peer's address. */
  contact: string;
  since: string;
  /** They were given an earlier version, and have not been told of this one. */
  isOutdated: boolean;
  deletion?: { status: "asked" | "refused" | "promised" | "done"; date: string };
}

const DELETION_STATUSES: Record<string, NonNullable<Holder["deletion"]>["status"]> = {
  DeletionRequestSent: "asked",
  DeletionRequestRejected: "refused",
  ToBeDeletedByRecipient: "promised",
  DeletedByRecipient: "done",
};

/** For each peer who was given one of `versions` (oldest first), the newest that they were given. */
export function newestHoldings(versions: AttributeRow[], forwardings: Holding[]): Holding[] {
  const holdings = versions.flatMap((version) => [
    // The peer of an own RelationshipAttribute has it without a forwarding.
    ...(version.peer && !isReceived(version)
      ? [{ ...version, peer: version.peer, attributeId: version.id, sharedAt: version.createdAt }]
      : []),
    ...forwardings.filter(({ attributeId }) => attributeId === version.id),
  ]);
  return [...new Map(holdings.map((holding) => [holding.peer, holding])).values()];
}

export function presentHolder(holding: Holding, newestId: string): Holder {
  const { peer, attributeId, sharedAt, deletionStatus, deletionDate } = holding;
  const status = DELETION_STATUSES[deletionStatus ?? ""];
  return {
    contact: peer,
    since: sharedAt.toISOString(),
    isOutdated: attributeId !== newestId,
    deletion: status && deletionDate ? { status, date: deletionDate.toISOString() } : undefined,
  };
}
