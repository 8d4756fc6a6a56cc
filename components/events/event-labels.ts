import { localized, type Localized } from "@/protocol/content/locale";
import type { EventName } from "@/server/events/catalogue";

export const eventLabels: Record<EventName, Localized> = {
  "transport.relationshipChanged": localized("Contact changed status", "Kontaktstatus geändert"),
  "transport.relationshipReactivationRequested": localized(
    "Reactivation requested",
    "Reaktivierung angefragt",
  ),
  "transport.relationshipReactivationCompleted": localized(
    "Reactivation decided",
    "Reaktivierung entschieden",
  ),
  "transport.relationshipDecomposedBySelf": localized("Contact erased", "Kontakt gelöscht"),
  "transport.peerToBeDeleted": localized(
    "Contact is deleting their identity",
    "Kontakt löscht seine Identität",
  ),
  "transport.peerDeletionCancelled": localized(
    "Contact keeps their identity",
    "Kontakt behält seine Identität",
  ),
  "transport.peerDeleted": localized(
    "Contact deleted their identity",
    "Kontakt hat seine Identität gelöscht",
  ),
  "pairline.groupChanged": localized("Group changed", "Gruppe geändert"),
  "pairline.groupDeleted": localized("Group deleted", "Gruppe gelöscht"),
  "pairline.sendingStarted": localized("Sending started", "Versand begonnen"),
  "pairline.sendingCompleted": localized("Sending ended", "Versand beendet"),
  "pairline.consentWithdrawn": localized("Consent withdrawn", "Einwilligung widerrufen"),
  "pairline.contactReconnected": localized("Contact reconnected", "Kontakt neu verbunden"),
  "pairline.formCreated": localized("Form created", "Formular angelegt"),
  "pairline.formChanged": localized("Form changed", "Formular geändert"),
  "pairline.formDeleted": localized("Form deleted", "Formular gelöscht"),
  "pairline.formAnswered": localized("Form answered", "Formular beantwortet"),
  "pairline.queueEntryChanged": localized(
    "Entry assigned or done",
    "Eintrag zugewiesen oder erledigt",
  ),
  "pairline.relationshipTemplateCreated": localized("QR code published", "QR-Code veröffentlicht"),
  "transport.relationshipTemplateAllocationsExhausted": localized(
    "QR code used up",
    "QR-Code aufgebraucht",
  ),
  "transport.peerRelationshipTemplateLoaded": localized(
    "Someone's QR code opened",
    "Fremder QR-Code geöffnet",
  ),
  "consumption.relationshipTemplateProcessed": localized(
    "Someone's QR code processed",
    "Fremder QR-Code verarbeitet",
  ),
  "consumption.outgoingRequestCreated": localized("Request prepared", "Anfrage vorbereitet"),
  "consumption.outgoingRequestStatusChanged": localized(
    "Our request changed status",
    "Status unserer Anfrage geändert",
  ),
  "consumption.outgoingRequestCreatedAndCompleted": localized(
    "QR code answered",
    "QR-Code beantwortet",
  ),
  "consumption.outgoingRequestFromRelationshipCreationCreatedAndCompleted": localized(
    "New contact's answers stored",
    "Antworten eines neuen Kontakts gespeichert",
  ),
  "consumption.incomingRequestReceived": localized("Request received", "Anfrage erhalten"),
  "consumption.incomingRequestStatusChanged": localized(
    "Their request changed status",
    "Status einer erhaltenen Anfrage geändert",
  ),
  "transport.messageSent": localized("Message sent", "Nachricht gesendet"),
  "transport.messageReceived": localized("Message received", "Nachricht erhalten"),
  "transport.messageDelivered": localized("Message delivered", "Nachricht zugestellt"),
  "transport.messageWasReadAtChanged": localized(
    "Message marked read or unread",
    "Nachricht als gelesen oder ungelesen markiert",
  ),
  "consumption.messageProcessed": localized("Message processed", "Nachricht verarbeitet"),
  "consumption.attributeCreated": localized("Detail stored", "Angabe gespeichert"),
  "consumption.attributeSucceeded": localized("Detail changed", "Angabe geändert"),
  "consumption.attributeDeleted": localized("Detail deleted", "Angabe gelöscht"),
  "consumption.attributeForwardingDetailsChanged": localized(
    "Sharing of a detail changed",
    "Weitergabe einer Angabe geändert",
  ),
  "consumption.shareCredentialOfferRequestItemProcessedByRecipient": localized(
    "Credential offer answered",
    "Nachweisangebot beantwortet",
  ),
  "consumption.attributeWasViewedAtChanged": localized("Detail viewed", "Angabe angesehen"),
  "consumption.ownAttributeDeletedByOwner": localized(
    "Contact withdrew a detail",
    "Kontakt hat eine Angabe zurückgezogen",
  ),
  "consumption.forwardedAttributeDeletedByPeer": localized(
    "Contact deleted a detail we shared",
    "Kontakt hat eine geteilte Angabe gelöscht",
  ),
  "consumption.peerRelationshipAttributeDeletedByPeer": localized(
    "Contact deleted a detail we issued",
    "Kontakt hat eine ausgestellte Angabe gelöscht",
  ),
  "transport.fileOwnershipClaimed": localized("File handed over", "Datei übergeben"),
  "transport.fileOwnershipLocked": localized("File handover locked", "Dateiübergabe gesperrt"),
  "transport.identityDeletionProcessStatusChanged": localized(
    "Deletion of our identity changed status",
    "Status der Löschung unserer Identität geändert",
  ),
  "pairline.setAside": localized("Item set aside", "Eingang zurückgestellt"),
};
