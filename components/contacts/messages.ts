import { defineMessages } from "@/components/i18n/define-messages";

export const contactMessages = defineMessages({
  en: {
    theirs: "Their details",
    noTheirs: "They have shared no details.",
    ours: "What we shared",
    earlier: (count: number) => (count === 1 ? "1 earlier version" : `${count} earlier versions`),
    theirAnswers: "Their first answers",
    ourAnswers: "Our first answers",
    address: "enmeshed address",
    copyAddress: "Copy the address",
    technical: "Technical details",
    since: (date: string) => `Contact since ${date}`,
    via: "through",
    wholeForm: "Whole form",
    queued:
      "Your decision is stored. The service that carries the messages cannot be reached just now, so it takes effect as soon as that is back.",
    replaced: "This person lost the wallet that this contact was with. Their record has moved on.",
    toSuccessor: "Open their record",
    allEvents: "All events",
    timeline: "Timeline",
    more: "Show earlier",
    reactivationAsked: "They ask to reactivate this contact.",
    reactivationSent: "We asked to reactivate this contact, and are waiting for their answer.",
    theyErased:
      "They have erased this contact on their side. Erase it here too, unless you must keep their data.",
    identityDeletion: {
      ToBeDeleted: (date: string) => `They are deleting their identity on ${date}.`,
      Deleted: (date: string) => `They deleted their identity on ${date}.`,
    },
  },
  de: {
    theirs: "Angaben der Person",
    noTheirs: "Die Person hat keine Angaben geteilt.",
    ours: "Von uns geteilt",
    earlier: (count) => (count === 1 ? "1 frühere Version" : `${count} frühere Versionen`),
    theirAnswers: "Erste Antworten",
    ourAnswers: "Unsere ersten Antworten",
    address: "enmeshed-Adresse",
    copyAddress: "Adresse kopieren",
    technical: "Technische Angaben",
    since: (date) => `Kontakt seit ${date}`,
    via: "über",
    wholeForm: "Ganzes Formular",
    queued:
      "Ihre Entscheidung ist gespeichert. Der Dienst, der die Nachrichten überträgt, ist gerade nicht erreichbar; sie wird wirksam, sobald er wieder da ist.",
    replaced: "Die Person hat die Wallet zu diesem Kontakt verloren. Ihre Akte ist umgezogen.",
    toSuccessor: "Akte öffnen",
    allEvents: "Alle Ereignisse",
    timeline: "Verlauf",
    more: "Frühere anzeigen",
    reactivationAsked: "Die Person bittet darum, den Kontakt zu reaktivieren.",
    reactivationSent: "Wir haben um Reaktivierung gebeten und warten auf die Antwort.",
    theyErased:
      "Die Person hat den Kontakt auf ihrer Seite gelöscht. Löschen Sie ihn auch hier, sofern Sie die Daten nicht aufbewahren müssen.",
    identityDeletion: {
      ToBeDeleted: (date) => `Die Person löscht ihre Identität am ${date}.`,
      Deleted: (date) => `Die Person hat ihre Identität am ${date} gelöscht.`,
    },
  },
});

export const actionMessages = defineMessages({
  en: {
    write: "Write mail",
    sendForm: "Send a form",
    exportPdf: "Export their data as PDF",
    exportJson: "Export their data as JSON",
    changes: {
      revoke: "Withdraw our request",
      terminate: "End contact",
      requestReactivation: "Ask to reactivate",
      acceptReactivation: "Reactivate",
      rejectReactivation: "Keep it ended",
      revokeReactivation: "Withdraw reactivation",
    },
    terminateTitle: (name: string) => `End the contact with ${name}?`,
    terminateText:
      "Neither side can send anything any more. Their data stays. Reactivating needs their agreement.",
    revokeTitle: (name: string) => `Withdraw our request to ${name}?`,
    revokeText: "To become their contact after all, we would have to answer their QR code again.",
    erase: "Erase contact",
    eraseTitle: (name: string) => `Erase ${name}?`,
    eraseText:
      "This ends the contact and removes their details, consents, notes, requests, mail and events from Pairline for good. It cannot be undone.",
    erased: "The contact was erased.",
    eraseQueued: "The erasure is queued, and follows as soon as the connection is back.",
  },
  de: {
    write: "Nachricht schreiben",
    sendForm: "Formular senden",
    exportPdf: "Datenauskunft als PDF",
    exportJson: "Datenauskunft als JSON",
    changes: {
      revoke: "Unsere Anfrage zurückziehen",
      terminate: "Kontakt beenden",
      requestReactivation: "Reaktivierung anfragen",
      acceptReactivation: "Reaktivieren",
      rejectReactivation: "Beendet lassen",
      revokeReactivation: "Reaktivierung zurückziehen",
    },
    terminateTitle: (name) => `Kontakt mit ${name} beenden?`,
    terminateText:
      "Keine Seite kann dann noch etwas senden. Die Daten bleiben erhalten. Eine Reaktivierung braucht die Zustimmung der Person.",
    revokeTitle: (name) => `Unsere Anfrage an ${name} zurückziehen?`,
    revokeText: "Um doch noch Kontakt zu werden, müssten wir den QR-Code erneut beantworten.",
    erase: "Kontakt löschen",
    eraseTitle: (name) => `${name} löschen?`,
    eraseText:
      "Das beendet den Kontakt und entfernt Angaben, Einwilligungen, Notizen, Anfragen, Nachrichten und Ereignisse endgültig aus Pairline. Es lässt sich nicht rückgängig machen.",
    erased: "Der Kontakt wurde gelöscht.",
    eraseQueued: "Die Löschung ist vorgemerkt und folgt, sobald die Verbindung wieder steht.",
  },
});
