import type { Row } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import { invalid } from "./errors";

export interface AuditEntry {
  createdAt: string;
  createdBy: string;
  createdByDevice?: string;
  reason: string;
  oldStatus?: string;
  newStatus: string;
}

export type Relationship = Omit<
  Row<"BackboneRelationship">,
  "seq" | "creationContent" | "creationResponseContent"
>;

/** Who may act. The asker and the one asked are those of an open request for reactivation. */
type Party = "templator" | "requestor" | "asker" | "asked" | "eitherUnlessAsked";

interface Transition {
  from: readonly string[];
  to: string;
  reason: string;
  /** With the error code for anyone else. Without it, either side may act. */
  by?: readonly [Party, code: string];
  /** What the other side is told, if not `RelationshipStatusChanged`. */
  event?: string;
}

const templator = ["templator", "cannotAcceptOrRejectRelationshipAddressedToSomeoneElse"] as const;
const completed = "RelationshipReactivationCompleted";

export const transitions: Record<string, Transition> = {
  Accept: { from: ["Pending"], to: "Active", reason: "AcceptanceOfCreation", by: templator },
  Reject: { from: ["Pending"], to: "Rejected", reason: "RejectionOfCreation", by: templator },
  Revoke: {
    from: ["Pending"],
    to: "Revoked",
    reason: "RevocationOfCreation",
    by: ["requestor", "cannotRevokeRelationshipNotCreatedByYourself"],
  },
  Terminate: { from: ["Active"], to: "Terminated", reason: "Termination" },
  Reactivate: {
    from: ["Terminated"],
    to: "Terminated",
    reason: "ReactivationRequested",
    by: ["eitherUnlessAsked", "cannotRequestReactivationWhenThereIsAnOpenReactivationRequest"],
    event: "RelationshipReactivationRequested",
  },
  "Reactivate/Accept": {
    from: ["Terminated"],
    to: "Active",
    reason: "AcceptanceOfReactivation",
    by: ["asked", "noAcceptableRelationshipReactivationRequestExists"],
    event: completed,
  },
  "Reactivate/Reject": {
    from: ["Terminated"],
    to: "Terminated",
    reason: "RejectionOfReactivation",
    by: ["asked", "noRejectableReactivationRequestExists"],
    event: completed,
  },
  "Reactivate/Revoke": {
    from: ["Terminated"],
    to: "Terminated",
    reason: "RevocationOfReactivation",
    by: ["asker", "noRevocableReactivationRequestExists"],
    event: completed,
  },
  Decompose: {
    from: ["Terminated", "Rejected", "Revoked", "DeletionProposed"],
    to: "DeletionProposed",
    reason: "Decomposition",
  },
};

/** In these, the two sides can write to each other and hear of each other's deletion. */
export const LIVE_STATUSES = ["Pending", "Active", "Terminated"];

export function auditLogOf(relationship: Relationship): AuditEntry[] {
  return fromJson(relationship.auditLog);
}

export function peerOf({ requestor, templator }: Relationship, address: string): string {
  return address === requestor ? templator : requestor;
}

export function hasDecomposed(relationship: Relationship, address: string): boolean {
  return auditLogOf(relationship).some(
    ({ reason, createdBy }) => reason.startsWith("Decomposition") && createdBy === address,
  );
}

export function assertNotDecomposed(relationship: Relationship, address: string): void {
  if (!hasDecomposed(relationship, address)) return;
  throw invalid(
    "relationship.relationshipAlreadyDecomposed",
    "You have decomposed this Relationship.",
  );
}

export function assertAllowed(
  relationship: Relationship,
  transition: Transition,
  actor: string,
): void {
  const { from, to, by, event, reason } = transition;
  if (to === "DeletionProposed") assertNotDecomposed(relationship, actor);

  // Answers to a request for reactivation say that there is none, whatever the status.
  if (!from.includes(relationship.status) && event !== completed) {
    throw invalid(
      "relationship.relationshipIsNotInCorrectStatus",
      `The Relationship is ${relationship.status}, but must be ${from.join(" or ")}.`,
    );
  }
  if (by && !isParty(relationship, by[0], actor)) {
    throw invalid(`relationship.${by[1]}`, `It is not your turn for this step (${reason}).`);
  }
}

function isParty(relationship: Relationship, party: Party, actor: string): boolean {
  const last = auditLogOf(relationship).at(-1);
  const asker = last?.reason === "ReactivationRequested" ? last.createdBy : undefined;
  const parties: Record<Party, boolean> = {
    templator: actor === relationship.templator,
    requestor: actor === relationship.requestor,
    asker: actor === asker,
    asked: asker !== undefined && actor !== asker,
    eitherUnlessAsked: asker === undefined,
  };
  return parties[party];
}
