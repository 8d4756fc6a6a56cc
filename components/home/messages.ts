import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Home",
    summary: (open: number, spelt: string): string =>
      open === 0
        ? "Nothing needs you right now."
        : open === 1
          ? "1 entry is waiting."
          : `${spelt} entries are waiting.`,
    newForm: "New form",
    queue: "Queue",
    views: { open: "Open", mine: "Assigned to me", done: "Done" },
    kind: "Kind",
    allKinds: "Everything",
    kinds: {
      application: "Application",
      request: "Request",
      mail: "Mail",
      change: "Changed detail",
      consent: "Consent withdrawn",
      failure: "Failure",
    },
    totals: {
      application: "Applications",
      request: "Requests",
      mail: "Mail",
      change: "Changed details",
      consent: "Withdrawn consents",
      failure: "Failures",
    },
    empty: { open: "All done", mine: "Nothing is assigned to you", done: "Nothing is done yet" },
    emptyHint:
      "Applications, requests, mail, changed details, withdrawn consents and failures arrive here by themselves.",
    choose: "Choose an entry to work on it here.",
    opened: "Open entry",
    back: "Back to the queue",
    next: "Next entry",
    assignee: "Assigned to",
    nobody: "Nobody",
    done: "Done",
    doneBy: (name: string) => `Done by ${name}`,
    reopen: "Open again",
    before: "Before",
    after: "Now",
    gone: "What this was about has been deleted.",
    asksAgain: "This contact had ended the connection or been disconnected, and asks to resume it.",
    openContact: "Open the contact",
    allApplications: "Accept several at once",
    withdrewThemselves: "They withdrew this consent in their wallet. Stop whatever relies on it.",
    recordedBy: (name: string) =>
      `${name} recorded the withdrawal of this consent. Stop whatever relies on it.`,
    unreached: (count: number): string =>
      count === 1 ? "1 person could not be reached." : `${count} people could not be reached.`,
    openSending: "See who, and why",
    technical: "Technical details",
    out: "Forms that are out",
    running: "Sendings under way",
    seeAll: "All forms",
    start: {
      title: "Ask your first question",
      description:
        "People answer on their phone, and the answers arrive here, encrypted end to end.",
      unnamed: "Your organisation has no name yet, so people cannot see who is asking.",
      name: "Enter its name",
      steps: [
        {
          title: "Build a form",
          text: "Ask for a name, an address or a consent. Or begin with a ready-made form.",
        },
        {
          title: "Show its QR code",
          text: "Print it, or send the link. Try it yourself in the sandbox wallet.",
        },
        {
          title: "Accept who answers",
          text: "See their answers at a glance, and make them a contact with one click.",
        },
      ],
      action: "Build a form",
    },
  },
  de: {
    title: "Start",
    summary: (open, spelt) =>
      open === 0
        ? "Gerade wartet nichts auf Sie."
        : open === 1
          ? "1 Vorgang ist offen."
          : `${spelt} Vorgänge sind offen.`,
    newForm: "Neues Formular",
    queue: "Vorgänge",
    views: { open: "Offen", mine: "Mir zugewiesen", done: "Erledigt" },
    kind: "Art",
    allKinds: "Alle Arten",
    kinds: {
      application: "Anmeldung",
      request: "Anfrage",
      mail: "Nachricht",
      change: "Geänderte Angabe",
      consent: "Einwilligung widerrufen",
      failure: "Fehler",
    },
    totals: {
      application: "Anmeldungen",
      request: "Anfragen",
      mail: "Nachrichten",
      change: "Geänderte Angaben",
      consent: "Widerrufe",
      failure: "Fehler",
    },
    empty: {
      open: "Alles erledigt",
      mine: "Ihnen ist nichts zugewiesen",
      done: "Noch nichts erledigt",
    },
    emptyHint:
      "Anmeldungen, Anfragen, Nachrichten, geänderte Angaben, Widerrufe und Fehler erscheinen hier von selbst.",
    choose: "Wählen Sie einen Vorgang, um ihn hier zu bearbeiten.",
    opened: "Geöffneter Vorgang",
    back: "Zurück zu den Vorgängen",
    next: "Nächster Vorgang",
    assignee: "Zuständig",
    nobody: "Niemand",
    done: "Erledigt",
    doneBy: (name) => `Erledigt von ${name}`,
    reopen: "Wieder öffnen",
    before: "Bisher",
    after: "Jetzt",
    gone: "Worum es hier ging, wurde gelöscht.",
    asksAgain: "Die Verbindung zu diesem Kontakt war beendet. Er möchte sie wieder aufnehmen.",
    openContact: "Kontakt öffnen",
    allApplications: "Mehrere auf einmal annehmen",
    withdrewThemselves:
      "Die Person hat diese Einwilligung in ihrer Wallet widerrufen. Beenden Sie, was darauf beruht.",
    recordedBy: (name) =>
      `${name} hat den Widerruf dieser Einwilligung vermerkt. Beenden Sie, was darauf beruht.`,
    unreached: (count) =>
      count === 1 ? "1 Person wurde nicht erreicht." : `${count} Personen wurden nicht erreicht.`,
    openSending: "Wer und warum",
    technical: "Technische Details",
    out: "Laufende Formulare",
    running: "Laufender Versand",
    seeAll: "Alle Formulare",
    start: {
      title: "Stellen Sie Ihre erste Frage",
      description:
        "Personen antworten auf ihrem Handy, und die Antworten kommen Ende-zu-Ende-verschlüsselt hier an.",
      unnamed: "Ihre Organisation hat noch keinen Namen; niemand sieht also, wer fragt.",
      name: "Namen eintragen",
      steps: [
        {
          title: "Formular erstellen",
          text: "Fragen Sie nach Name, Anschrift oder Einwilligung. Oder beginnen Sie mit einer Vorlage.",
        },
        {
          title: "QR-Code zeigen",
          text: "Drucken Sie ihn oder senden Sie den Link. In der Übungs-Wallet probieren Sie ihn selbst aus.",
        },
        {
          title: "Antwortende annehmen",
          text: "Sie sehen die Antworten auf einen Blick und nehmen die Person mit einem Klick an.",
        },
      ],
      action: "Formular erstellen",
    },
  },
});
