import { PairlineError } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import { inGerman } from "@/protocol/content/status-labels";
import type { RelationshipAction } from "@/protocol/backbone-client/client";
import type { RelationshipStatus } from "../object-schemas";
import { auditLog, type RelationshipRow } from "./get";
import type { CodeIn } from "@/protocol/error-codes";

interface Transition {
  route: RelationshipAction;
  from: readonly RelationshipStatus[];
  /** The audit entry that it leaves. */
  reason: string;
  /** Who must have made the last move: we withdraw our own offer, and answer the peer's. */
  lastMove?: "own" | "peer";
  /** Whether a reactivation must be waiting for its answer, or must not. */
  reactivation?: "open" | "none";
}

const pending = { from: ["Pending"] } as const;
const reactivating = { from: ["Terminated"], reactivation: "open" } as const;

// prettier-ignore
export const transitions = {
  accept:              { route: "Accept",            ...pending,      lastMove: "peer", reason: "AcceptanceOfCreation" },
  reject:              { route: "Reject",            ...pending,      lastMove: "peer", reason: "RejectionOfCreation" },
  revoke:              { route: "Revoke",            ...pending,      lastMove: "own",  reason: "RevocationOfCreation" },
  terminate:           { route: "Terminate",         from: ["Active"],                  reason: "Termination" },
  requestReactivation: { route: "Reactivate",        ...reactivating, reactivation: "none", reason: "ReactivationRequested" },
  acceptReactivation:  { route: "Reactivate/Accept", ...reactivating, lastMove: "peer", reason: "AcceptanceOfReactivation" },
  rejectReactivation:  { route: "Reactivate/Reject", ...reactivating, lastMove: "peer", reason: "RejectionOfReactivation" },
  revokeReactivation:  { route: "Reactivate/Revoke", ...reactivating, lastMove: "own",  reason: "RevocationOfReactivation" },
  decompose:           { route: "Decompose",         from: ["Terminated", "DeletionProposed"], reason: "Decomposition" },
} as const satisfies Record<string, Transition>;

export type Action = keyof typeof transitions;

export function relationshipError(
  code: CodeIn<"error.transport.relationships">,
  message: Wording,
  cause?: unknown,
): PairlineError {
  return new PairlineError(`error.transport.relationships.${code}`, message, { cause });
}

/** Why we may not do this to the Relationship now, if we may not. */
export function objectionTo(action: Action, row: RelationshipRow): PairlineError | undefined {
  const { from, lastMove, reactivation }: Transition = transitions[action];
  const last = auditLog(row).at(-1);
  const isReactivationOpen = last?.reason === "ReactivationRequested";
  const mover = last?.createdBy === row.peer ? "peer" : "own";

  if (!from.includes(row.status as RelationshipStatus)) {
    const message = localized(
      `The Relationship ${row.id} is ${row.status}, but must be ${from.join(" or ")} for this.`,
      `Dieser Kontakt ist ${inGerman(row.status)}, muss dafür aber ${inGerman(...from)} sein.`,
    );
    return relationshipError("wrongRelationshipStatus", message);
  }
  if (reactivation === "open" && !isReactivationOpen) {
    return relationshipError(
      "reactivationNotRequested",
      localized(
        `Nobody has asked to reactivate the Relationship ${row.id}.`,
        "Niemand hat gebeten, diesen Kontakt wieder aufzunehmen.",
      ),
    );
  }
  if (reactivation === "none" && isReactivationOpen) {
    const asker = mover === "peer" ? "The peer has" : "We have";
    return relationshipError(
      "reactivationAlreadyRequested",
      localized(
        `${asker} already asked to reactivate the Relationship ${row.id}.`,
        "Um die Wiederaufnahme dieses Kontakts wurde schon gebeten.",
      ),
    );
  }
  if (lastMove && lastMove !== mover) {
    const advice =
      mover === "own"
        ? "We asked, so we can only revoke"
        : "The peer asked, so we can only accept or reject";
    return relationshipError(
      "operationOnlyAllowedForPeer",
      localized(
        `Only the peer can do this to the Relationship ${row.id}. ${advice}.`,
        "Das kann bei diesem Kontakt nur die Gegenseite tun.",
      ),
    );
  }
  return undefined;
}
