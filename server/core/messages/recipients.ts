import { PairlineError, type FieldPath } from "@/server/content/errors";
import type { RelationshipRow } from "../relationships/get";

/** Notifications may also go to a terminated Relationship, or a peer that is about to be deleted. */
export function assertCanReceive(
  relationship: RelationshipRow | undefined,
  peer: string,
  { path, isNotification = false }: { path?: FieldPath; isNotification?: boolean },
): asserts relationship is RelationshipRow {
  const refuse = (code: string, message: string) =>
    new PairlineError(`error.${code}`, message, { path });
  const status = relationship?.status;

  if (status !== "Active" && !(isNotification && status === "Terminated")) {
    const code = isNotification
      ? "transport.messages.hasNeitherActiveNorTerminatedRelationship"
      : "runtime.messages.hasNoActiveRelationship";
    throw refuse(
      code,
      status
        ? `The Relationship with ${peer} is ${status}, but must be Active.`
        : `There is no Relationship with ${peer}.`,
    );
  }
  if (relationship?.peerDeletionStatus === "Deleted") {
    throw refuse("transport.messages.peerIsDeleted", `${peer} has deleted their Identity.`);
  }
  if (relationship?.peerDeletionStatus && !isNotification) {
    throw refuse("runtime.messages.peerIsInDeletion", `${peer} is deleting their Identity.`);
  }
}
