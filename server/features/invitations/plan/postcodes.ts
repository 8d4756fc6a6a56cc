import { countryName } from "@/protocol/content/format-value";
import { localized } from "@/protocol/content/locale";
import type { Cells, Row } from "@/server/spreadsheet/grid";
import type { Question } from "@/server/spreadsheet/reading";
import type { ColumnUse } from "./column-uses";
import type { Recipe } from "./fill-form";
import type { Finding } from "./findings";
import { questionAbout } from "./questions";

/** Countries whose postcodes have five digits and may begin with a zero. */
const fiveDigits = ["DE", "ES", "FI", "FR", "IT", "MX", "TR", "UA", "US"];

export const hasFiveDigitPostcodes = (country = "") => fiveDigits.includes(country);

const formats: [countries: string, RegExp][] = [
  ["DE", /^(?!00)\d{5}$/],
  ["ES FI FR IT MX TR UA HR", /^\d{5}$/],
  ["AT CH LI BE DK HU LU SI NO BG AU", /^\d{4}$/],
  ["CZ SK SE GR", /^\d{3} ?\d\d$/],
  ["NL", /^\d{4} ?[A-Z]{2}$/i],
  ["PL", /^\d\d-?\d{3}$/],
  ["PT", /^\d{4}(?:-\d{3})?$/],
  ["RO RU", /^\d{6}$/],
  ["US", /^\d{5}(?:-\d{4})?$/],
  ["GB", /^[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}$/i],
];
const formatOf = new Map(
  formats.flatMap(([countries, format]) => countries.split(" ").map((code) => [code, format])),
);

const lostZero: Finding = {
  message: localized(
    "Has a postcode that is one digit short, and may have lost its leading zero.",
    "Hat eine Postleitzahl, der eine Ziffer fehlt, vielleicht die führende Null.",
  ),
};

const otherLength: Finding = {
  message: localized(
    "Has a postcode that has not five digits, as the others have.",
    "Hat eine Postleitzahl, die nicht fünf Ziffern hat wie die übrigen.",
  ),
  isDoubt: true,
};

const isShort = (text: string, country: string | undefined, recipe: Recipe) =>
  /^[1-9]\d{3}$/.test(text) &&
  (country ? hasFiveDigitPostcodes(country) : recipe.hasFiveDigitPostcodes);

export function checkPostcode(
  text: string,
  country: string | undefined,
  recipe: Recipe,
): Finding | undefined {
  if (isShort(text, country, recipe)) return recipe.keepsShortPostcodes ? undefined : lostZero;
  if (!country && recipe.hasFiveDigitPostcodes && /^(?!\d{5}$)\d+$/.test(text)) return otherLength;
  const format = formatOf.get(country ?? "");
  if (format ? format.test(text) : /^(?=.*\d)[A-Z\d][A-Z\d -]{2,9}$/i.test(text)) return undefined;
  if (!country || !format)
    return {
      message: localized(
        "Does not look like a postcode.",
        "Sieht nicht wie eine Postleitzahl aus.",
      ),
      isDoubt: true,
    };
  return {
    message: localized(
      `Is not a postcode of ${countryName(country, "en")}.`,
      `Ist keine Postleitzahl des Landes ${countryName(country, "de")}.`,
    ),
  };
}

/** Where no column names the country, a short postcode stands out only among longer ones. */
export function mostHaveFiveDigits(rows: readonly Cells[], textOf: (cells: string[]) => string) {
  const lengths = rows.map(
    ({ cells }) => /\b\d{4,5}\b(?!.*\b\d{4,5}\b)/s.exec(textOf(cells).slice(0, 500))?.[0].length,
  );
  const countOf = (length: number) => lengths.filter((one) => one === length).length;
  return countOf(5) > 0 && countOf(5) >= countOf(4) / 2;
}

/**
 * A spreadsheet turns `01067` into 1067. This asks about such postcodes or, with `pad`, restores the
 * zero in the cells themselves, so that form and letter both have it.
 */
export function settlePostcodes(
  rows: Row[],
  uses: ColumnUse[],
  recipe: Recipe,
  pad: boolean,
): Question[] {
  if (recipe.keepsShortPostcodes) return [];
  for (const { column, countryOf } of uses.filter(({ role }) => role === "postcode")) {
    for (const { number, cells } of rows) {
      const example = cells[column] ?? "";
      if (!isShort(example, countryOf?.(cells), recipe)) continue;
      const where = { row: number, column: recipe.columns[column] ?? "", example };
      if (!pad) return [questionAbout("shortPostcodes", where, new Date(recipe.today))];
      cells[column] = `0${example}`;
    }
  }
  return [];
}

export const isLostZero = ({ message }: Finding) => message === lostZero.message;
