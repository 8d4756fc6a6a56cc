import type { PairlineError } from "@/server/content/errors";
import { localized } from "@/server/content/locale";
import { inGerman } from "@/server/content/status-labels";
import type { RelationshipRow } from "../relationships/get";
import { requestError } from "./status";

/** Why no Request may be made or decided within this Relationship, if so. */
export function objectionToPeer(
  relationship: RelationshipRow | undefined,
  peer: string,
  allowed: readonly string[],
): PairlineError | undefined {
  if (!relationship)
    return requestError(
      "missingRelationship",
      localized(`There is no Relationship with ${peer}.`, `Zu ${peer} besteht kein Kontakt.`),
    );
  if (!allowed.includes(relationship.status)) {
    const message = localized(
      `The Relationship with ${peer} is ${relationship.status}, but must be ${allowed.join(" or ")}.`,
      `Dieser Kontakt ist ${inGerman(relationship.status)}, muss aber ${inGerman(...allowed)} sein.`,
    );
    return requestError("wrongRelationshipStatus", message);
  }
  if (relationship.peerDeletionStatus === "ToBeDeleted")
    return requestError(
      "peerIsInDeletion",
      localized(
        `${peer} is deleting their Identity.`,
        "Die Gegenseite löscht gerade ihre Identität.",
      ),
    );
  if (relationship.peerDeletionStatus === "Deleted")
    return requestError(
      "peerIsDeleted",
      localized(
        `${peer} has deleted their Identity.`,
        "Die Gegenseite hat ihre Identität gelöscht.",
      ),
    );
  return undefined;
}
