import type { PairlineError } from "@/protocol/content/errors";
import type { Channel } from "../relationships/get";
import { noRelationship, peerDeleted, peerInDeletion, wrongStatus } from "../relationships/reasons";
import { requestError } from "./status";

/** Why no Request may be made or decided within this Relationship, if so. */
export function objectionToPeer(
  relationship: Channel | undefined,
  peer: string,
  allowed: readonly string[],
): PairlineError | undefined {
  if (!relationship) return requestError("missingRelationship", noRelationship(peer));
  if (!allowed.includes(relationship.status)) {
    const message = wrongStatus(peer, relationship.status, allowed);
    return requestError("wrongRelationshipStatus", message);
  }
  if (relationship.peerDeletionStatus === "ToBeDeleted")
    return requestError("peerIsInDeletion", peerInDeletion(peer));
  if (relationship.peerDeletionStatus === "Deleted")
    return requestError("peerIsDeleted", peerDeleted(peer));
  return undefined;
}
