import { defineMessages } from "@/components/i18n/define-messages";

export const listMessages = defineMessages({
  en: {
    of: (people: string) => `of ${people}`,
    missing: "Not answered yet",
    exportShown: "Export these rows",
    exportAnswers: "Export answers",
    delete: "Delete list",
    deleteTitle: (name: string) => `Delete “${name}”?`,
    deleteText:
      "Its rows are removed, and the codes that nobody has answered stop working. Contacts and their answers stay.",
    job: {
      progress: (made: string, people: string) => `${made} of ${people} codes made`,
      running: "You can leave this page. The work goes on, also after a restart.",
      quota: (time: string) =>
        `The Backbone's quota is used up for now. The work goes on by itself; next try: ${time}.`,
      outage: (time: string) =>
        `The Backbone cannot be reached. The work goes on by itself; next try: ${time}.`,
      stopped: "The codes that were made keep working.",
      cancel: "Stop",
      resume: "Make the remaining codes",
      expired: (count: number) =>
        count === 1
          ? "1 code has expired unanswered."
          : `${count.toLocaleString("en")} codes have expired unanswered.`,
      reissue: "Reissue",
      reissueTitle: "Reissue the expired codes",
      reissueText:
        "Each of these rows gets a new code. You can then print the new letters on their own.",
    },
    letters: {
      title: "Letters",
      description: (count: string) =>
        count === "1"
          ? "For window envelopes. 1 person has not answered yet."
          : `For window envelopes. ${count} people have not answered yet.`,
      onlyMatching: (search: string) =>
        `Only for those who match “${search}” and have not answered.`,
      problems: "Some letters may not arrive or print as they should",
      place: (row: number, about: string) => `Row ${row}${about && ` (${about})`}:`,
      moreProblems: "More follow once these are corrected.",
      download: "Letters (PDF)",
      pins: "PIN sheets (PDF)",
      links: "Links for mail merge (CSV)",
      linksWithPins: "Links with PINs (CSV)",
      onlyReissued: "Only the newly reissued codes",
      autoAccept: "Accept everyone who answers",
    },
    rows: {
      title: "People",
      search: "Search the list",
      all: "All",
      person: "Person",
      corrections: "Corrected",
      answeredAt: "Answered",
      noMatch: "Nobody matches",
      answers: "Answers",
      fromList: "From the list",
      correctedFrom: (value: string) => `Corrected. You proposed: ${value}`,
      code: "Personal QR code",
      copyLink: "Copy link",
      letter: "Letter (PDF)",
      pinSheet: "PIN sheet (PDF)",
      opened:
        "This code was opened in an app, and now works only there. If that was on another phone, or someone else, make a new code.",
      further:
        "Someone else answered this code as well. Their answer is not counted here, and is not accepted automatically.",
      checkFurther: "Check who it is",
      contact: "Open contact",
      remove: "Remove row",
      removeText:
        "The row leaves the list, and its code stops working if nobody has answered it. A contact stays a contact.",
    },
  },
  de: {
    of: (people) => `von ${people}`,
    missing: "Noch ohne Antwort",
    exportShown: "Diese Zeilen exportieren",
    exportAnswers: "Antworten exportieren",
    delete: "Liste löschen",
    deleteTitle: (name) => `„${name}“ löschen?`,
    deleteText:
      "Die Zeilen werden entfernt, und unbeantwortete Codes gelten nicht mehr. Kontakte und ihre Antworten bleiben.",
    job: {
      progress: (made, people) => `${made} von ${people} Codes erstellt`,
      running:
        "Sie können diese Seite verlassen. Die Arbeit geht weiter, auch nach einem Neustart.",
      quota: (time) =>
        `Das Kontingent des Backbones ist vorerst aufgebraucht. Es geht von selbst weiter; nächster Versuch: ${time}.`,
      outage: (time) =>
        `Der Backbone ist nicht erreichbar. Es geht von selbst weiter; nächster Versuch: ${time}.`,
      stopped: "Die schon erstellten Codes gelten weiter.",
      cancel: "Anhalten",
      resume: "Restliche Codes erstellen",
      expired: (count) =>
        count === 1
          ? "1 Code ist unbeantwortet abgelaufen."
          : `${count.toLocaleString("de")} Codes sind unbeantwortet abgelaufen.`,
      reissue: "Neu ausstellen",
      reissueTitle: "Abgelaufene Codes neu ausstellen",
      reissueText:
        "Jede dieser Zeilen erhält einen neuen Code. Die neuen Briefe können Sie dann für sich drucken.",
    },
    letters: {
      title: "Briefe",
      description: (count) =>
        count === "1"
          ? "Für Fensterumschläge. 1 Person hat noch nicht geantwortet."
          : `Für Fensterumschläge. ${count} Personen haben noch nicht geantwortet.`,
      onlyMatching: (search) =>
        `Nur für die, die zu „${search}“ passen und nicht geantwortet haben.`,
      problems: "Einige Briefe kommen vielleicht nicht an oder werden falsch gedruckt",
      place: (row, about) => `Zeile ${row}${about && ` (${about})`}:`,
      moreProblems: "Weitere folgen, sobald diese korrigiert sind.",
      download: "Briefe (PDF)",
      pins: "PIN-Blätter (PDF)",
      links: "Links für Serienbriefe (CSV)",
      linksWithPins: "Links mit PINs (CSV)",
      onlyReissued: "Nur die neu ausgestellten Codes",
      autoAccept: "Alle annehmen, die antworten",
    },
    rows: {
      title: "Personen",
      search: "In der Liste suchen",
      all: "Alle",
      person: "Person",
      corrections: "Berichtigt",
      answeredAt: "Beantwortet",
      noMatch: "Niemand passt dazu",
      answers: "Antworten",
      fromList: "Aus der Liste",
      correctedFrom: (value) => `Berichtigt. Ihr Vorschlag war: ${value}`,
      code: "Persönlicher QR-Code",
      copyLink: "Link kopieren",
      letter: "Brief (PDF)",
      pinSheet: "PIN-Blatt (PDF)",
      opened:
        "Dieser Code wurde in einer App geöffnet und gilt nur noch dort. War das ein anderes Handy oder eine andere Person, erstellen Sie einen neuen Code.",
      further:
        "Auch jemand anderes hat diesen Code beantwortet. Diese Antwort zählt hier nicht und wird nicht automatisch angenommen.",
      checkFurther: "Prüfen, wer das ist",
      contact: "Kontakt öffnen",
      remove: "Zeile entfernen",
      removeText:
        "Die Zeile verlässt die Liste, und ihr Code gilt nicht mehr, falls er unbeantwortet ist. Ein Kontakt bleibt ein Kontakt.",
    },
  },
});
