import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Search",
    placeholder: "A name, a form, an address or any id",
    results: "Results",
    hint: "Type the start of a first name or surname, or paste an id.",
    nothing: (text: string) => `Nothing found for “${text}”.`,
    kinds: {
      contact: "Contact",
      form: "Form",
      template: "QR code",
      request: "Request",
      message: "Message",
      attribute: "Detail",
      file: "File",
    },
  },
  de: {
    title: "Suchen",
    placeholder: "Name, Formular, Adresse oder eine ID",
    results: "Ergebnisse",
    hint: "Tippen Sie den Anfang eines Vor- oder Nachnamens, oder fügen Sie eine ID ein.",
    nothing: (text) => `Nichts gefunden für „${text}“.`,
    kinds: {
      contact: "Kontakt",
      form: "Formular",
      template: "QR-Code",
      request: "Anfrage",
      message: "Nachricht",
      attribute: "Angabe",
      file: "Datei",
    },
  },
});
