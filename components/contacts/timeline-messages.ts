import { defineMessages } from "@/components/i18n/define-messages";

/** What happened, when they did it and when we did. */
export const momentMessages = defineMessages<Record<string, [theirs: string, ours: string]>>({
  en: {
    Creation: ["They asked to connect", "We asked to connect"],
    AcceptanceOfCreation: ["They accepted us", "We accepted them"],
    RejectionOfCreation: ["They rejected us", "We rejected them"],
    RevocationOfCreation: ["They withdrew", "We withdrew"],
    Termination: ["They ended the contact", "We ended the contact"],
    ReactivationRequested: ["They asked to reactivate", "We asked to reactivate"],
    AcceptanceOfReactivation: ["They agreed to reactivate", "We agreed to reactivate"],
    RejectionOfReactivation: ["They declined to reactivate", "We declined to reactivate"],
    RevocationOfReactivation: ["They withdrew the reactivation", "We withdrew the reactivation"],
    Decomposition: ["They erased the contact", "We erased the contact"],
    DecompositionDueToIdentityDeletion: ["They deleted their identity", "We deleted our identity"],
    RequestSent: ["They sent a request", "We sent a request"],
    RequestAccepted: ["They answered", "We answered"],
    RequestRejected: ["They rejected a request", "We rejected a request"],
    Mail: ["They wrote", "We wrote"],
    DetailChanged: ["They changed a detail", "We changed a detail"],
  },
  de: {
    Creation: ["Kontaktanfrage erhalten", "Kontaktanfrage gestellt"],
    AcceptanceOfCreation: ["Von der Gegenseite angenommen", "Von uns angenommen"],
    RejectionOfCreation: ["Von der Gegenseite abgelehnt", "Von uns abgelehnt"],
    RevocationOfCreation: ["Von der Gegenseite zurückgezogen", "Von uns zurückgezogen"],
    Termination: ["Von der Gegenseite beendet", "Von uns beendet"],
    ReactivationRequested: ["Bitte um Reaktivierung erhalten", "Um Reaktivierung gebeten"],
    AcceptanceOfReactivation: ["Von der Gegenseite reaktiviert", "Von uns reaktiviert"],
    RejectionOfReactivation: [
      "Reaktivierung von der Gegenseite abgelehnt",
      "Reaktivierung von uns abgelehnt",
    ],
    RevocationOfReactivation: [
      "Reaktivierung von der Gegenseite zurückgezogen",
      "Reaktivierung von uns zurückgezogen",
    ],
    Decomposition: ["Von der Gegenseite gelöscht", "Von uns gelöscht"],
    DecompositionDueToIdentityDeletion: [
      "Identität der Gegenseite gelöscht",
      "Unsere Identität gelöscht",
    ],
    RequestSent: ["Anfrage erhalten", "Anfrage gesendet"],
    RequestAccepted: ["Antwort erhalten", "Von uns beantwortet"],
    RequestRejected: ["Unsere Anfrage wurde abgelehnt", "Anfrage von uns abgelehnt"],
    Mail: ["Nachricht erhalten", "Nachricht gesendet"],
    DetailChanged: ["Angabe von der Gegenseite geändert", "Angabe von uns geändert"],
  },
});
