import { defineMessages } from "@/components/i18n/define-messages";

export const retentionMessages = defineMessages({
  en: {
    title: "Retention",
    description: "How long Pairline keeps what you no longer need.",
    people: "People who did not become contacts",
    peopleDescription: "Contacts stay until you erase them.",
    rejectedApplicantDays: {
      label: "Rejected applicants",
      hint: "Erases everything that they sent, counted from the day you rejected them or they withdrew.",
    },
    expiredInvitationDays: {
      label: "Unanswered invitations",
      hint: "Deletes the person's row from the list, counted from the day their code expired.",
    },
    keep: "Keep until deleted by hand",
    after: (days: number) => `Delete after ${days} ${days === 1 ? "day" : "days"}`,
    save: "Save",
    saved: "The retention times were saved.",
    confirmTitle: "Save these retention times?",
    nothingDue: "Nothing is old enough to be deleted today.",
    due: (applicants: number, invitations: number) =>
      `This deletes ${applicants} rejected ${applicants === 1 ? "applicant" : "applicants"} and ${invitations} unanswered ${invitations === 1 ? "invitation" : "invitations"} now. That cannot be undone.`,
    logs: "Logs",
    logsDescription: "These times are set in the server's configuration.",
    eventDays: "Events",
    deliveryDays: "Webhook deliveries",
    auditDays: "Audit log",
  },
  de: {
    title: "Aufbewahrung",
    description: "Wie lange Pairline behält, was Sie nicht mehr brauchen.",
    people: "Personen, die keine Kontakte wurden",
    peopleDescription: "Kontakte bleiben, bis Sie sie löschen.",
    rejectedApplicantDays: {
      label: "Abgelehnte Anmeldungen",
      hint: "Löscht alles, was die Person gesendet hat, gerechnet ab dem Tag der Ablehnung oder des Rückzugs.",
    },
    expiredInvitationDays: {
      label: "Unbeantwortete Einladungen",
      hint: "Löscht die Zeile der Person aus der Liste, gerechnet ab dem Tag, an dem ihr Code ablief.",
    },
    keep: "Behalten, bis jemand sie löscht",
    after: (days: number) => `Nach ${days} ${days === 1 ? "Tag" : "Tagen"} löschen`,
    save: "Speichern",
    saved: "Die Fristen wurden gespeichert.",
    confirmTitle: "Diese Fristen speichern?",
    nothingDue: "Heute ist nichts alt genug, um gelöscht zu werden.",
    due: (applicants: number, invitations: number) =>
      `Damit werden jetzt ${applicants} abgelehnte ${applicants === 1 ? "Anmeldung" : "Anmeldungen"} und ${invitations} unbeantwortete ${invitations === 1 ? "Einladung" : "Einladungen"} gelöscht. Das lässt sich nicht rückgängig machen.`,
    logs: "Protokolle",
    logsDescription: "Diese Fristen stehen in der Konfiguration des Servers.",
    eventDays: "Ereignisse",
    deliveryDays: "Webhook-Zustellungen",
    auditDays: "Protokoll",
  },
});
