import type { PairlineError } from "@/server/content/errors";
import type { RelationshipRow } from "../relationships/get";
import { requestError } from "./status";

/** Why no Request may be made or decided within this Relationship, if so. */
export function objectionToPeer(
  relationship: RelationshipRow | undefined,
  peer: string,
  allowed: readonly string[],
): PairlineError | undefined {
  if (!relationship)
    return requestError("missingRelationship", `There is no Relationship with ${peer}.`);
  if (!allowed.includes(relationship.status)) {
    const message = `The Relationship with ${peer} is ${relationship.status}, but must be ${allowed.join(" or ")}.`;
    return requestError("wrongRelationshipStatus", message);
  }
  if (relationship.peerDeletionStatus === "ToBeDeleted")
    return requestError("peerIsInDeletion", `${peer} is deleting their Identity.`);
  if (relationship.peerDeletionStatus === "Deleted")
    return requestError("peerIsDeleted", `${peer} has deleted their Identity.`);
  return undefined;
}
