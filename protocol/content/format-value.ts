import { z } from "zod";
import type { Locale } from "./locale";
import type { ValueField } from "./value-fields";
import { valueTypes, type AttributeValue } from "./value-types";

function perLocale<T>(create: (locale: string) => T): Record<Locale, T> {
  return { en: create("en-GB"), de: create("de-DE") };
}

const countries = perLocale((locale) => new Intl.DisplayNames(locale, { type: "region" }));
const languages = perLocale((locale) => new Intl.DisplayNames(locale, { type: "language" }));
const dates = perLocale(
  (locale) => new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" }),
);
const numbers = perLocale(
  (locale) => new Intl.NumberFormat(locale, { useGrouping: false, maximumFractionDigits: 20 }),
);
const yes = { en: "Yes", de: "Ja" };
const deletedOn = { en: "Deleted on", de: "Gelöscht am" };
const notVerified = { en: "not verified", de: "nicht geprüft" };
const no = { en: "No", de: "Nein" };

export const countryName = (code: string, locale: Locale) => countries[locale].of(code) ?? code;
export const languageName = (code: string, locale: Locale) => languages[locale].of(code) ?? code;

/** One field of a valid value, as a person reads it. */
export function formatField(field: ValueField, content: unknown, locale: Locale): string {
  if (content === undefined) return "";
  if (field.kind === "json") return JSON.stringify(content);
  if (typeof content === "boolean") return (content ? yes : no)[locale];
  if (typeof content === "number") return numbers[locale].format(content);
  if (typeof content !== "string") return "";
  if (field.kind === "country") return countryName(content, locale);
  if (field.kind === "language") return languageName(content, locale);
  if (field.kind === "iban") return content.replace(/.{4}(?!$)/g, "$& ");
  return field.options?.[content]?.[locale] ?? content;
}

/** A valid value on one line: "10 December 1815", "Ada Lovelace, Hauptstraße 1, 10115 Berlin". */
export function formatValue(value: AttributeValue, locale: Locale): string {
  // Where a deleted Attribute is quoted, its value keeps only its type and title, and gains this date.
  if ("deletedAt" in value && typeof value.deletedAt === "string")
    return `${deletedOn[locale]} ${dates[locale].format(new Date(value.deletedAt))}`;
  if (value["@type"] === "BirthDate") {
    return dates[locale].format(new Date(0).setUTCFullYear(value.year, value.month - 1, value.day));
  }
  if (value["@type"] === "VerifiableCredential") {
    const name = credentialName(value.displayInformation, locale) || value.type;
    return `${name?.slice(0, 200) || valueLabel(value, locale)} (${notVerified[locale]})`;
  }
  const { fields, line = Object.keys(fields).map((name) => [name]) } = valueTypes[value["@type"]];
  const contents: Record<string, unknown> = { ...value };
  const format = (name: string) =>
    fields[name] && formatField(fields[name], contents[name], locale);
  return line
    .map((group) => group.map(format).filter(Boolean).join(" "))
    .filter(Boolean)
    .join(", ");
}

const displaysSchema = z.array(z.object({ name: z.string(), locale: z.string() }).partial());

/** The name that a credential gives itself. Nothing in Pairline checks its signature. */
function credentialName(displayInformation: unknown, locale: Locale): string | undefined {
  const displays = displaysSchema.safeParse(displayInformation).data ?? [];
  return (displays.find((entry) => entry.locale?.startsWith(locale)) ?? displays[0])?.name;
}

/** What to call a value: its own title, or else the label of its type. */
export function valueLabel(value: AttributeValue, locale: Locale): string {
  return ("title" in value && value.title) || valueTypes[value["@type"]].label[locale];
}
