import { localized, type Localized } from "@/protocol/content/locale";
import type { Row } from "@/server/spreadsheet/grid";
import { readCountry } from "@/server/spreadsheet/read-choice";
import { currencyIn } from "@/server/spreadsheet/read-number";
import type { ColumnUse, Role } from "./column-uses";

/** A way of writing that has only one reading. */
interface Repair {
  /** Unset, it holds for every column, as the register and the export keep those too. */
  roles?: Role[];
  repair: (text: string, use: ColumnUse | undefined, cells: string[]) => string;
  what: Localized;
  /** The cell keeps its text, and only its field gets less. */
  isOnlyTold?: true;
}

const inAttributes: Role[] = [
  "name",
  "fullName",
  "street",
  "streetAndNumber",
  "houseNo",
  "postcode",
  "city",
  "country",
  "phone",
  "value",
];

const repairs: Repair[] = [
  {
    // How programs, Pairline's exports among them, keep a spreadsheet from changing or running a text.
    repair: (text) =>
      /['=]/.test(text)
        ? text.replace(/^="(.*)"$/s, "$1").replace(/^'(?=[\d=+@-])|(?<=[,;\n])'(?=[=+@-])/g, "")
        : text,
    what: localized(
      "signs that protect a text are left out",
      "Zeichen, die einen Text schützen, entfallen",
    ),
  },
  {
    roles: inAttributes,
    repair: (text) =>
      /[^ -_a-~]/.test(text)
        ? text
            .replace(/[\u2010-\u2015\u2212]/g, "-")
            .replace(/[‘‛ʼ′]|(?<!\p{L})‚|(?<=\p{L}|^)[´`](?=\p{L})/gu, "'")
            .replace(/[“”„‟″]/g, '"')
            .replaceAll("…", "...")
            .replace(/[\ufb00-\ufb06\uff01-\uff5e]/g, (sign) => sign.normalize("NFKC"))
        : text,
    what: localized(
      "typographic dashes, apostrophes and quotation marks become plain ones",
      "typografische Striche, Apostrophe und Anführungszeichen werden zu einfachen",
    ),
  },
  {
    roles: ["postcode"],
    repair(text, use, cells) {
      const [, prefix = "", code] = /^([A-Z]{1,3}) ?-? ?(\d{4,5})$/i.exec(text) ?? [];
      const country = use?.countryOf?.(cells);
      return code && country && readCountry(prefix) === country ? code : text;
    },
    what: localized(
      "the country before a postcode is left out",
      "das Land vor der Postleitzahl entfällt",
    ),
  },
  {
    roles: ["postcode", "houseNo"],
    repair: (text) => text.replace(/^(\d+)[.,]00?$/, "$1"),
    what: localized(
      "decimals that are zero are left out",
      "Nachkommastellen, die null sind, entfallen",
    ),
  },
  {
    roles: ["phone"],
    repair: (text) =>
      /^[0+][\d ]*(?:\.[\d ]+)+$/.test(text) && text.length > 10 ? text.replaceAll(".", " ") : text,
    what: localized(
      "dots in a phone number become spaces",
      "Punkte in Telefonnummern werden zu Leerzeichen",
    ),
  },
  {
    roles: ["phone", "houseNo"],
    repair: (text) =>
      text.replace(/^(?:Tel|Telefon|Mobil|Handy|Phone|Nr|No)\.?:? ?(?=[\d+(])/i, ""),
    what: localized("the word before a number is left out", "das Wort vor der Nummer entfällt"),
  },
  {
    roles: ["country"],
    repair: (text) => (text.endsWith(".") && readCountry(text)) || text,
    what: localized(
      "abbreviations are read as countries",
      "Abkürzungen werden als Staaten gelesen",
    ),
    isOnlyTold: true,
  },
  {
    roles: ["number"],
    repair: (text) => text.replace(/^\((\d[\d.,' ]*)\)$|^(\d(?:[\d.,' ]*\d)?)-$/, "-$1$2"),
    what: localized(
      "brackets and a minus at the end mark a negative amount",
      "Klammern und ein Minus am Ende bezeichnen einen negativen Betrag",
    ),
  },
  {
    roles: ["number"],
    repair: (text) => (currencyIn(text) ? text.replace(/^[^\d+-]+|[^\d-]+$/g, "") : text),
    what: localized("the currency is left out", "die Währung entfällt"),
    isOnlyTold: true,
  },
];

/** Makes the safe repairs in the cells themselves, and gives a note for each kind in each column. */
export function tidyCells(columns: string[], rows: Row[], uses: ColumnUse[]): Localized[] {
  return columns.flatMap((name, column) =>
    repairs.flatMap(({ roles, repair, what, isOnlyTold }) => {
      const use = uses.find((one) => one.column === column && roles?.includes(one.role));
      if (roles && !use) return [];
      let note: Localized | undefined;
      for (const { number, cells } of rows) {
        const before = cells[column] ?? "";
        const after = before && repair(before, use, cells);
        if (after === before) continue;
        if (!isOnlyTold) cells[column] = after;
        const [from, to] = [before.slice(0, 60), after.slice(0, 60)];
        note ??= localized(
          `In "${name}", ${what.en}: ${from} in row ${number} is read as ${to}.`,
          `„${name}“: ${what.de}. ${from} in Zeile ${number} wird als ${to} gelesen.`,
        );
      }
      return note ?? [];
    }),
  );
}
