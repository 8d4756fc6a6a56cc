import { validateIBAN, ValidationErrorsIBAN } from "ibantools";
import { localized, type Localized } from "@/protocol/content/locale";
import type { CellValue } from "@/server/spreadsheet/grid";
import {
  optionReader,
  readBoolean,
  readCountry,
  readLanguage,
} from "@/server/spreadsheet/read-choice";
import { readDate, type DateReading } from "@/server/spreadsheet/read-date";
import { readNumber } from "@/server/spreadsheet/read-number";
import type { Reading } from "@/server/spreadsheet/reading";
import type { Binding } from "./bindings";
import { splitStreet } from "./streets";

export type Doubt = "dateOrder" | "shortYears" | "decimalMark";

/** A value, what is wrong with the cell, or the reading option that it waits for. */
export type Outcome = { value: unknown } | { problem: Localized } | { doubt: Doubt };

export type CellReading = DateReading & Pick<Reading, "decimalMark">;

const problems = {
  date: localized(
    "Is not a date. Write it as 31.12.2008 or 2008-12-31.",
    "Ist kein Datum. Schreiben Sie es als 31.12.2008 oder 2008-12-31.",
  ),
  noSuchDay: localized(
    "Names a day that its month does not have.",
    "Nennt einen Tag, den es in diesem Monat nicht gibt.",
  ),
  kosovo: localized(
    "enmeshed has no code for Kosovo. Leave this detail out for this person, or skip the row.",
    "enmeshed hat kein Kürzel für Kosovo. Lassen Sie diese Angabe bei dieser Person weg, oder überspringen Sie die Zeile.",
  ),
  stateless: localized(
    "enmeshed has no code for people without a known nationality. Leave this detail out for this person, or skip the row.",
    "enmeshed hat kein Kürzel für Staatenlose oder eine ungeklärte Staatsangehörigkeit. Lassen Sie diese Angabe bei dieser Person weg, oder überspringen Sie die Zeile.",
  ),
  twoCountries: localized(
    "Names several countries, and the field takes one.",
    "Nennt mehrere Staaten, und das Feld nimmt nur einen.",
  ),
  ibanLength: localized(
    "Has too few or too many characters for an IBAN of its country.",
    "Hat zu wenige oder zu viele Zeichen für eine IBAN dieses Landes.",
  ),
  ibanTypo: localized(
    "Has a typing error: its check digits do not fit the rest.",
    "Hat einen Tippfehler: Die Prüfziffern passen nicht zum Rest.",
  ),
  iban: localized("Is not an IBAN.", "Ist keine IBAN."),
  number: localized("Is not a number.", "Ist keine Zahl."),
  boolean: localized("Is neither yes nor no.", "Ist weder ja noch nein."),
  country: localized(
    "Does not name one country. Write its name, or a code such as DE.",
    "Nennt kein eindeutiges Land. Schreiben Sie seinen Namen oder ein Kürzel wie DE.",
  ),
  language: localized(
    "Does not name a language. Write its name, or a code such as de.",
    "Nennt keine Sprache. Schreiben Sie ihren Namen oder ein Kürzel wie de.",
  ),
  street: localized(
    "Has no house number that can be told from the street.",
    "Hat keine Hausnummer, die sich von der Straße trennen lässt.",
  ),
};

const found = (value: unknown, problem: Localized): Outcome =>
  value === undefined ? { problem } : { value };

/** The date in a cell. What the workbook stores counts, whatever it shows. */
export function dateIn(text: string, value: CellValue | undefined, reading: DateReading) {
  const isStored = value?.type === "date" || value?.type === "number";
  return readDate(isStored ? String(value.value) : text, reading);
}

/** How the text for one binding becomes its value. `value` is set where that text is one typed cell. */
export function cellReader(
  { kind, field }: Binding,
  reading: CellReading,
): (text: string, value?: CellValue) => Outcome {
  switch (kind) {
    case "date":
      return (text, value) => {
        const date = dateIn(text, value, reading);
        if (date === "noSuchDay") return { problem: problems.noSuchDay };
        if (typeof date === "string") return { doubt: date };
        return found(date && { "@type": "BirthDate", ...date }, problems.date);
      };
    case "integer":
    case "number":
      return (text, value) => {
        const number =
          value?.type === "number" ? value.value : readNumber(text, reading.decimalMark);
        return typeof number === "string" ? { doubt: number } : found(number, problems.number);
      };
    case "boolean":
      return (text, value) =>
        found(value?.type === "boolean" ? value.value : readBoolean(text), problems.boolean);
    case "country":
      return readOneCountry;
    case "language":
      return (text) => found(readLanguage(text), problems.language);
    case "choice": {
      const readOption = optionReader(field?.options ?? {});
      return (text) => ({ value: readOption(text) ?? text });
    }
    case "iban":
      return readIban;
    case "email":
      return (text) => ({ value: text.replace(/^mailto:/i, "") });
    case "street":
    case "houseNo":
      return (text) => found(splitStreet(text.replace(/,?\n/g, ", "))?.[kind], problems.street);
    default:
      return (text) => ({ value: text });
  }
}

function readOneCountry(text: string): Outcome {
  const country = readCountry(text);
  if (country) return country === "XK" ? { problem: problems.kosovo } : { value: country };
  if (/^(?:staatenlos|ungeklärt|stateless)$/i.test(text)) return { problem: problems.stateless };
  const areSeveral = text.split(/ ?[,;/+&-] ?| und | and /).every(readCountry);
  return { problem: areSeveral ? problems.twoCountries : problems.country };
}

function readIban(text: string): Outcome {
  const iban = text.toUpperCase().replace(/^IBAN:?|[\s.-]/g, "");
  if (!/^[A-Z]{2}\d\d[A-Z\d]{1,40}$/.test(iban)) return { problem: problems.iban };
  const { valid, errorCodes } = validateIBAN(iban);
  if (valid) return { value: iban };
  if (errorCodes.includes(ValidationErrorsIBAN.NoIBANCountry)) return { problem: problems.iban };
  const isCut = errorCodes.includes(ValidationErrorsIBAN.WrongBBANLength);
  return { problem: isCut ? problems.ibanLength : problems.ibanTypo };
}
