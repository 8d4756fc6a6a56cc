import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Search",
    placeholder: "A name, a street, a reference or a form",
    results: "Results",
    all: "All contacts that match",
    hint: "Type the start of any detail of a person, or paste an id.",
    nothing: (text: string) => `Nothing found for “${text}”.`,
    kinds: {
      contact: "Contact",
      list: "List",
      invited: "Invited",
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
    placeholder: "Name, Straße, Referenz oder Formular",
    results: "Ergebnisse",
    all: "Alle passenden Kontakte",
    hint: "Tippen Sie den Anfang einer beliebigen Angabe, oder fügen Sie eine ID ein.",
    nothing: (text) => `Nichts gefunden für „${text}“.`,
    kinds: {
      contact: "Kontakt",
      list: "Liste",
      invited: "Eingeladen",
      form: "Formular",
      template: "QR-Code",
      request: "Anfrage",
      message: "Nachricht",
      attribute: "Angabe",
      file: "Datei",
    },
  },
});
