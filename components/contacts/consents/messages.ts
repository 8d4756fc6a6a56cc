import { defineMessages } from "@/components/i18n/define-messages";

export const consentMessages = defineMessages({
  en: {
    title: "Consents",
    statuses: {
      Given: "Given",
      NotGiven: "Not given",
      Withdrawn: "Withdrawn",
      Missing: "Never answered",
    },
    intro:
      "Each wording is a consent of its own, so changing a word means asking again. The figures count active contacts.",
    current: "Current wording",
    earlier: "In no form any more",
    inForms: "Asked in",
    ask: (count: string) => `Ask those who never answered (${count})`,
    empty: "No consents yet",
    emptyHint:
      "Add a consent to a form. You then see here who has given it, and can ask the others.",
    toForms: "Go to forms",
    replaced: "Answered again later",
    givenOn: "Given on",
    withdrawnByThem: "Withdrawn in their wallet on",
    recordedBy: (clerk: string) => `Withdrawal recorded by ${clerk} on`,
    record: "Record a withdrawal",
    recordTitle: "Record that this consent was withdrawn?",
    recordText:
      "Use this if they told you by letter, by phone or in person. Only they can give it again. Their wallet is not told.",
    note: "How you heard of it",
    confirm: "Record the withdrawal",
  },
  de: {
    title: "Einwilligungen",
    statuses: {
      Given: "Erteilt",
      NotGiven: "Nicht erteilt",
      Withdrawn: "Widerrufen",
      Missing: "Nie beantwortet",
    },
    intro:
      "Jeder Wortlaut ist eine eigene Einwilligung: Wer ein Wort ändert, muss neu fragen. Gezählt werden aktive Kontakte.",
    current: "Aktueller Wortlaut",
    earlier: "In keinem Formular mehr",
    inForms: "Erbeten in",
    ask: (count) => `Alle ohne Antwort fragen (${count})`,
    empty: "Noch keine Einwilligungen",
    emptyHint:
      "Fügen Sie einem Formular eine Einwilligung hinzu. Dann sehen Sie hier, wer sie erteilt hat, und können die anderen fragen.",
    toForms: "Zu den Formularen",
    replaced: "Später neu beantwortet",
    givenOn: "Erteilt am",
    withdrawnByThem: "In der Wallet widerrufen am",
    recordedBy: (clerk) => `Widerruf vermerkt von ${clerk} am`,
    record: "Widerruf vermerken",
    recordTitle: "Vermerken, dass diese Einwilligung widerrufen wurde?",
    recordText:
      "Für einen Widerruf per Brief, am Telefon oder persönlich. Neu erteilen kann sie nur die Person selbst. Ihre Wallet erfährt davon nichts.",
    note: "Wie Sie davon erfahren haben",
    confirm: "Widerruf vermerken",
  },
});
