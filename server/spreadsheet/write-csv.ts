import { stringify } from "csv-stringify/sync";

export type CsvCell = string | number | null | undefined;

/** Excel splits on the list separator of its region: a comma in English, a semicolon in German. */
export type CsvSeparator = "," | ";";

/** Without it, Excel reads UTF-8 as the local code page and garbles accents. */
const BYTE_ORDER_MARK = "\uFEFF";

const STARTS_FORMULA = /^(?:[\t\r\n]|[\s"]*[=+\-@＝＋－＠])/;
/** Opened with the other separator, a file's quotes stop counting, and new cells start mid-text. */
const FORMULA_AFTER_BREAK = /([,;\t\r\n]"*)(?=[=+\-@])/g;
const LOOKS_NUMERIC = /^\d[\d\s.,:/-]*(?:e[+-]?\d+)?$/i;
const SURVIVES_EXCEL = /^(?:0|[1-9]\d{0,10}|\d{4}-\d\d-\d\d(?: \d\d:\d\d(?::\d\d)?)?)$/;

/** Text that a spreadsheet shows as it is, and never runs or reinterprets. */
function literal(text: string): string {
  // A tab keeps "01067" from becoming 1067 and the house number "1-3" from becoming a date.
  if (LOOKS_NUMERIC.test(text) && !/[\s,]-/.test(text)) {
    return SURVIVES_EXCEL.test(text) ? text : `\t${text}`;
  }
  const guarded = text.replace(FORMULA_AFTER_BREAK, "$1'");
  return STARTS_FORMULA.test(text) ? `'${guarded}` : guarded;
}

function csvLine(cells: readonly CsvCell[], separator: CsvSeparator): string {
  const spell = (cell: CsvCell) => {
    if (typeof cell !== "number") return literal(cell ?? "");
    return separator === ";" ? String(cell).replace(".", ",") : String(cell);
  };
  return stringify([cells.map(spell)], {
    delimiter: separator,
    record_delimiter: "windows",
    quoted_match: /[\s,;]/,
  });
}

/** A CSV file for Excel, line by line. The first row is its header. */
export async function* writeCsv(
  rows: AsyncIterable<readonly CsvCell[]> | Iterable<readonly CsvCell[]>,
  { separator = "," }: { separator?: CsvSeparator } = {},
): AsyncGenerator<string, void> {
  yield BYTE_ORDER_MARK;
  for await (const row of rows) yield csvLine(row, separator);
}
