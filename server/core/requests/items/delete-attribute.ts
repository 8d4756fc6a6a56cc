import { localized, type Wording } from "@/server/content/locale";
import { isLive, markDeletion } from "../../attributes/deletion-marks";
import { peerKeeps } from "../../attributes/forwarding";
import type { Ledger } from "../../attributes/ledger";
import { isForwardable, isReceived, type DeletionStatus } from "../../attributes/present";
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

  check(ledger, { attributeId }) {
    const refuse = (message: Wording) => invalidItem(message, "attributeId");
    const row = ledger.get(attributeId);
    if (!row) throw refuse(noSuchAttribute(attributeId));
    if (!ledger.peer)
      throw refuse(
        localized(
          "A deletion is asked of a known peer, so not in a template.",
          "Um eine Löschung lässt sich nur ein bekannter Kontakt bitten, also nicht per QR-Code.",
        ),
      );

    const isOfTheirRelationship = row.peer === ledger.peer;
    if (isOfTheirRelationship && isReceived(row))
      throw refuse(
        localized(
          "We have this Attribute from the recipient.",
          "Diese Angabe haben wir vom Empfänger.",
        ),
      );
    if (!(isOfTheirRelationship ? isLive(row) : peerKeeps(ledger, row))) {
      throw refuse(
        localized(
          "The recipient does not have this Attribute from us, or has agreed to delete it already.",
          "Der Empfänger hat diese Angabe nicht von uns oder hat ihrer Löschung schon zugestimmt.",
        ),
      );
    }
  },

  sent: (ledger, { attributeId }) => markEmitted(ledger, attributeId, "DeletionRequestSent"),

  accept(ledger, { attributeId }, parameters) {
    const deletionDate = required(parameters, "deletionDate");
    const row = ledger.get(attributeId);
    if (!row) return PLAIN_ACCEPT;
    if (row.peer !== ledger.peer || !isReceived(row)) {
      throw invalidItem("Only who gave us an Attribute can ask for its deletion.", "attributeId");
    }
    if (new Date(deletionDate) < ledger.scope.now())
      throw invalidParameters(
        localized("Must not be in the past.", "Darf nicht in der Vergangenheit liegen."),
        "deletionDate",
      );

    markDeletion(ledger, row, "ToBeDeleted", new Date(deletionDate));
    return { "@type": "DeleteAttributeAcceptResponseItem", ...ACCEPTED, deletionDate };
  },

  accepted(ledger, { attributeId }, answer) {
    // A plain acceptance says that they have deleted it, and their Notification marks that.
    if (!("deletionDate" in answer)) return;
    markEmitted(ledger, attributeId, "ToBeDeletedByRecipient", new Date(answer.deletionDate));
  },

  rejected: (ledger, { attributeId }) =>
    markEmitted(ledger, attributeId, "DeletionRequestRejected"),
};

function markEmitted(
  ledger: Ledger,
  attributeId: string,
  status: DeletionStatus,
  date?: Date,
): void {
  const row = ledger.get(attributeId);
  if (row && isForwardable(row)) markDeletion(ledger, row, status, date);
}
