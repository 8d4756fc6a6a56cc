import { PairlineError, type FieldPath } from "@/server/content/errors";
import { localized, type Wording } from "@/server/content/locale";
import { inGerman } from "@/server/content/status-labels";
import type { RelationshipRow } from "../relationships/get";

/** Notifications may also go to a terminated Relationship, or a peer that is about to be deleted. */
export function assertCanReceive(
  relationship: RelationshipRow | undefined,
  peer: string,
  { path, isNotification = false }: { path?: FieldPath; isNotification?: boolean },
): asserts relationship is RelationshipRow {
  const refuse = (code: string, message: Wording) =>
    new PairlineError(`error.${code}`, message, { path });
  const status = relationship?.status;

  if (status !== "Active" && !(isNotification && status === "Terminated")) {
    const code = isNotification
      ? "transport.messages.hasNeitherActiveNorTerminatedRelationship"
      : "runtime.messages.hasNoActiveRelationship";
    throw refuse(
      code,
      status
        ? localized(
            `The Relationship with ${peer} is ${status}, but must be Active.`,
            `Dieser Kontakt ist ${inGerman(status)}, muss aber ${inGerman("Active")} sein.`,
          )
        : localized(`There is no Relationship with ${peer}.`, `Zu ${peer} besteht kein Kontakt.`),
    );
  }
  if (relationship?.peerDeletionStatus === "Deleted") {
    throw refuse(
      "transport.messages.peerIsDeleted",
      localized(
        `${peer} has deleted their Identity.`,
        "Die Gegenseite hat ihre Identität gelöscht.",
      ),
    );
  }
  if (relationship?.peerDeletionStatus && !isNotification) {
    throw refuse(
      "runtime.messages.peerIsInDeletion",
      localized(
        `${peer} is deleting their Identity.`,
        "Die Gegenseite löscht gerade ihre Identität.",
      ),
    );
  }
}
