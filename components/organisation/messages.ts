import { defineMessages } from "@/components/i18n/define-messages";

export const messages = defineMessages({
  en: {
    title: "Organisation",
    description:
      "Who is asking. Forms, letters, posters and emails carry this from now on; what is already out keeps what it had.",
    unnamed:
      "Without a name, people cannot tell who is asking them. Enter one before you publish a form.",
    adminsOnly: "Only an administrator can change this.",
    who: "Name and contact",
    privacy: "Privacy notice",
    privacyText: "People see it before they answer.",
    fields: {
      name: "Name",
      postalAddress: "Postal address",
      email: "Email address",
      phone: "Phone number",
      website: "Website",
      privacyNotice: "What you use their data for",
      privacyNoticeUrl: "Link to the full notice",
    },
    save: "Save",
    saved: "Saved.",
    logo: "Logo",
    logoText: "A PNG, JPEG, WebP or SVG of up to 10 MB. A square one works best on a phone.",
    chooseLogo: "Choose an image",
    removeLogo: "Remove",
    badImage: "This is no image that the browser can read, or it is larger than 10 MB.",
    noLogo: "No logo yet",
  },
  de: {
    title: "Organisation",
    description:
      "Wer hier fragt. Formulare, Briefe, Aushänge und E-Mails tragen das ab jetzt; was schon verteilt ist, bleibt, wie es war.",
    unnamed:
      "Ohne Namen erkennt niemand, wer fragt. Geben Sie ihn ein, bevor Sie ein Formular veröffentlichen.",
    adminsOnly: "Das kann nur ein Administrator ändern.",
    who: "Name und Kontakt",
    privacy: "Datenschutzhinweis",
    privacyText: "Die Personen sehen ihn, bevor sie antworten.",
    fields: {
      name: "Name",
      postalAddress: "Postanschrift",
      email: "E-Mail-Adresse",
      phone: "Telefonnummer",
      website: "Website",
      privacyNotice: "Wofür Sie die Daten verwenden",
      privacyNoticeUrl: "Link zur Datenschutzerklärung",
    },
    save: "Speichern",
    saved: "Gespeichert.",
    logo: "Logo",
    logoText:
      "PNG, JPEG, WebP oder SVG bis 10 MB. Auf dem Telefon wirkt ein quadratisches am besten.",
    chooseLogo: "Bild wählen",
    removeLogo: "Entfernen",
    badImage: "Das ist kein Bild, das der Browser lesen kann, oder es ist größer als 10 MB.",
    noLogo: "Noch kein Logo",
  },
});
