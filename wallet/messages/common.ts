import { defineMessages } from "@/components/i18n/define-messages";

export const commonMessages = defineMessages({
  en: {
    tabs: {
      news: "Overview",
      contacts: "Contacts",
      details: "Details",
      scan: "Scan",
      more: "More",
    },
    navigation: "Sections",
    new: "new",
    otherLanguage: "Deutsch",
    unnamed: "Unnamed sender",
    privacy: "Privacy notice",
    privacyLink: "Read the full privacy notice",
    reach: "How to reach the sender",
    cancel: "Cancel",
    send: "Send",
    retry: "Try again",
    toOverview: "Go to the overview",
    missing: "This is no longer here",
    offline: "You are offline. You can read on, and what you send goes out later.",
    waiting: (count: number) =>
      count === 1 ? "1 thing is waiting to be sent." : `${count} things are waiting to be sent.`,
    notStored:
      "This browser stores nothing. You can send your answer, but closing the page forgets everything. To stay in contact, open the link in your usual browser.",
    crashed: "This page could not be shown",
    crashedText: "Nothing is lost. Load it again, and try another browser if that does not help.",
    reload: "Load it again",
  },
  de: {
    tabs: {
      news: "Übersicht",
      contacts: "Kontakte",
      details: "Angaben",
      scan: "Scannen",
      more: "Mehr",
    },
    navigation: "Bereiche",
    new: "neu",
    otherLanguage: "English",
    unnamed: "Absender ohne Namen",
    privacy: "Datenschutzhinweis",
    privacyLink: "Die ganze Datenschutzerklärung lesen",
    reach: "So erreichen Sie den Absender",
    cancel: "Abbrechen",
    send: "Senden",
    retry: "Erneut versuchen",
    toOverview: "Zur Übersicht",
    missing: "Das gibt es hier nicht mehr",
    offline: "Sie sind offline. Sie können weiterlesen, und was Sie senden, geht später hinaus.",
    waiting: (count) =>
      count === 1
        ? "1 Sendung wartet auf den Versand."
        : `${count} Sendungen warten auf den Versand.`,
    notStored:
      "Dieser Browser speichert nichts. Sie können Ihre Antwort senden, aber beim Schließen der Seite wird alles vergessen. Um in Kontakt zu bleiben, öffnen Sie den Link in Ihrem üblichen Browser.",
    crashed: "Diese Seite ließ sich nicht anzeigen",
    crashedText:
      "Nichts ist verloren. Laden Sie sie neu, und nehmen Sie einen anderen Browser, wenn das nicht hilft.",
    reload: "Neu laden",
  },
});
