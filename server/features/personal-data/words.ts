import { localized, type Locale, type Localized } from "@/protocol/content/locale";

/** The labels of the readable export. */
export const words = {
  since: localized("Since", "Seit"),
  earlierValue: localized("Earlier value of", "Früher, vom"),
  status: localized("Status", "Stand"),
  fromUs: localized("From us", "Von uns"),
  fromYou: localized("From you", "Von Ihnen"),
  title: localized("Title", "Titel"),
  subject: localized("Subject", "Betreff"),
  text: localized("Text", "Text"),
  file: localized("A file", "Eine Datei"),
};

const waiting = localized("Waiting for an answer", "Wartet auf Antwort");
const ended = localized("Ended", "Beendet");

const statuses: Record<string, Localized> = {
  Pending: waiting,
  Open: waiting,
  DecisionRequired: waiting,
  ManualDecisionRequired: waiting,
  Draft: localized("Not sent", "Nicht gesendet"),
  Active: localized("Active", "Aktiv"),
  Accepted: localized("Answered", "Beantwortet"),
  Rejected: localized("Declined", "Abgelehnt"),
  Revoked: localized("Withdrawn", "Zurückgezogen"),
  Expired: localized("Expired", "Abgelaufen"),
  Terminated: ended,
  DeletionProposed: ended,
};

/** The status of a Relationship or a Request, in a person's words. */
export const statusText = (status: string, locale: Locale) => statuses[status]?.[locale] ?? status;

const dates = {
  en: new Intl.DateTimeFormat("en-GB", { dateStyle: "long" }),
  de: new Intl.DateTimeFormat("de-DE", { dateStyle: "long" }),
};

export const dateText = (date: Date, locale: Locale) => dates[locale].format(date);
