import { defineMessages } from "@/components/i18n/define-messages";

export const emailMessages = defineMessages({
  en: {
    title: "E-mails",
    description: "Each person gets the letter's text with their link, once. A PIN is never in it.",
    column: "Column with the e-mail addresses",
    choose: "Choose a column",
    send: "Send by e-mail",
    sendAgain: "Try the unsent again",
    question: "E-mail everyone who has not answered?",
    consequence:
      "Nobody gets the same code twice. Every new code of this list is then e-mailed too.",
    counts: (sent: string, waiting: string, notSent: string) =>
      `Sent: ${sent} · Waiting: ${waiting} · Not sent: ${notSent}`,
    serverError: (reason: string) =>
      `The mail server takes no e-mail at the moment (${reason}). Pairline keeps trying.`,
    email: "E-mail",
    outcomes: {
      Waiting: "Waiting",
      Sent: "Sent",
      Unknown: "Not confirmed",
      Failed: "Refused",
      noAddress: "No valid address",
      stopped: "Unsubscribed",
      outdated: "No longer needed",
    },
    notify: "Tell them by e-mail when something waits",
    last: (outcome: string) => `Last e-mail: ${outcome}`,
  },
  de: {
    title: "E-Mails",
    description:
      "Jede Person erhält einmal den Text des Briefs mit ihrem Link. Eine PIN steht nie darin.",
    column: "Spalte mit den E-Mail-Adressen",
    choose: "Spalte wählen",
    send: "Per E-Mail senden",
    sendAgain: "Nicht gesendete erneut versuchen",
    question: "Allen mailen, die nicht geantwortet haben?",
    consequence:
      "Niemand erhält denselben Code zweimal. Jeder neue Code dieser Liste wird dann auch gemailt.",
    counts: (sent, waiting, notSent) =>
      `Gesendet: ${sent} · Wartend: ${waiting} · Nicht gesendet: ${notSent}`,
    serverError: (reason) =>
      `Der Mailserver nimmt gerade keine E-Mails an (${reason}). Pairline versucht es weiter.`,
    email: "E-Mail",
    outcomes: {
      Waiting: "Wartet",
      Sent: "Gesendet",
      Unknown: "Nicht bestätigt",
      Failed: "Abgewiesen",
      noAddress: "Keine gültige Adresse",
      stopped: "Abbestellt",
      outdated: "Nicht mehr nötig",
    },
    notify: "Per E-Mail benachrichtigen, wenn etwas wartet",
    last: (outcome) => `Letzte E-Mail: ${outcome}`,
  },
});
