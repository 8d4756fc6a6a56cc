import { localized, type Wording } from "@/protocol/content/locale";
import { isLive, markDeletion } from "@/protocol/attributes/deletion-marks";
import { peerKeeps } from "@/protocol/attributes/forwarding";
import type { UnitOfWork } from "@/protocol/attributes/unit-of-work";
import {
  isForwardable,
  isReceived,
  type DeletionStatus,
} from "@/protocol/attributes/local-attribute";
import {
  ACCEPTED,
  invalidItem,
  invalidParameters,
  noSuchAttribute,
  PLAIN_ACCEPT,
  required,
  type ItemProcessor,
} from "./processor";

export const deleteAttribute: ItemProcessor<
  "DeleteAttributeRequestItem",
  "DeleteAttributeAcceptResponseItem" | "AcceptResponseItem"
> = {
  parameters: ["deletionDate"],
  answers: ["DeleteAttributeAcceptResponseItem", "AcceptResponseItem"],

  check(unit, { attributeId }) {
    const refuse = (message: Wording) => invalidItem(message, "attributeId");
    const row = unit.get(attributeId);
    if (!row) throw refuse(noSuchAttribute(attributeId));
    if (!unit.peer)
      throw refuse(
        localized(
          "A deletion is asked of a known peer, so not in a template.",
          "Um eine Löschung lässt sich nur ein bekannter Kontakt bitten, also nicht per QR-Code.",
        ),
      );

    const isOfTheirRelationship = row.peer === unit.peer;
    if (isOfTheirRelationship && isReceived(row))
      throw refuse(
        localized(
          "We have this Attribute from the recipient.",
          "Diese Angabe haben wir vom Empfänger.",
        ),
      );
    if (!(isOfTheirRelationship ? isLive(row) : peerKeeps(unit, row))) {
      throw refuse(
        localized(
          "The recipient does not have this Attribute from us, or has agreed to delete it already.",
          "Der Empfänger hat diese Angabe nicht von uns oder hat ihrer Löschung schon zugestimmt.",
        ),
      );
    }
  },

  sent: (unit, { attributeId }) => markEmitted(unit, attributeId, "DeletionRequestSent"),

  accept(unit, { attributeId }, parameters) {
    const deletionDate = required(parameters, "deletionDate");
    const row = unit.get(attributeId);
    if (!row) return PLAIN_ACCEPT;
    if (row.peer !== unit.peer || !isReceived(row)) {
      throw invalidItem("Only who gave us an Attribute can ask for its deletion.", "attributeId");
    }
    if (new Date(deletionDate) < unit.scope.now())
      throw invalidParameters(
        localized("Must not be in the past.", "Darf nicht in der Vergangenheit liegen."),
        "deletionDate",
      );

    markDeletion(unit, row, "ToBeDeleted", new Date(deletionDate));
    return { "@type": "DeleteAttributeAcceptResponseItem", ...ACCEPTED, deletionDate };
  },

  accepted(unit, { attributeId }, answer) {
    // A plain acceptance says that they have deleted it, and their Notification marks that.
    if (!("deletionDate" in answer)) return;
    markEmitted(unit, attributeId, "ToBeDeletedByRecipient", new Date(answer.deletionDate));
  },

  rejected: (unit, { attributeId }) => markEmitted(unit, attributeId, "DeletionRequestRejected"),
};

function markEmitted(
  unit: UnitOfWork,
  attributeId: string,
  status: DeletionStatus,
  date?: Date,
): void {
  const row = unit.get(attributeId);
  if (row && isForwardable(row)) markDeletion(unit, row, status, date);
}
