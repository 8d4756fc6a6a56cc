import { localized, type Localized } from "@/protocol/content/locale";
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

export type Doubt = "dateOrder" | "shortYears" | "decimalMark";

/** A value, what is wrong with the cell, or the reading option that it waits for. */
export type Outcome = { value: unknown } | { problem: Localized } | { doubt: Doubt };

export type CellReading = DateReading & Pick<Reading, "decimalMark">;

const problems = {
  date: localized(
    "Is not a date. Write it as 31.12.2008 or 2008-12-31.",
    "Ist kein Datum. Schreiben Sie es als 31.12.2008 oder 2008-12-31.",
  ),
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

/** What a spreadsheet program leaves in a cell in place of its value. */
const damages: [RegExp, Localized][] = [
  [
    /^#(?:#+|N\/A|NV|(?:REF|BEZUG|VALUE|WERT|NUM|ZAHL|NULL|DIV\/0|SPILL|CALC)!|NAME\?)$/,
    localized("Is the error of a formula, not a value.", "Ist der Fehler einer Formel, kein Wert."),
  ],
  [
    /^\d(?:[.,]\d+)?E\+(?:1[1-9]|[2-9]\d)$/,
    localized(
      "Is a long number that the spreadsheet has shortened. Format the column as text.",
      "Ist eine lange Zahl, die die Tabellenkalkulation gekürzt hat. Formatieren Sie die Spalte als Text.",
    ),
  ],
  [
    /Ã[¡-¿Ÿœ„–]/,
    localized(
      "Has garbled accents from an earlier import.",
      "Hat verstümmelte Umlaute aus einem früheren Import.",
    ),
  ],
];

export const damageIn = (cell: string) => damages.find(([sign]) => sign.test(cell))?.[1];

const houseNumber = String.raw`\d+(?: ?[a-z])?(?: ?[-/] ?\d+(?: ?[a-z])?)*`;
const streetNotations = [
  new RegExp(String.raw`^(?<street>.*?\p{L}(?:\.|(?=[ ,])))[ ,]*(?<houseNo>${houseNumber})$`, "iu"),
  new RegExp(String.raw`^(?<houseNo>\d+[a-z]?(?:-\d+)?),? (?<street>\p{L}\D+)$`, "iu"),
];

const found = (value: unknown, problem: Localized): Outcome =>
  value === undefined ? { problem } : { value };

/** How the text for one binding becomes its value. */
export function cellReader(
  { kind, field }: Binding,
  reading: CellReading,
): (text: string) => Outcome {
  switch (kind) {
    case "date":
      return (text) => {
        const date = readDate(text, reading);
        if (typeof date === "string") return { doubt: date };
        return found(date && { "@type": "BirthDate", ...date }, problems.date);
      };
    case "integer":
    case "number":
      return (text) => {
        const number = readNumber(text, reading.decimalMark);
        return typeof number === "string" ? { doubt: number } : found(number, problems.number);
      };
    case "boolean":
      return (text) => found(readBoolean(text), problems.boolean);
    case "country":
      return (text) => found(readCountry(text), problems.country);
    case "language":
      return (text) => found(readLanguage(text), problems.language);
    case "choice": {
      const readOption = optionReader(field?.options ?? {});
      return (text) => ({ value: readOption(text) ?? text });
    }
    case "iban":
      return (text) => ({ value: text.replaceAll(" ", "").toUpperCase() });
    case "street":
    case "houseNo":
      return (text) => {
        const notation =
          text.length <= 200 ? streetNotations.find((one) => one.test(text)) : undefined;
        return found(notation?.exec(text)?.groups?.[kind], problems.street);
      };
    default:
      return (text) => ({ value: text });
  }
}
