import { isValidBIC, isValidIBAN } from "ibantools";
import { countryCodes, languageCodes } from "./iso-codes";
import { localized, type Localized } from "./locale";
import type { FieldKind } from "./value-fields";

// These rules take exactly what the official Runtime takes. With a looser one a peer would lose
// the whole Message; with a stricter one we would.

const letter = "A-Za-z0-9ÄÖÜäöüß";
const longLabel = `[${letter}][${letter}-]{0,61}[${letter}]`;
const label = `(?:${longLabel}|[${letter}])`;
const atom = "[\\w!#$%&'*+/=?^`{|}~-]+";
const email = new RegExp(`^${atom}(?:\\.${atom})*@(?:${label}\\.)+${longLabel}$`);

const host = `(?:www\\.|(?!www\\.))${label}(?:\\.${label})+`;
const path = `/[${letter}/?#@!$&'()*+,;=%-]*`;
const url = new RegExp(`^(?:[A-Za-z]+://)?${host}(?::\\d+)?(?:${path})?$`);

/** Consumed one after the other, as a single expression would backtrack in cubic time. */
const linkStart = /^(?:[a-z]{3,9}:(?:\/\/)?(?:[\w;:&=+$,-]+@)?|[\w;:&=+$,-]+@|www\.)[a-z\d.-]+/i;
const linkParts = [linkStart, /^\/[\w+~%/.-]*/, /^\??[\w+=&;%@.-]*/, /^#?[\w.!/\\]*/];
const isLink = (text: string) =>
  linkStart.test(text) && linkParts.reduce((rest, part) => rest.replace(part, ""), text) === "";

export interface Format {
  test: (text: string) => boolean;
  problem: Localized;
}

function format(test: RegExp | Format["test"], en: string, de: string): Format {
  return {
    test: test instanceof RegExp ? (text) => test.test(text) : test,
    problem: localized(en, de),
  };
}

export const formats = {
  country: format(
    (text) => countryCodes.includes(text),
    'Must be a country code of two capital letters (ISO 3166-1), such as "DE".',
    'Muss ein Ländercode aus zwei Großbuchstaben sein (ISO 3166-1), etwa "DE".',
  ),
  language: format(
    (text) => languageCodes.includes(text),
    'Must be a language code of two small letters (ISO 639-1), such as "de".',
    'Muss ein Sprachcode aus zwei Kleinbuchstaben sein (ISO 639-1), etwa "de".',
  ),
  email: format(
    email,
    "Must be an email address, such as ada@example.org.",
    "Muss eine E-Mail-Adresse sein, etwa ada@example.org.",
  ),
  phone: format(
    /^[\d +x#*()/[\]-]*$/,
    "May hold only digits, spaces and + - x # * ( ) / [ ].",
    "Darf nur Ziffern, Leerzeichen und + - x # * ( ) / [ ] enthalten.",
  ),
  url: format(
    url,
    "Must be a web address, such as https://example.org/team. enmeshed allows no dot or underscore in its path.",
    "Muss eine Webadresse sein, etwa https://example.org/team. enmeshed erlaubt im Pfad weder Punkt noch Unterstrich.",
  ),
  link: format(
    isLink,
    "Must be a link, such as https://example.org/privacy. enmeshed allows no port, space or umlaut in it.",
    "Muss ein Link sein, etwa https://example.org/datenschutz. enmeshed erlaubt darin weder Port noch Leerzeichen oder Umlaut.",
  ),
  color: format(
    /^#(?:[\da-f]{3}|[\da-f]{6})$/i,
    "Must be # and 3 or 6 hexadecimal digits.",
    "Muss aus # und 3 oder 6 Hexadezimalziffern bestehen.",
  ),
  iban: format(
    (text) => isValidIBAN(text),
    "Must be a valid IBAN, without spaces.",
    "Muss eine gültige IBAN ohne Leerzeichen sein.",
  ),
  bic: format(isValidBIC, "Must be a valid BIC.", "Muss ein gültiger BIC sein."),
} satisfies Partial<Record<FieldKind, Format>>;
