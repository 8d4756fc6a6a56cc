import { defineMessages } from "@/components/i18n/define-messages";

export const missingMessages = defineMessages({
  en: {
    title: "Missing",
    states: { Open: "Can still answer", Expired: "Missed the deadline" },
    name: "Name",
    asked: "Asked",
    due: "Answer by",
    reminded: "Reminded",
    actions: "Actions",
    nobody: "No contact is missing here",
    nobodyHint: "Contacts appear here from when you send them the form until they answer.",
    invited: (list: string) => `Invited: ${list}`,
    invitedHint: "They are no contacts yet. Their list can send or print their codes again.",
    invitedFirst: (count: number) =>
      `These are the first ${count}. Their list has all, and can send or print their codes again.`,
    openList: "Open the list",
    reference: "Reference",
    status: "Status",
    remind: (count: string) => `Remind ${count}`,
    remindTitle: "Send a reminder",
    remindText: (count: number): string =>
      count === 1
        ? "The one contact who can still answer gets this mail."
        : `The ${count} contacts who can still answer get this mail.`,
    subject: "Subject",
    body: "Message",
    bodyHint: "{{First name}} and {{Name}} are filled in for each person.",
    defaultSubject: (form: string) => `Reminder: ${form}`,
    defaultBody: (form: string) =>
      `Hello,\n\nWe have not had your answer to “${form}” yet. You will find the request in your wallet.\n\nThank you`,
    sendReminder: "Send reminder",
    reminderSent: "The reminder is on its way.",
    automatic: "Automatic reminder",
    automaticOff: "Off. It writes to those who have not answered, some days before the deadline.",
    automaticOn: (days: number) =>
      `${days} ${days === 1 ? "day" : "days"} before the deadline, once, to each contact who has not answered.`,
    needsDeadline: "It needs a deadline: set “Answer by” under Build before you send the form.",
    daysBefore: "Days before the deadline",
    setUp: "Set up",
    change: "Change",
    switchOff: "Switch off",
    save: "Save",
    withdraw: "Withdraw",
    withdrawFrom: (name: string) => `Withdraw the request to ${name}`,
    withdrawTitle: (name: string) => `Withdraw the request to ${name}?`,
    withdrawText:
      "Their app still shows it, but an answer no longer counts. You can send the form again.",
    notify: "Tell them by mail",
    withdrawn: "The request was withdrawn.",
    notNotified: "The request was withdrawn, but the mail could not be sent.",
  },
  de: {
    title: "Fehlende",
    states: { Open: "Kann noch antworten", Expired: "Frist versäumt" },
    name: "Name",
    asked: "Gefragt",
    due: "Antwort bis",
    reminded: "Erinnert",
    actions: "Aktionen",
    nobody: "Hier fehlt kein Kontakt",
    nobodyHint: "Kontakte stehen hier vom Versand des Formulars bis zu ihrer Antwort.",
    invited: (list) => `Eingeladen: ${list}`,
    invitedHint:
      "Sie sind noch keine Kontakte. In ihrer Liste lassen sich die Codes erneut senden oder drucken.",
    invitedFirst: (count) =>
      `Das sind die ersten ${count}. In der Liste stehen alle, und die Codes lassen sich erneut senden oder drucken.`,
    openList: "Liste öffnen",
    reference: "Referenz",
    status: "Status",
    remind: (count) => `${count} erinnern`,
    remindTitle: "Erinnerung senden",
    remindText: (count) =>
      count === 1
        ? "Der eine Kontakt, der noch antworten kann, erhält diese Nachricht."
        : `Die ${count} Kontakte, die noch antworten können, erhalten diese Nachricht.`,
    subject: "Betreff",
    body: "Nachricht",
    bodyHint: "{{Vorname}} und {{Name}} werden für jede Person eingesetzt.",
    defaultSubject: (form) => `Erinnerung: ${form}`,
    defaultBody: (form) =>
      `Guten Tag,\n\nIhre Antwort auf „${form}“ fehlt uns noch. Sie finden die Anfrage in Ihrer Wallet.\n\nVielen Dank`,
    sendReminder: "Erinnerung senden",
    reminderSent: "Die Erinnerung ist unterwegs.",
    automatic: "Automatische Erinnerung",
    automaticOff:
      "Aus. Sie geht einige Tage vor der Frist an alle, die noch nicht geantwortet haben.",
    automaticOn: (days) =>
      `${days} ${days === 1 ? "Tag" : "Tage"} vor der Frist, einmal, an jeden Kontakt ohne Antwort.`,
    needsDeadline:
      "Dafür braucht das Formular eine Frist: Setzen Sie vor dem Senden „Antwort bis“ unter „Erstellen“.",
    daysBefore: "Tage vor der Frist",
    setUp: "Einrichten",
    change: "Ändern",
    switchOff: "Ausschalten",
    save: "Speichern",
    withdraw: "Zurückziehen",
    withdrawFrom: (name) => `Anfrage an ${name} zurückziehen`,
    withdrawTitle: (name) => `Anfrage an ${name} zurückziehen?`,
    withdrawText:
      "Die App zeigt sie weiterhin, aber eine Antwort zählt nicht mehr. Sie können das Formular erneut senden.",
    notify: "Per Nachricht Bescheid geben",
    withdrawn: "Die Anfrage wurde zurückgezogen.",
    notNotified: "Die Anfrage wurde zurückgezogen, aber die Nachricht ließ sich nicht senden.",
  },
});
