import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import type { Wording } from "@/protocol/content/locale";
import type { Channel } from "../relationships/get";
import { noRelationship, peerDeleted, peerInDeletion, wrongStatus } from "../relationships/reasons";
import type { CodeIn } from "@/protocol/error-codes";

/** Notifications may also go to a terminated Relationship, or a peer that is about to be deleted. */
export function assertCanReceive(
  relationship: Channel | undefined,
  peer: string,
  { path, isNotification = false }: { path?: FieldPath; isNotification?: boolean },
): asserts relationship is Channel {
  const refuse = (code: CodeIn<"error">, message: Wording) =>
    new PairlineError(`error.${code}`, message, { path });
  const status = relationship?.status;

  if (status !== "Active" && !(isNotification && status === "Terminated")) {
    const code = isNotification
      ? "transport.messages.hasNeitherActiveNorTerminatedRelationship"
      : "runtime.messages.hasNoActiveRelationship";
    throw refuse(code, status ? wrongStatus(peer, status, ["Active"]) : noRelationship(peer));
  }
  if (relationship?.peerDeletionStatus === "Deleted") {
    throw refuse("transport.messages.peerIsDeleted", peerDeleted(peer));
  }
  if (relationship?.peerDeletionStatus && !isNotification) {
    throw refuse("runtime.messages.peerIsInDeletion", peerInDeletion(peer));
  }
}
