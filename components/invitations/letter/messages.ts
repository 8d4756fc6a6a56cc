import { defineMessages } from "@/components/i18n/define-messages";

export const letterMessages = defineMessages({
  en: {
    title: "Wording of the letter",
    description:
      "Your letterhead, the QR code, the steps and the last day are added to every letter.",
    language: "Language of the added lines",
    sender: "Return address",
    senderHint: "Leave it empty to use your organisation's.",
    address: "Address",
    subject: "Subject",
    text: "Text",
    insert: "Insert a column",
    preview: "Preview of the first letter",
    noName: "Your letters name no sender yet, and may be taken for a fraud.",
    toSettings: "Enter your organisation",
    edit: "Edit wording",
    save: "Save",
  },
  de: {
    title: "Text des Briefs",
    description:
      "Ihr Briefkopf, der QR-Code, die Schritte und der letzte Tag kommen zu jedem Brief hinzu.",
    language: "Sprache der ergänzten Zeilen",
    sender: "Absenderzeile",
    senderHint: "Bleibt sie leer, gilt die Ihrer Organisation.",
    address: "Anschrift",
    subject: "Betreff",
    text: "Text",
    insert: "Spalte einfügen",
    preview: "Vorschau des ersten Briefs",
    noName: "Ihre Briefe nennen noch keinen Absender und könnten für Betrug gehalten werden.",
    toSettings: "Organisation eintragen",
    edit: "Text bearbeiten",
    save: "Speichern",
  },
});
