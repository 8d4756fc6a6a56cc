import { defineMessages } from "@/components/i18n/define-messages";

/** A table that is looked up with whatever name the server sends. */
const byName = <T>(table: Record<string, T>) => table;

export const newListMessages = defineMessages({
  en: {
    description: "Nothing is created before the last step.",
    stepsLabel: "Steps",
    steps: { file: "Form and list", columns: "Columns", check: "Check", create: "Create" },
    startOver: "Start over",
    delivery: {
      title: "How do people get their code?",
      post: "In a letter by post",
      hand: "In a letter that is handed out",
      email: "By e-mail",
    },
    back: "Back",
    next: "Continue",
    reading: "Reading the list…",
    file: {
      form: "Form",
      formHint: "What everyone is asked to confirm or fill in.",
      chooseForm: "Choose a form",
      searchForms: "Search forms",
      noForms: "There is no form yet.",
      toForms: "Make a form",
      list: "List",
      chooseFile: "Choose a file, or drop it here",
      listHint:
        "Excel, LibreOffice or CSV, with headings and one person in each row. Up to 100,000 rows and 50 MB.",
      tooLarge: "This file has more than 50 MB. Split it into several lists.",
      unreadable: "The list cannot be read",
      readAgain: "Read it as at first",
      read: (rows: string) => `Rows read: ${rows}`,
      headerRow: "Headings are in row",
      delimiters: byName({ comma: "commas", semicolon: "semicolons", tab: "tabs", pipe: "bars" }),
    },
    columns: {
      title: "Which column holds what?",
      description:
        "Matches are suggested from the headings. Each person sees their own values and can correct those that are proposed.",
      nothing:
        "This form has no details that a column could fill. Everyone gets the same questions, under their own code.",
      reference: "Your reference",
      referenceHint:
        "Such as a customer or pupil number. It is printed on the letter, and no two rows may share one.",
      none: "None",
      ask: "Let the person fill it in",
      unset: "Not matched",
      needed: "Choose a column, or one value for everyone.",
      keep: (value: string) => `Same for everyone: ${value}`,
      fixed: "Same for everyone…",
      fixedValue: (label: string) => `${label}: value for everyone`,
      example: (value: string) => `For example: ${value}`,
      split: "Street and house number are told apart in each cell.",
      formProblem: "The form needs mending first",
    },
    check: {
      problems: (rows: number) =>
        rows === 1 ? "1 row needs attention" : `${rows} rows need attention`,
      problemsHint: "Correct a value here, or skip its row. Your file is not changed.",
      doubts: (count: number) =>
        count === 1 ? "1 thing is worth a look" : `${count} things are worth a look`,
      doubtsHint: "They may well be right. What you leave is used as it is.",
      cell: (row: number, column: string) => `Row ${row}, ${column}`,
      skip: "Skip",
      skipRow: (row: number) => `Skip row ${row}`,
      skipAll: "Skip all of these",
      more: (count: string) => `${count} more follow once these are settled.`,
      askIfEmpty: "Where a cell is empty, let the person fill it in",
      ready: (rows: string) => `Ready to invite: ${rows}`,
      nobody: "Every row is skipped, so nobody is left to invite.",
      changes: (corrected: number, skipped: string) =>
        `Values corrected: ${corrected}. Rows skipped: ${skipped}.`,
      undo: "Undo",
      values: "What the first people will see",
    },
    questions: {
      where: (example: string, row: number) => `Row ${row} has “${example}”.`,
      titles: byName({
        encoding: "Which spelling is right?",
        delimiter: "Which are the columns?",
        sheet: "Which sheet holds the list?",
        dateOrder: "Does the day or the month come first?",
        shortYears: "Which century is meant?",
        decimalMark: "Which is the decimal mark?",
        shortPostcodes: "Have some postcodes lost their leading zero?",
      }),
      choices: byName<Record<string, string>>({
        dateOrder: { dmy: "Day first", mdy: "Month first" },
        shortYears: { recent: "The last 100 years", "1900s": "Always 1900 to 1999" },
        decimalMark: { comma: "The comma", point: "The point" },
        shortPostcodes: { pad: "Yes, put it back", keep: "No, keep them" },
      }),
    },
    create: {
      title: "Codes",
      description: "Each row gets a code that works for one person.",
      name: "Name of the list",
      pin: "Protect each code with its own PIN",
      pinHint: "PINs are printed on separate sheets, to be sent on their own.",
      autoAccept: "Accept everyone who answers",
      autoAcceptHint: "Otherwise each answer waits for your decision.",
      deadline: "The form itself has a deadline, so no later day is possible.",
      byEmail: "The e-mail has this subject and text, with the link in place of the QR code.",
      submitAndSend: (count: number) =>
        count === 1 ? "Send 1 invitation" : `Send ${count.toLocaleString("en")} invitations`,
      submit: (count: number) =>
        count === 1 ? "Create 1 invitation" : `Create ${count.toLocaleString("en")} invitations`,
    },
  },
  de: {
    description: "Erst im letzten Schritt wird etwas erstellt.",
    stepsLabel: "Schritte",
    steps: { file: "Formular und Liste", columns: "Spalten", check: "Prüfen", create: "Erstellen" },
    startOver: "Von vorn beginnen",
    delivery: {
      title: "Wie erhalten die Personen ihren Code?",
      post: "Als Brief per Post",
      hand: "Als Brief, der ausgeteilt wird",
      email: "Per E-Mail",
    },
    back: "Zurück",
    next: "Weiter",
    reading: "Die Liste wird gelesen …",
    file: {
      form: "Formular",
      formHint: "Was alle bestätigen oder ausfüllen sollen.",
      chooseForm: "Formular wählen",
      searchForms: "Formulare suchen",
      noForms: "Es gibt noch kein Formular.",
      toForms: "Formular erstellen",
      list: "Liste",
      chooseFile: "Datei wählen oder hier ablegen",
      listHint:
        "Excel, LibreOffice oder CSV, mit Überschriften und einer Person je Zeile. Bis zu 100.000 Zeilen und 50 MB.",
      tooLarge: "Diese Datei hat mehr als 50 MB. Teilen Sie sie in mehrere Listen.",
      unreadable: "Die Liste lässt sich nicht lesen",
      readAgain: "Wieder wie zuerst lesen",
      read: (rows) => `Gelesene Zeilen: ${rows}`,
      headerRow: "Überschriften in Zeile",
      delimiters: {
        comma: "Kommas",
        semicolon: "Semikolons",
        tab: "Tabulatoren",
        pipe: "senkrechte Striche",
      },
    },
    columns: {
      title: "Was steht in welcher Spalte?",
      description:
        "Die Zuordnung ist nach den Überschriften vorgeschlagen. Jede Person sieht ihre eigenen Angaben und kann die vorgeschlagenen berichtigen.",
      nothing:
        "Dieses Formular hat keine Angaben, die eine Spalte füllen könnte. Alle erhalten dieselben Fragen, mit eigenem Code.",
      reference: "Ihre Referenz",
      referenceHint:
        "Etwa eine Kunden- oder Schülernummer. Sie steht auf dem Brief und darf nur einmal vorkommen.",
      none: "Keine",
      ask: "Füllt die Person selbst aus",
      unset: "Nicht zugeordnet",
      needed: "Wählen Sie eine Spalte oder einen Wert für alle.",
      keep: (value) => `Für alle gleich: ${value}`,
      fixed: "Für alle gleich …",
      fixedValue: (label) => `${label}: Wert für alle`,
      example: (value) => `Zum Beispiel: ${value}`,
      split: "Straße und Hausnummer werden in jeder Zelle getrennt.",
      formProblem: "Das Formular muss erst korrigiert werden",
    },
    check: {
      problems: (rows) =>
        rows === 1 ? "1 Zeile braucht Ihre Hilfe" : `${rows} Zeilen brauchen Ihre Hilfe`,
      problemsHint:
        "Korrigieren Sie einen Wert hier, oder überspringen Sie seine Zeile. Ihre Datei bleibt unverändert.",
      doubts: (count) =>
        count === 1 ? "1 Stelle verdient einen Blick" : `${count} Stellen verdienen einen Blick`,
      doubtsHint: "Sie können durchaus stimmen. Was Sie so lassen, wird so verwendet.",
      cell: (row, column) => `Zeile ${row}, ${column}`,
      skip: "Überspringen",
      skipRow: (row) => `Zeile ${row} überspringen`,
      skipAll: "Alle diese überspringen",
      more: (count) => `${count} weitere folgen, sobald diese geklärt sind.`,
      askIfEmpty: "Leere Zellen füllt die Person selbst aus",
      ready: (rows) => `Bereit zum Einladen: ${rows}`,
      nobody: "Alle Zeilen sind übersprungen. Es bleibt niemand zum Einladen.",
      changes: (corrected, skipped) =>
        `Korrigierte Werte: ${corrected}. Übersprungene Zeilen: ${skipped}.`,
      undo: "Rückgängig",
      values: "Was die ersten Personen sehen werden",
    },
    questions: {
      where: (example, row) => `In Zeile ${row} steht „${example}“.`,
      titles: {
        encoding: "Welche Schreibweise stimmt?",
        delimiter: "Welches sind die Spalten?",
        sheet: "Auf welchem Blatt steht die Liste?",
        dateOrder: "Steht der Tag oder der Monat vorn?",
        shortYears: "Welches Jahrhundert ist gemeint?",
        decimalMark: "Welches ist das Dezimalzeichen?",
        shortPostcodes: "Fehlt einigen Postleitzahlen die führende Null?",
      },
      choices: {
        dateOrder: { dmy: "Tag zuerst", mdy: "Monat zuerst" },
        shortYears: { recent: "Die letzten 100 Jahre", "1900s": "Immer 1900 bis 1999" },
        decimalMark: { comma: "Das Komma", point: "Der Punkt" },
        shortPostcodes: { pad: "Ja, wieder ergänzen", keep: "Nein, so lassen" },
      },
    },
    create: {
      title: "Codes",
      description: "Jede Zeile erhält einen Code, der für eine Person gilt.",
      name: "Name der Liste",
      pin: "Jeden Code mit eigener PIN schützen",
      pinHint: "Die PINs stehen auf eigenen Blättern, die Sie getrennt verschicken.",
      autoAccept: "Alle annehmen, die antworten",
      autoAcceptHint: "Sonst wartet jede Antwort auf Ihre Entscheidung.",
      deadline: "Das Formular selbst hat eine Frist, daher ist kein späterer Tag möglich.",
      byEmail: "Die E-Mail hat diesen Betreff und Text, mit dem Link anstelle des QR-Codes.",
      submitAndSend: (count) =>
        count === 1 ? "1 Einladung senden" : `${count.toLocaleString("de")} Einladungen senden`,
      submit: (count) =>
        count === 1
          ? "1 Einladung erstellen"
          : `${count.toLocaleString("de")} Einladungen erstellen`,
    },
  },
});
