import { defineMessages } from "@/components/i18n/define-messages";

const byDecision = (labels: Partial<Record<string, string>>) => labels;

export const messages = defineMessages({
  en: {
    accept: "Accept",
    reject: "Reject",
    acceptPerson: (name: string) => `Accept ${name}`,
    rejectPerson: (name: string) => `Reject ${name}`,
    accepted: (name: string) => `${name} is now a contact.`,
    rejected: (name: string) => `${name} was rejected.`,
    rejectTitle: (name: string) => `Reject ${name}?`,
    rejectText:
      "They are told, and the details they shared are removed from their contact page. This cannot be undone, but they can apply again.",
    selectAll: "Select all on this page",
    select: (name: string) => `Select ${name}`,
    acceptSelected: (count: number) => `Accept ${count} selected`,
    acceptedMany: (count: number) =>
      count === 1 ? "1 person accepted." : `${count} people accepted.`,
    notAccepted: "These could not be accepted",
    theirTurn: "Waiting for their decision",
    queued: byDecision({
      accept: "Acceptance queued",
      reject: "Rejection queued",
      erase: "Erasure queued",
    }),
    changeQueued: "Change queued",
    willFollow: "Your decision is queued, and takes effect as soon as the connection is back.",
  },
  de: {
    accept: "Annehmen",
    reject: "Ablehnen",
    acceptPerson: (name) => `${name} annehmen`,
    rejectPerson: (name) => `${name} ablehnen`,
    accepted: (name) => `${name} ist jetzt ein Kontakt.`,
    rejected: (name) => `${name} wurde abgelehnt.`,
    rejectTitle: (name) => `${name} ablehnen?`,
    rejectText:
      "Die Person erfährt davon, und ihre Angaben werden von ihrer Kontaktseite entfernt. Das lässt sich nicht rückgängig machen; sie kann aber erneut anfragen.",
    selectAll: "Alle auf dieser Seite auswählen",
    select: (name) => `${name} auswählen`,
    acceptSelected: (count) => `${count} ausgewählte annehmen`,
    acceptedMany: (count) =>
      count === 1 ? "1 Person angenommen." : `${count} Personen angenommen.`,
    notAccepted: "Diese konnten nicht angenommen werden",
    theirTurn: "Wartet auf die Gegenseite",
    queued: {
      accept: "Annahme vorgemerkt",
      reject: "Ablehnung vorgemerkt",
      erase: "Löschung vorgemerkt",
    },
    changeQueued: "Änderung vorgemerkt",
    willFollow:
      "Ihre Entscheidung ist vorgemerkt und wird wirksam, sobald die Verbindung wieder steht.",
  },
});
