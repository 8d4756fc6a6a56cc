import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Invitations",
    description:
      "Send everyone in a spreadsheet a letter with their own QR code, and see who has answered.",
    invite: "Invite a list",
    empty: "No list has been invited yet",
    emptyHint: "You need a form and a CSV or Excel file with one person in each row.",
    list: "List",
    answered: "Answered",
    status: "Status",
    validUntil: "Valid until",
    created: "Created",
    row: "Row",
    share: (part: string, whole: string) => `${part} of ${whole}`,
    embedded: "These codes are for practice only",
    embeddedText:
      "This Pairline uses its embedded Backbone, so people's enmeshed apps cannot open them. Only the sandbox wallet can.",
    jobs: { Running: "Making codes", Completed: "Ready", Cancelled: "Stopped", Failed: "Failed" },
    statuses: {
      Waiting: "No code yet",
      Invited: "Invited",
      Pending: "Pending",
      Active: "Active",
      Rejected: "Rejected",
      Expired: "Expired",
      Ended: "Ended",
      Skipped: "Skipped",
    },
  },
  de: {
    title: "Einladungen",
    description:
      "Aus einer Tabelle werden Briefe mit eigenem QR-Code, und Sie sehen, wer geantwortet hat.",
    invite: "Liste einladen",
    empty: "Noch keine Liste eingeladen",
    emptyHint:
      "Sie brauchen ein Formular und eine CSV- oder Excel-Datei mit einer Person je Zeile.",
    list: "Liste",
    answered: "Beantwortet",
    status: "Status",
    validUntil: "Gültig bis",
    created: "Erstellt",
    row: "Zeile",
    share: (part, whole) => `${part} von ${whole}`,
    embedded: "Diese Codes sind nur zum Üben",
    embeddedText:
      "Dieses Pairline nutzt seinen eingebauten Backbone. Die enmeshed-Apps der Eingeladenen können die Codes daher nicht öffnen, nur die Übungs-Wallet.",
    jobs: {
      Running: "Codes entstehen",
      Completed: "Bereit",
      Cancelled: "Angehalten",
      Failed: "Fehlgeschlagen",
    },
    statuses: {
      Waiting: "Noch ohne Code",
      Invited: "Eingeladen",
      Pending: "Ausstehend",
      Active: "Aktiv",
      Rejected: "Abgelehnt",
      Expired: "Abgelaufen",
      Ended: "Beendet",
      Skipped: "Übersprungen",
    },
  },
});
