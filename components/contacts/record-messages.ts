import { defineMessages } from "@/components/i18n/define-messages";

export const recordMessages = defineMessages({
  en: {
    record: "Our record",
    edit: "Edit",
    editText: "What you keep about them yourself. Their own details are theirs to change.",
    reference: "Reference",
    referenceHint: "Your own number for them. Documents are matched by it.",
    fields: "Further columns",
    heading: "Column",
    value: "Value",
    addField: "Add a column",
    removeField: (number: number) => `Remove column ${number}`,
    save: "Save",
    groups: "Groups",
    addToGroup: "Add to a group",
    leave: (group: string) => `Remove from ${group}`,
    notes: "Notes",
    notesText: "For you and your colleagues. They are part of this person's data export.",
    newNote: "Write a note",
    addNote: "Add note",
    deleteNote: "Delete note",
    deleteNoteTitle: "Delete this note?",
  },
  de: {
    record: "Unsere Akte",
    edit: "Bearbeiten",
    editText: "Was Sie selbst über die Person führen. Ihre eigenen Angaben ändert sie selbst.",
    reference: "Referenz",
    referenceHint: "Ihre eigene Nummer für die Person. Danach werden Dokumente zugeordnet.",
    fields: "Weitere Spalten",
    heading: "Spalte",
    value: "Wert",
    addField: "Spalte hinzufügen",
    removeField: (number) => `Spalte ${number} entfernen`,
    save: "Speichern",
    groups: "Gruppen",
    addToGroup: "Zu Gruppe hinzufügen",
    leave: (group) => `Aus ${group} entfernen`,
    notes: "Notizen",
    notesText: "Für Sie und Ihr Team. Sie gehören zur Datenauskunft dieser Person.",
    newNote: "Notiz schreiben",
    addNote: "Notiz hinzufügen",
    deleteNote: "Notiz löschen",
    deleteNoteTitle: "Diese Notiz löschen?",
  },
});

export const reconnectMessages = defineMessages({
  en: {
    action: "Reconnect a lost wallet",
    title: (name: string) => `Reconnect ${name}`,
    text: "For someone who has lost both their device and their recovery code.",
    warning:
      "Whoever has the code and its PIN sees this person's details and takes their place. Check who they are first, for example by their ID card.",
    effect:
      "Their details, answers, consents, groups and notes pass to the new wallet, and the old one is cut off. Documents and open forms have to be sent again.",
    existing: (date: string) => `A code is out, valid until ${date}. A new one replaces it.`,
    withdraw: "Withdraw the code",
    issue: "Issue a code",
    code: "Their personal QR code",
    issued: (date: string) =>
      `It works once, until ${date}, and is shown only now. Give the PIN separately.`,
    pin: "PIN",
    copyLink: "Copy link",
    done: "Done",
  },
  de: {
    action: "Verlorene Wallet neu verbinden",
    title: (name) => `${name} neu verbinden`,
    text: "Für jemanden, der Gerät und Wiederherstellungscode verloren hat.",
    warning:
      "Wer Code und PIN hat, sieht die Angaben dieser Person und tritt an ihre Stelle. Prüfen Sie zuerst, wer vor Ihnen steht, etwa am Ausweis.",
    effect:
      "Angaben, Antworten, Einwilligungen, Gruppen und Notizen gehen auf die neue Wallet über; die alte wird getrennt. Dokumente und offene Formulare müssen Sie neu senden.",
    existing: (date) => `Ein Code ist ausgegeben und gilt bis ${date}. Ein neuer ersetzt ihn.`,
    withdraw: "Code zurückziehen",
    issue: "Code ausstellen",
    code: "Der persönliche QR-Code",
    issued: (date) =>
      `Er gilt einmal, bis ${date}, und wird nur jetzt gezeigt. Geben Sie die PIN getrennt weiter.`,
    pin: "PIN",
    copyLink: "Link kopieren",
    done: "Fertig",
  },
});
