import type { Cells, CellValue } from "@/server/spreadsheet/grid";
import { readCountry } from "@/server/spreadsheet/read-choice";
import { toIsoDate } from "@/server/spreadsheet/read-date";
import { currencyIn } from "@/server/spreadsheet/read-number";
import type { ColumnUse, Role } from "./column-uses";
import { damageIn, standInIn } from "./damage";
import { readingOf, type Recipe } from "./fill-form";
import { findings, type Finding } from "./findings";
import { hasPhoneLength } from "./phone-numbers";
import { checkPostcode } from "./postcodes";
import { dateIn } from "./read-cell";
import { splitStreet } from "./streets";

type Check = (text: string, value: CellValue | undefined, row: Cells) => Finding | undefined;

/**
 * Checks a column's cells for what the form's schema would let pass although nobody meant it.
 * `rows` is the whole list, as some cells are doubtful only beside the others.
 */
export function cellChecker(use: ColumnUse, recipe: Recipe, rows: readonly Cells[]) {
  const { column, role } = use;
  const check = checkFor(use, recipe, rows);
  const isProse = role === "text" || role === "value";

  return (row: Cells): Finding | undefined => {
    const text = row.cells[column];
    if (!text) return undefined;
    const value = row.values?.[column];
    const damage = role === "number" && value ? undefined : damageIn(text);
    if (damage) return { message: damage };
    // In a remark, a dash may be just what is meant.
    const standIn = role === "text" ? undefined : standInIn(text);
    if (standIn) return { message: standIn, ...(isProse && { isDoubt: true }) };
    const isTime = value?.type === "date" || value?.type === "time";
    if (isTime && !isProse && role !== "date") return findings.becameDate;
    if (inWords.includes(role)) {
      if (value?.type === "boolean") return findings.becameBoolean;
      if (/\p{L}\?|\?\p{L}|\?\?/u.test(text)) return findings.lostLetters;
      if (!/\p{L}/u.test(text)) return findings.noWord;
    }
    return check(text, value, row);
  };
}

const inWords: Role[] = ["name", "fullName", "street", "streetAndNumber", "city", "place"];

function checkFor(use: ColumnUse, recipe: Recipe, rows: readonly Cells[]): Check {
  switch (use.role) {
    case "name":
      return checkName;
    case "phone":
      return checkPhone;
    case "houseNo":
      return checkHouseNo;
    case "street":
      return (text, _, { cells }) => {
        const houseNo = cells[use.houseNoColumn ?? -1];
        return houseNo && text.endsWith(` ${houseNo}`) ? findings.houseNoTwice : undefined;
      };
    case "streetAndNumber":
      return (text) =>
        /\d\D+\d/.test(text) &&
        /\p{L}{3}\.? \d+ ?\p{L}?(?:[ ,]+\p{L}|$)/u.test(splitStreet(text)?.street ?? "")
          ? findings.twoNumbers
          : undefined;
    case "postcode":
      return (text, _, { cells }) => checkPostcode(text, use.countryOf?.(cells), recipe);
    case "city":
      return (text) => (/^\d{4}/.test(text) ? findings.cityWithPostcode : undefined);
    case "country":
      return regionChecker(rows.map(({ cells }) => cells[use.column] ?? ""));
    case "date":
      return birthDateChecker(recipe, use.column);
    case "number":
      return amountChecker();
    default:
      return (text) =>
        use.role === "value" && /\p{Ll}\?\p{Ll}/u.test(text) && !/[/=]/.test(text)
          ? { ...findings.lostLetters, isDoubt: true }
          : undefined;
  }
}

const checkName: Check = (text) => {
  if (/\p{L}, ?(?![JS]r\b)\p{L}/u.test(text)) return findings.twoNames;
  if (/^(?:Herrn?|Frau|Familie|Fam\.|Mrs?\.?|Ms\.?) \p{L}/u.test(text)) return findings.salutation;
  return /[\d@;:_*+/\\|<>=()[\]{}!#\n]/.test(text) ? findings.oddName : undefined;
};

const checkPhone: Check = (text, value) => {
  if (value?.type === "number" && !/^\(?[0+]/.test(text)) return findings.phoneAsNumber;
  if (/^-?[1-9]\d*$/.test(text)) return findings.phoneWithoutZero;
  // The schema names the signs that a phone number may not have.
  return /[^\d +x#*()/[\]-]/.test(text) || hasPhoneLength(text) ? undefined : findings.phoneLength;
};

/** What a house number looks like once a spreadsheet has taken it for a date and saved it as text. */
const formerDate =
  /^\d\d?\.? ?-?(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])|^\p{L}{3}[ -]\d\d$|^\d\d?\.\d\d?\.\d{2,4}$|^\d\d?\/\d\d?\/\d{4}$|^\d{4}-\d\d-\d\d|^\d\d?:\d\d|^[34]\d{4}$|^0[.,]\d{3}/iu;

const checkHouseNo: Check = (text) => {
  if (formerDate.test(text)) return findings.becameDate;
  return /^0+$|^-|^\d+[.,]\d+$|^\D+$|^\p{L}{4}/u.test(text) ? findings.oddHouseNo : undefined;
};

const germanStates = "BW BY BE BB HB HH HE MV NI NW NRW RP SL SN ST SH TH".split(" ");
const cantons =
  "AG AI AR BE BL BS FR GE GL GR JU LU NE NW OW SG SH SO SZ TG TI UR VD VS ZG ZH".split(" ");

/** A column called "Land" may hold BY and SN for Bavaria and Saxony, not for Belarus and Senegal. */
function regionChecker(cells: string[]): Check {
  const codes = [...new Set(cells)].filter(Boolean).map((code) => code.toUpperCase());
  const areAll = (regions: string[]) => codes.every((code) => regions.includes(code));
  const isCertain =
    (areAll(germanStates) && codes.length > 1) ||
    (areAll(cantons) && codes.some((code) => !readCountry(code)));
  if (isCertain) return () => findings.region;
  return () => (areAll(germanStates) && codes[0] !== "BE" ? findings.mayBeRegion : undefined);
}

/** The zero dates of Access and LibreOffice, of Excel, and of SQL Server. */
const emptyDates = ["1899-12-30", "1899-12-31", "1900-01-01", "1904-01-01", "1753-01-01"];

function birthDateChecker(recipe: Recipe, column: number): Check {
  const reading = readingOf(recipe, column);
  const earliestYear = reading.today.getUTCFullYear() - 120;
  return (text, value) => {
    const date = dateIn(text, value, reading);
    if (typeof date !== "object") return undefined;
    if (date.year < earliestYear)
      return emptyDates.includes(toIsoDate(date)) ? findings.emptyDate : findings.tooLongAgo;
    return value?.type === "date" && value.hidesYear ? findings.yearAdded : undefined;
  };
}

function amountChecker(): Check {
  let first: string | undefined;
  return (text, value) => {
    if (value && text.endsWith("%")) return findings.percentage;
    const currency = currencyIn(text);
    first ??= currency;
    return currency && currency !== first ? findings.otherCurrency : undefined;
  };
}
