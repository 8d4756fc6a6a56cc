import { z } from "zod";
import { locales } from "@/protocol/content/locale";

/** The office's part of a letter. Every text may hold `{{Column name}}`. */
export const letterSchema = z.strictObject({
  language: z.enum(locales),
  /** The return address, in one line above the recipient's. Empty, it is the organisation's. */
  sender: z.string().max(200),
  address: z.string().max(500),
  subject: z.string().max(200),
  text: z.string().max(5000),
});
export type Letter = z.infer<typeof letterSchema>;

export const wording = {
  en: {
    locale: "en-GB",
    subject: "Please confirm your details",
    greeting: (name?: string) => (name ? `Dear ${name},` : "Dear Sir or Madam,"),
    text: "Please answer a short form for us online. It takes only a few minutes. Where we already have details about you, you only need to check them and correct whatever has changed.",
    closing: "Yours sincerely",
    box: "PO Box",
    reference: "Our reference",
    date: "Date",
    heading: "How to answer",
    inBrowser: {
      first:
        "Point your phone's camera at the code, and tap the link that appears. You need no app and no account.",
      second: "The form opens in your browser.",
      typeLink: "No camera? Type this link into a browser:",
      openLink: "Open your personal link to answer. You need no app and no account:",
    },
    inApp: {
      first: "Install the free enmeshed app on your phone, and open it.",
      second: "Scan the code with the app.",
      typeLink: "Or open this link on the phone that has the app:",
      openLink: "Install the free enmeshed app on your phone, and open your personal link there:",
    },
    enterPin: "Enter your PIN.",
    third: "Check your details, fill in what is missing, and send the form.",
    answerBy: (date: string) => `Please answer by ${date}.`,
    personal: "The code is yours alone, so please do not pass it on.",
    pinFollows: "You will receive your PIN separately.",
    help: (ways: string[]) =>
      ways.length > 0
        ? `Do you need help, or cannot answer online? Contact us: ${ways.join(" or ")}`
        : "If you need help, or cannot answer online, please contact us.",
    privacy: "Privacy",
    pinSubject: "Your PIN",
    pinText:
      "You are asked for this PIN when you open the personal code that we have sent you. Please keep it to yourself.",
  },
  de: {
    locale: "de-DE",
    subject: "Bitte bestätigen Sie Ihre Angaben",
    greeting: (name?: string) => (name ? `Guten Tag ${name},` : "Sehr geehrte Damen und Herren,"),
    text: "bitte beantworten Sie für uns online ein kurzes Formular. Das dauert nur wenige Minuten. Angaben, die uns schon vorliegen, brauchen Sie nur zu prüfen und bei Bedarf zu berichtigen.",
    closing: "Mit freundlichen Grüßen",
    box: "Postfach",
    reference: "Unser Zeichen",
    date: "Datum",
    heading: "So antworten Sie",
    inBrowser: {
      first:
        "Richten Sie die Kamera Ihres Handys auf den Code, und tippen Sie auf den Link. Sie brauchen keine App und kein Konto.",
      second: "Das Formular öffnet sich im Browser.",
      typeLink: "Keine Kamera? Geben Sie diesen Link in einen Browser ein:",
      openLink:
        "Öffnen Sie zum Antworten Ihren persönlichen Link. Sie brauchen keine App und kein Konto:",
    },
    inApp: {
      first: "Installieren Sie die kostenlose enmeshed-App auf Ihrem Handy, und öffnen Sie sie.",
      second: "Scannen Sie den Code mit der App.",
      typeLink: "Oder öffnen Sie diesen Link auf dem Handy mit der App:",
      openLink:
        "Installieren Sie die kostenlose enmeshed-App auf Ihrem Handy, und öffnen Sie dort Ihren persönlichen Link:",
    },
    enterPin: "Geben Sie Ihre PIN ein.",
    third: "Prüfen und ergänzen Sie Ihre Angaben, und senden Sie sie ab.",
    answerBy: (date: string) => `Bitte antworten Sie bis zum ${date}.`,
    personal: "Der Code gilt nur für Sie. Bitte geben Sie ihn nicht weiter.",
    pinFollows: "Ihre PIN erhalten Sie gesondert.",
    help: (ways: string[]) =>
      ways.length > 0
        ? `Sie brauchen Hilfe oder können nicht online antworten? Sie erreichen uns unter ${ways.join(" oder ")}`
        : "Wenn Sie Hilfe brauchen oder nicht online antworten können, wenden Sie sich bitte an uns.",
    privacy: "Datenschutz",
    pinSubject: "Ihre PIN",
    pinText:
      "Nach dieser PIN werden Sie gefragt, wenn Sie den persönlichen Code öffnen, den wir Ihnen geschickt haben. Bitte geben Sie sie nicht weiter.",
  },
} satisfies Record<Letter["language"], object>;
