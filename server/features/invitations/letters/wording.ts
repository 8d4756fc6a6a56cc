import { z } from "zod";
import { locales } from "@/protocol/content/locale";

/** The office's part of a letter. Every text may hold `{{Column name}}`. */
export const letterSchema = z.strictObject({
  language: z.enum(locales),
  /** The return address, in one line above the recipient's. */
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
    text: "We would like to stay in touch with you digitally. Please scan the code below with the enmeshed app, check the details that we have about you, and correct whatever has changed.\n\nYours sincerely",
    box: "PO Box",
    reference: "Our reference",
    date: "Date",
    code: "Your personal code",
    scan: "Scan it with the enmeshed app, or open the link below. It works for one person only.",
    validUntil: (date: string) => `Valid until ${date}.`,
    pinFollows: "You will receive your PIN on a separate sheet.",
    pinSubject: "Your PIN",
    pinText:
      "The app asks for this PIN when you open the personal code from our other letter. Please keep it to yourself.",
  },
  de: {
    locale: "de-DE",
    subject: "Bitte bestätigen Sie Ihre Angaben",
    greeting: (name?: string) => (name ? `Guten Tag ${name},` : "Sehr geehrte Damen und Herren,"),
    text: "wir möchten künftig digital mit Ihnen in Verbindung bleiben. Bitte scannen Sie den Code unten mit der enmeshed-App, prüfen Sie die Angaben, die uns vorliegen, und berichtigen Sie, was sich geändert hat.\n\nMit freundlichen Grüßen",
    box: "Postfach",
    reference: "Unser Zeichen",
    date: "Datum",
    code: "Ihr persönlicher Code",
    scan: "Scannen Sie ihn mit der enmeshed-App, oder öffnen Sie den Link unten. Er gilt nur für eine Person.",
    validUntil: (date: string) => `Gültig bis ${date}.`,
    pinFollows: "Ihre PIN erhalten Sie auf einem eigenen Blatt.",
    pinSubject: "Ihre PIN",
    pinText:
      "Die App fragt nach dieser PIN, wenn Sie den persönlichen Code aus unserem anderen Brief öffnen. Bitte geben Sie sie nicht weiter.",
  },
} satisfies Record<Letter["language"], object>;
