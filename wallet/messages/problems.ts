import { defineMessages } from "@/components/i18n/define-messages";

const says = (title: string, text: string) => ({ title, text });

export const problemMessages = defineMessages({
  en: {
    codeCutOff: says(
      "This link is incomplete",
      "Part of it was lost on the way. Scan the code again, or copy the whole link.",
    ),
    notAForm: says(
      "This code does not lead to a form",
      "Check that you have the right code, or ask the sender for a new one.",
    ),
    codeFromElsewhere: says(
      "This code belongs to another site",
      "It can only be answered there. Go on only if you trust whoever gave you the code.",
    ),
    codeExpired: says(
      "This code has expired",
      "Ask the sender for a new one. Their letter or e-mail says how to reach them.",
    ),
    codeUsed: says(
      "This code has already been used",
      "If you answered on another device, there is nothing more to do. If not, ask the sender for a new code.",
    ),
    codeWithdrawn: says(
      "This code is no longer valid",
      "The sender has withdrawn or replaced it. Use the newest code you were given, or ask them for one.",
    ),
    codeForSomeoneElse: says(
      "This code was made for another device",
      "Open it where you answered this sender before, or ask them for a new code.",
    ),
    pinNeeded: says("This code is protected", "Open the code again, and enter its PIN."),
    pinWrong: (left: number) =>
      says("That is not right", `Check it and try again. Tries left: ${left}.`),
    pinLocked: (time: string) =>
      says("Too many wrong tries", `Try again after ${time}, or ask the sender for a new code.`),
    tooBusy: (time?: string) =>
      says(
        "Too many people at once",
        `Nothing is lost. Try again ${time ? `after ${time}` : "in a few minutes"}.`,
      ),
    offline: says("There is no connection", "Nothing is lost. Try again once you are online."),
    reloadNeeded: says(
      "This page did not load completely",
      "Load it again, and then try once more. What you typed is kept.",
    ),
    storageFailed: says(
      "This device could not save that",
      "It may be full. Keep this page open, free some space and try again.",
    ),
    quotaExhausted: says(
      "There is no room to send this",
      "Leave out large files or choose smaller ones, or try again tomorrow.",
    ),
    fileTooLarge: (limit: string) => says("A file is too large", `Choose one of at most ${limit}.`),
    fileGone: says(
      "A file is no longer there",
      "If it is yours, choose it again. If not, ask the sender for it.",
    ),
    invalid: (reason: string) => says("Please check what you entered", reason),
    requestClosed: says(
      "This can no longer be answered",
      "It has been answered already, or its time has run out. The sender can ask you again.",
    ),
    contactPending: says(
      "Your first answer is still being looked at",
      "You can go on once the sender has accepted it. Please keep this code, and try again later.",
    ),
    contactEnded: says("This contact has ended", "To get in touch again, ask them to resume it."),
    recoveryCodeWrong: says(
      "This recovery code does not work",
      "Check each character. Only your newest recovery code is valid.",
    ),
    walletExists: says(
      "This device already has a wallet",
      "Add another wallet under More, and enter the code there.",
    ),
    walletGone: says(
      "This wallet is no longer in use here",
      "If you moved it to another device or to your home screen, open it there and choose Scan. If not, start again in the overview.",
    ),
    unexpected: says(
      "Something went wrong",
      "Nothing you typed is lost. Try again, and tell the sender if it keeps happening.",
    ),
  },
  de: {
    codeCutOff: says(
      "Dieser Link ist unvollständig",
      "Ein Teil ging unterwegs verloren. Scannen Sie den Code noch einmal, oder kopieren Sie den ganzen Link.",
    ),
    notAForm: says(
      "Dieser Code führt zu keinem Formular",
      "Prüfen Sie, ob es der richtige Code ist, oder bitten Sie den Absender um einen neuen.",
    ),
    codeFromElsewhere: says(
      "Dieser Code gehört zu einer anderen Website",
      "Er lässt sich nur dort beantworten. Fahren Sie nur fort, wenn Sie dem Absender vertrauen.",
    ),
    codeExpired: says(
      "Dieser Code ist abgelaufen",
      "Bitten Sie den Absender um einen neuen. Wie Sie ihn erreichen, steht im Brief oder in der E-Mail.",
    ),
    codeUsed: says(
      "Dieser Code wurde schon verwendet",
      "Wenn Sie auf einem anderen Gerät geantwortet haben, ist alles erledigt. Sonst bitten Sie den Absender um einen neuen Code.",
    ),
    codeWithdrawn: says(
      "Dieser Code gilt nicht mehr",
      "Der Absender hat ihn zurückgezogen oder ersetzt. Nehmen Sie Ihren neuesten Code, oder bitten Sie um einen neuen.",
    ),
    codeForSomeoneElse: says(
      "Dieser Code ist für ein anderes Gerät bestimmt",
      "Öffnen Sie ihn dort, wo Sie diesem Absender schon geantwortet haben, oder bitten Sie um einen neuen Code.",
    ),
    pinNeeded: says(
      "Dieser Code ist geschützt",
      "Öffnen Sie den Code noch einmal, und geben Sie die PIN ein.",
    ),
    pinWrong: (left) =>
      says("Das stimmt nicht", `Bitte prüfen Sie die Eingabe. Übrige Versuche: ${left}.`),
    pinLocked: (time) =>
      says(
        "Zu viele falsche Versuche",
        `Versuchen Sie es ab ${time} wieder, oder bitten Sie den Absender um einen neuen Code.`,
      ),
    tooBusy: (time) =>
      says(
        "Gerade ist zu viel los",
        `Nichts ist verloren. Versuchen Sie es ${time ? `ab ${time}` : "in ein paar Minuten"} wieder.`,
      ),
    offline: says(
      "Keine Verbindung",
      "Nichts ist verloren. Versuchen Sie es wieder, sobald Sie online sind.",
    ),
    reloadNeeded: says(
      "Diese Seite wurde nicht ganz geladen",
      "Laden Sie sie neu, und versuchen Sie es dann noch einmal. Ihre Eingaben bleiben erhalten.",
    ),
    storageFailed: says(
      "Dieses Gerät konnte das nicht speichern",
      "Vielleicht ist es voll. Lassen Sie diese Seite offen, schaffen Sie Platz, und versuchen Sie es wieder.",
    ),
    quotaExhausted: says(
      "Zum Senden fehlt der Platz",
      "Lassen Sie große Dateien weg, wählen Sie kleinere, oder versuchen Sie es morgen wieder.",
    ),
    fileTooLarge: (limit) =>
      says("Eine Datei ist zu groß", `Wählen Sie eine mit höchstens ${limit}.`),
    fileGone: says(
      "Eine Datei ist nicht mehr da",
      "Ist es Ihre, wählen Sie sie noch einmal aus. Sonst bitten Sie den Absender darum.",
    ),
    invalid: (reason) => says("Bitte prüfen Sie Ihre Eingabe", reason),
    requestClosed: says(
      "Das lässt sich nicht mehr beantworten",
      "Es wurde schon beantwortet, oder die Frist ist um. Der Absender kann Sie erneut fragen.",
    ),
    contactPending: says(
      "Ihre erste Antwort wird noch geprüft",
      "Es geht weiter, sobald der Absender sie angenommen hat. Bitte heben Sie diesen Code auf, und versuchen Sie es später wieder.",
    ),
    contactEnded: says(
      "Dieser Kontakt ist beendet",
      "Um wieder in Kontakt zu kommen, bitten Sie die Gegenseite, ihn wieder aufzunehmen.",
    ),
    recoveryCodeWrong: says(
      "Dieser Wiederherstellungscode passt nicht",
      "Prüfen Sie jedes Zeichen. Es gilt nur Ihr neuester Code.",
    ),
    walletExists: says(
      "Auf diesem Gerät gibt es schon eine Wallet",
      "Fügen Sie unter „Mehr“ eine weitere Wallet hinzu, und geben Sie den Code dort ein.",
    ),
    walletGone: says(
      "Diese Wallet ist hier nicht mehr in Gebrauch",
      "Ist sie auf ein anderes Gerät oder den Startbildschirm umgezogen, öffnen Sie sie dort, und wählen Sie „Scannen“. Sonst beginnen Sie in der Übersicht neu.",
    ),
    unexpected: says(
      "Etwas ist schiefgegangen",
      "Ihre Eingaben sind nicht verloren. Versuchen Sie es noch einmal, und sagen Sie dem Absender Bescheid, wenn es so bleibt.",
    ),
  },
});
