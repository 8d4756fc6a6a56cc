import { defineMessages } from "@/components/i18n/define-messages";

const named = (label: string, hint: string) => ({ label, hint });

export const kindMessages = defineMessages({
  en: {
    customerNumber: "Customer number",
    upload: named("Ask for a file", "They upload a PDF or a photo, such as a signed slip."),
    sections: {
      personal: "Ask for a personal detail",
      morePersonal: "Further personal details",
      agreement: "Consent and documents",
      questions: "Ask a question",
      exchange: "Give, suggest and share",
      more: "More",
    },
    kinds: {
      askPersonal: named("Ask for a personal detail", "From the person's wallet."),
      askOwn: named(
        "Ask for a detail that you define",
        "A meter number, say. It is kept with this contact.",
      ),
      askThirdParty: named(
        "Ask for a detail from another organisation",
        "Such as a membership number that they hold.",
      ),
      askByQuery: named(
        "Ask with a search expression",
        "For experts: an IQL query over their details.",
      ),
      suggestPersonal: named(
        "Suggest a personal detail",
        "They confirm what you have on file, or correct it.",
      ),
      suggestOwn: named(
        "Suggest a detail that you define",
        "A tariff, say, which they may change.",
      ),
      givePersonal: named(
        "Give them a personal detail",
        "A work email address, say, to keep in their wallet.",
      ),
      giveOwn: named(
        "Give them a customer number",
        "Or any other fixed detail between you and them.",
      ),
      consent: named("Ask for consent", "A statement that they agree to, kept with its time."),
      authentication: named("Ask them to confirm it is them", "For a login, or to open a door."),
      question: named("Question", "The answer is kept with the response only."),
      freeText: named("Send a note and get a reply", "Free text in both directions."),
      share: named("Share one of your details", "Your organisation's name or address, say."),
      deletion: named(
        "Ask them to delete a detail",
        "One that you shared. Not possible in a QR code.",
      ),
      file: named("Hand over a file", "One person becomes its owner, as with a certificate."),
      credentialOffer: named(
        "Offer a digital credential",
        "Passes on your issuing service's link.",
      ),
      credentialRequest: named(
        "Ask to show a digital credential",
        "Passes on your verifying service's link.",
      ),
      group: named("Group", "Puts items under one heading."),
      other: named("Other item", "This item is kept as it is. Edit it in the JSON view."),
    },
  },
  de: {
    customerNumber: "Kundennummer",
    upload: named("Datei erfragen", "Die Person lädt ein PDF oder Foto hoch, etwa einen Nachweis."),
    sections: {
      personal: "Persönliche Angabe erfragen",
      morePersonal: "Weitere persönliche Angaben",
      agreement: "Einwilligung und Dokumente",
      questions: "Frage stellen",
      exchange: "Ausstellen, vorschlagen und teilen",
      more: "Weiteres",
    },
    kinds: {
      askPersonal: named("Persönliche Angabe erfragen", "Aus der Wallet der Person."),
      askOwn: named(
        "Selbst definierte Angabe erfragen",
        "Etwa eine Zählernummer. Sie bleibt bei diesem Kontakt.",
      ),
      askThirdParty: named(
        "Angabe einer anderen Organisation erfragen",
        "Etwa eine vorhandene Mitgliedsnummer.",
      ),
      askByQuery: named(
        "Mit einem Suchausdruck fragen",
        "Für Fachleute: eine IQL-Abfrage über die Angaben.",
      ),
      suggestPersonal: named(
        "Persönliche Angabe vorschlagen",
        "Die Person bestätigt oder korrigiert, was Ihnen vorliegt.",
      ),
      suggestOwn: named(
        "Selbst definierte Angabe vorschlagen",
        "Etwa einen Tarif, den die Person ändern darf.",
      ),
      givePersonal: named(
        "Persönliche Angabe ausstellen",
        "Etwa eine dienstliche E-Mail-Adresse für die Wallet.",
      ),
      giveOwn: named(
        "Kundennummer ausstellen",
        "Oder eine andere feste Angabe zwischen Ihnen beiden.",
      ),
      consent: named(
        "Einwilligung einholen",
        "Eine Erklärung, die mit ihrem Zeitpunkt gespeichert wird.",
      ),
      authentication: named(
        "Identität bestätigen lassen",
        "Für einen Login oder um eine Tür zu öffnen.",
      ),
      question: named("Frage", "Die Eingabe wird nur mit der Antwort gespeichert."),
      freeText: named("Notiz senden und Antwort erhalten", "Freitext in beide Richtungen."),
      share: named("Eigene Angabe teilen", "Etwa Name oder Anschrift Ihrer Organisation."),
      deletion: named(
        "Um Löschung einer Angabe bitten",
        "Eine, die Sie geteilt haben. Nicht per QR-Code möglich.",
      ),
      file: named("Datei übergeben", "Sie gehört dann einer Person, etwa ein Zeugnis."),
      credentialOffer: named(
        "Digitalen Nachweis anbieten",
        "Reicht den Link Ihres ausstellenden Dienstes weiter.",
      ),
      credentialRequest: named(
        "Digitalen Nachweis anfordern",
        "Reicht den Link Ihres prüfenden Dienstes weiter.",
      ),
      group: named("Gruppe", "Fasst Einträge unter einer Überschrift zusammen."),
      other: named(
        "Anderer Eintrag",
        "Dieser Eintrag bleibt, wie er ist. Bearbeiten Sie ihn in der JSON-Ansicht.",
      ),
    },
  },
});
