import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Home",
    description: "What needs you now. This page keeps itself up to date.",
    newForm: "New form",
    waiting: { contacts: "People waiting", requests: "Requests to answer", mail: "Unread mail" },
    setAside: (count: number): string =>
      count === 1
        ? "One item could not be processed and was set aside."
        : "Several items could not be processed and were set aside.",
    seeWhy: "See why",
    decide: "Needs your decision",
    seeAll: "See all",
    nobody: "Nobody is waiting",
    nobodyHint: "People appear here the moment they answer one of your QR codes.",
    templates: "Latest QR codes",
    template: "QR code",
    pending: "Pending",
    active: "Active",
    expired: "Expired",
    responses: "Responses",
    start: {
      title: "Ask your first question",
      description:
        "People answer from their enmeshed app, and the answers arrive here, encrypted end to end.",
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
    description: "Was jetzt auf Sie wartet. Diese Seite aktualisiert sich von selbst.",
    newForm: "Neues Formular",
    waiting: {
      contacts: "Wartende Personen",
      requests: "Offene Anfragen",
      mail: "Ungelesene Nachrichten",
    },
    setAside: (count) =>
      count === 1
        ? "Ein Eingang ließ sich nicht verarbeiten und wurde zurückgestellt."
        : "Mehrere Eingänge ließen sich nicht verarbeiten und wurden zurückgestellt.",
    seeWhy: "Grund ansehen",
    decide: "Wartet auf Ihre Entscheidung",
    seeAll: "Alle anzeigen",
    nobody: "Niemand wartet",
    nobodyHint: "Sobald jemand einen Ihrer QR-Codes beantwortet, erscheint die Person hier.",
    templates: "Neueste QR-Codes",
    template: "QR-Code",
    pending: "Ausstehend",
    active: "Aktiv",
    expired: "Abgelaufen",
    responses: "Antworten",
    start: {
      title: "Stellen Sie Ihre erste Frage",
      description:
        "Personen antworten mit ihrer enmeshed-App, und die Antworten kommen Ende-zu-Ende-verschlüsselt hier an.",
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
