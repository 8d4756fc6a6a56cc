import { localized, type Locale, type Localized } from "@/protocol/content/locale";

// A reason is stored in English, for developers. A clerk reads one of these, which its code selects.

const reasons: [code: RegExp, reason: Localized][] = [
  [
    /responses\.tooLate$/,
    localized(
      "They answered after the deadline, or after the request was withdrawn. Send the form again if you still need the answer.",
      "Die Antwort kam nach der Frist oder nachdem die Anfrage zurückgezogen war. Senden Sie das Formular erneut, wenn Sie die Antwort noch brauchen.",
    ),
  ],
  [
    /responses\.notAsked$|requests\.wrongStatus$/,
    localized(
      "They answered something that was not open for them, such as a withdrawn QR code or a request they had answered before.",
      "Die Antwort galt etwas, das für die Person nicht offen war, etwa einem zurückgezogenen QR-Code oder einer schon beantworteten Anfrage.",
    ),
  ],
  [
    /invalidResponse$/,
    localized(
      "Their answer does not fit the questions. Ask them to update their app, and send the form again.",
      "Die Antwort passt nicht zu den Fragen. Bitten Sie die Person, ihre App zu aktualisieren, und senden Sie das Formular erneut.",
    ),
  ],
  [
    /templateDeleted$/,
    localized(
      "They answered a QR code that has been withdrawn, so their answers cannot be opened.",
      "Die Person hat einen zurückgezogenen QR-Code beantwortet; ihre Antworten lassen sich nicht öffnen.",
    ),
  ],
  [
    /lostRelationship$/,
    localized(
      "This person joined after the restored backup was made, and has to join again.",
      "Diese Person kam nach der eingespielten Sicherung hinzu und muss sich neu verbinden.",
    ),
  ],
  [
    /Mismatch$|weakKey$|[sS]ignature|[dD]ecrypt/,
    localized(
      "It could not be verified that this comes from its sender, so it was not used.",
      "Es ließ sich nicht prüfen, ob das vom Absender stammt. Es wurde nicht verwendet.",
    ),
  ],
  [
    /attributes\./,
    localized(
      "A detail in it does not fit what you hold of this person. Nothing was changed.",
      "Eine Angabe darin passt nicht zu dem, was Ihnen von der Person vorliegt. Es wurde nichts geändert.",
    ),
  ],
  [
    /^error\.platform\.|\.relationships\./,
    localized(
      "It could not be delivered. The contact may have ended the connection or deleted their wallet.",
      "Das ließ sich nicht zustellen. Vielleicht hat der Kontakt die Verbindung beendet oder seine Wallet gelöscht.",
    ),
  ],
  [
    /validation|[dD]eserializ/,
    localized(
      "Its content is not in a form that Pairline can read.",
      "Der Inhalt hat keine Form, die Pairline lesen kann.",
    ),
  ],
];

const otherwise = localized(
  "This could not be processed. The technical details tell your administrator why.",
  "Das ließ sich nicht verarbeiten. Den Grund findet Ihre Administration in den technischen Details.",
);

export function reasonFor(code: string, locale: Locale): string {
  return (reasons.find(([pattern]) => pattern.test(code))?.[1] ?? otherwise)[locale];
}
