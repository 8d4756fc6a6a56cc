import type { Cells, CellValue } from "@/server/spreadsheet/grid";
import { toIsoDate } from "@/server/spreadsheet/read-date";
import { currencyIn } from "@/server/spreadsheet/read-number";
import { checkHouseNo, checkStreetAndNumber, regionChecker } from "./address-checks";
import type { ColumnUse, Role } from "./column-uses";
import { damageIn, standInForWords, standInIn } from "./damage";
import { readingOf, type Recipe } from "./fill-form";
import { findings, type Finding } from "./findings";
import { hasPhoneLength } from "./phone-numbers";
import { checkPostcode } from "./postcodes";
import { dateIn } from "./read-cell";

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
    if (isDateOrTime(value) && !isProse && role !== "date") return findings.becameDate;
    if (inWords.includes(role)) {
      if (value?.type === "boolean") return findings.becameBoolean;
      if (/\p{L}\?|\?\p{L}|\?\?/u.test(text)) return findings.lostLetters;
      if (signForLetter.test(text)) return findings.garbledLetter;
      if (!/\p{L}/u.test(text)) return findings.noWord;
      const message = standInForWords(text);
      if (message) return { message };
    }
    return check(text, value, row);
  };
}

/** What other code pages and encodings leave of an accented letter: M¿ller, K÷hler, Mu¨ller, M%C3%BCller. */
const signForLetter = /[¢-©¬®¯±³¶¸¹¿÷]\p{Ll}|\p{L}"\p{Ll}|%C[3-5]%[89AB]|\\u0[01][\da-f]{2}/u;

const inWords: Role[] = ["name", "fullName", "street", "streetAndNumber", "city", "place"];

function checkFor(use: ColumnUse, recipe: Recipe, rows: readonly Cells[]): Check {
  switch (use.role) {
    case "name":
      return checkName;
    case "phone":
      return phoneChecker(rows, use.column);
    case "houseNo":
      return checkHouseNo;
    case "street":
      return (text, _, { cells }) => {
        const houseNo = cells[use.houseNoColumn ?? -1];
        return houseNo && text.endsWith(` ${houseNo}`) ? findings.houseNoTwice : undefined;
      };
    case "streetAndNumber":
      return checkStreetAndNumber;
    case "postcode":
      return (text, _, { cells }) => checkPostcode(text, use.countryOf?.(cells), recipe);
    case "city":
      return (text) => (/\d{4}/.test(text) ? findings.cityWithPostcode : undefined);
    case "country":
      return regionChecker(rows.map(({ cells }) => cells[use.column] ?? ""));
    case "date":
      return birthDateChecker(recipe, rows, use.column);
    case "number":
      return amountChecker();
    default:
      return proseChecker(use, rows);
  }
}

/** Whether more than half of a column's filled cells are of a kind. It is counted when first asked. */
function mostly(
  rows: readonly Cells[],
  column: number,
  is: (text: string, value?: CellValue) => boolean,
) {
  let answer: boolean | undefined;
  const count = () => {
    const filled = rows.filter(({ cells }) => cells[column]);
    const fitting = filled.filter(({ cells, values }) => is(cells[column] ?? "", values?.[column]));
    return fitting.length > filled.length / 2;
  };
  return () => (answer ??= count());
}

const checkName: Check = (text) => {
  if (/^[\p{L}-]+$/u.test(text)) return undefined;
  if (/\p{L}, ?(?![JS]r\b)\p{L}/u.test(text)) return findings.twoNames;
  if (/^(?:(?:Herrn?|Frau|Familie|Mrs?|Ms) |(?:Fam|Mrs?|Ms|Dr|Prof|Hr|Fr)\. ?)\p{L}/u.test(text))
    return findings.salutation;
  if (/ (?:und|and|u\.|&) |\b(?:geb\.|née) |^(?:z\. ?B\.|e\.g\.)/.test(text))
    return findings.moreThanName;
  return /[^\p{L}\p{M} '’.,-]|^[.,-]|,$/u.test(text) ? findings.oddName : undefined;
};

function phoneChecker(rows: readonly Cells[], column: number): Check {
  const hasPrefix = (text: string) => /^\(?[0+]/.test(text);
  const othersHavePrefix = mostly(rows, column, hasPrefix);
  return (text, value) => {
    const isNumber = value?.type === "number" || /^[1-9][\d.,]*(?:E\+\d+|[.,]00?)$/i.test(text);
    if (isNumber && !hasPrefix(text)) return findings.phoneAsNumber;
    // The schema names the signs that a phone number may not have.
    if (/[^\d +x#*()/[\]-]/.test(text)) return undefined;
    // North American numbers have no prefix, but begin with neither 1 nor a code of two digits.
    const isBare = /^-?[1-9]\d*$|^(?:1\d\d|[1-9]\d)[ /-]/.test(text);
    if (isBare || (!hasPrefix(text) && othersHavePrefix())) return findings.phoneWithoutZero;
    return hasPhoneLength(text) ? undefined : findings.phoneLength;
  };
}

const isDateOrTime = (value?: CellValue) => value?.type === "date" || value?.type === "time";

function proseChecker({ role, column }: ColumnUse, rows: readonly Cells[]): Check {
  const isColumnOfDates = mostly(
    rows,
    column,
    (text, value) => isDateOrTime(value) || /\d[./:-]\d+[./:-]\d|\d:\d\d/.test(text),
  );
  return (text, value) => {
    if (isDateOrTime(value) && !isColumnOfDates()) return findings.mayHaveBecomeDate;
    return role === "value" && /\p{Ll}\?\p{Ll}/u.test(text) && !/[/=]/.test(text)
      ? { ...findings.lostLetters, isDoubt: true }
      : undefined;
  };
}

/** The zero dates of Access and LibreOffice, of Excel, and of SQL Server. */
const emptyDates = ["1899-12-30", "1899-12-31", "1900-01-01", "1904-01-01", "1753-01-01"];

function birthDateChecker(recipe: Recipe, rows: readonly Cells[], column: number): Check {
  const reading = readingOf(recipe, column);
  const thisYear = reading.today.getUTCFullYear();
  const areOthersOlder = mostly(rows, column, (text, value) => {
    const date = dateIn(text, value, reading);
    return typeof date === "object" && date.year < thisYear - 2;
  });
  return (text, value) => {
    const date = dateIn(text, value, reading);
    if (typeof date !== "object") return undefined;
    if (date.year < thisYear - 120)
      return emptyDates.includes(toIsoDate(date)) ? findings.emptyDate : findings.tooLongAgo;
    if (value?.type === "date" && value.hidesYear) return findings.yearAdded;
    if (date.year === thisYear && areOthersOlder()) return findings.thisYear;
    return date.year === 1970 && date.month === 1 && date.day === 1
      ? findings.mayBeEmptyDate
      : undefined;
  };
}

function amountChecker(): Check {
  let first: string | undefined;
  return (text, value) => {
    if (value && text.endsWith("%")) return findings.percentage;
    if (/^\D*[1-9]\d{15}/.test(text)) return findings.tooManyDigits;
    const currency = currencyIn(text);
    first ??= currency;
    return currency && currency !== first ? findings.otherCurrency : undefined;
  };
}
