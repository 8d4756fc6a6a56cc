import type { Reading } from "./reading";

type DecimalMark = NonNullable<Reading["decimalMark"]>;

const notations: Record<DecimalMark, { pattern: RegExp; grouping: RegExp }> = {
  point: {
    pattern: /^[+-]?(\d+|[1-9]\d{0,2}([, ']\d{3})+)(\.\d+)?(E[+-]\d\d?)?$/i,
    grouping: /[, ']/g,
  },
  comma: {
    pattern: /^[+-]?(\d+|[1-9]\d{0,2}([. ']\d{3})+)(,\d+)?(E[+-]\d\d?)?$/i,
    grouping: /[. ']/g,
  },
};

const currency =
  /^(?<sign>[+-]?)(?<unit>[€$£]|EUR|Euro|CHF|USD|GBP|S?Fr\.) ?|(?<=[\d-]) ?(?<unit2>[€$£]|EUR|Euro|CHF|USD|GBP|S?Fr\.)$/i;

/** The currency sign or code that stands before or after an amount. */
export function currencyIn(cell: string): string | undefined {
  const { unit, unit2 } = currency.exec(cell)?.groups ?? {};
  const found = (unit ?? unit2)?.toUpperCase();
  return found?.startsWith("EUR") ? "€" : found;
}

function readWith(cell: string, mark: DecimalMark): number | undefined {
  const text = cell
    .normalize("NFKC")
    .replace(/[\u2212\u2013\u2014]/g, "-")
    .replaceAll("’", "'")
    .replace(currency, "$<sign>")
    .replace(/(?<=[.,])--?$/, "00")
    .replace(/^(?<sign>[+-]?)(?=[.,]\d)/, "$<sign>0");
  const { pattern, grouping } = notations[mark];
  return pattern.test(text) ? Number(text.replace(grouping, "").replace(",", ".")) : undefined;
}

/** The number in a cell, undefined if there is none, or "decimalMark" for one like `1.234`. */
export function readNumber(cell: string, mark?: DecimalMark): number | "decimalMark" | undefined {
  if (mark) return readWith(cell, mark);
  const [point, comma] = [readWith(cell, "point"), readWith(cell, "comma")];
  const differ = point !== undefined && comma !== undefined && point !== comma;
  return differ ? "decimalMark" : (point ?? comma);
}

/** The decimal mark that a number such as `12,5` proves for its column. */
export function evidentMark(cell: string): DecimalMark | undefined {
  const marks = (["point", "comma"] as const).filter((mark) => readWith(cell, mark) !== undefined);
  return marks.length === 1 ? marks[0] : undefined;
}
