import { defineMessages } from "@/components/i18n/define-messages";

export const shareMessages = defineMessages({
  en: {
    publish: {
      title: "QR code or link",
      text: "One code for everyone: on a poster, a website or in an email.",
      action: "Create a code",
    },
    send: {
      title: "Send to contacts",
      text: "To a group or to chosen people, straight into their wallet.",
      action: "Choose contacts",
    },
    invite: {
      title: "Invite from a list",
      text: "A personal letter for each row of a spreadsheet, filled in for them.",
      action: "Upload a list",
    },
    askKnown: "Also ask known contacts who scan a code",
    askKnownHint: "Applies to codes and letters that you make from now on.",
    hasOwnRequest: "They get the questions under Build, Known contacts.",
    codes: "QR codes",
    sendings: "Sendings and reminders",
    lists: "Invitation lists",
    listCodes: (count: string) => `${count} personal codes`,
  },
  de: {
    publish: {
      title: "QR-Code oder Link",
      text: "Ein Code für alle: auf einem Aushang, einer Website oder in einer E-Mail.",
      action: "Code erstellen",
    },
    send: {
      title: "An Kontakte senden",
      text: "An eine Gruppe oder ausgewählte Personen, direkt in ihre Wallet.",
      action: "Kontakte wählen",
    },
    invite: {
      title: "Aus einer Liste einladen",
      text: "Ein persönlicher, vorausgefüllter Brief für jede Zeile einer Tabelle.",
      action: "Liste hochladen",
    },
    askKnown: "Auch bekannte Kontakte fragen, die einen Code scannen",
    askKnownHint: "Gilt für Codes und Briefe, die Sie ab jetzt erstellen.",
    hasOwnRequest: "Sie erhalten die Fragen unter Erstellen, Bekannte Kontakte.",
    codes: "QR-Codes",
    sendings: "Versand und Erinnerungen",
    lists: "Einladungslisten",
    listCodes: (count) => `${count} persönliche Codes`,
  },
});
