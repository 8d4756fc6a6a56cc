import { localized } from "@/protocol/content/locale";
import { limits, tooLarge } from "./reading";

export interface Row {
  /** The row's number as a spreadsheet program shows it, counting titles and empty rows. */
  number: number;
  cells: string[];
}

/** How much a cell speaks for its row being the header: 1 for a usual heading, more for one that is needed. */
export type WeighHeading = (text: string) => number;

/** How many filled rows may stand above the header. */
export const headerSearchDepth = 50;

const lastSheetRow = 1_048_576;

/** Collects the filled rows of a sheet, and stops the reader as soon as a limit is passed. */
export class Grid {
  readonly rows: Row[] = [];
  private cellCount = 0;

  add(number: number, rawCells: readonly (string | undefined)[]): void {
    if (number > lastSheetRow) throw tooManyRows();
    const cells = Array.from(rawCells, (cell = "") => {
      if (cell.length <= limits.cellLength) return cleanCell(cell);
      throw tooLarge(
        localized(
          `row ${number} has a cell of more than ${count(limits.cellLength)} characters`,
          `Zeile ${number} hat eine Zelle mit mehr als ${count(limits.cellLength, "de")} Zeichen`,
        ),
      );
    });
    while (cells.at(-1) === "") cells.pop();
    if (cells.length === 0) return;

    this.cellCount += cells.length;
    if (cells.length > limits.columns) throw tooManyColumns(number);
    if (this.cellCount > limits.cells)
      throw tooLarge(
        localized(
          `it has more than ${count(limits.cells)} cells`,
          `Sie hat mehr als ${count(limits.cells, "de")} Zellen`,
        ),
      );
    if (this.rows.push({ number, cells }) > limits.rows + headerSearchDepth) throw tooManyRows();
  }
}

export const tooManyRows = () =>
  tooLarge(
    localized(
      `it has more than ${count(limits.rows)} rows`,
      `Sie hat mehr als ${count(limits.rows, "de")} Zeilen`,
    ),
  );
export const tooManyColumns = (row: number) =>
  tooLarge(
    localized(
      `row ${row} has more than ${limits.columns} columns`,
      `Zeile ${row} hat mehr als ${limits.columns} Spalten`,
    ),
  );

const count = (value: number, locale = "en") => value.toLocaleString(locale);

/** Removes what nobody sees in a spreadsheet, and composes accents as enmeshed expects them. */
export function cleanCell(text: string): string {
  return text
    .replace(/[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[^\S\n]+/g, " ")
    .trim()
    .normalize("NFC");
}

/** Headings are the same whatever their letter case, spacing and underscores. */
export function headingKey(heading: string): string {
  return heading
    .normalize("NFKC")
    .toUpperCase()
    .toLowerCase()
    .replace(/[\s_-]+/g, "");
}

/** Ignores case, accents and punctuation, and takes `oe` for `ö`. */
export function looseKey(text: string): string {
  return text
    .toLowerCase()
    .replaceAll("ß", "ss")
    .replaceAll("&", "and")
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/([aou])e/g, "$1");
}

/**
 * The header is the first row whose cells speak most for it. One common word is not enough, as it
 * may be somebody's answer; then it is the first row as wide as most are, since a title is narrower.
 */
export function findHeader(rows: readonly Row[], weigh: WeighHeading) {
  const top = rows.slice(0, headerSearchDepth).map((row) => ({
    row,
    width: row.cells.filter(Boolean).length,
    weight: [...new Set(row.cells)].reduce((sum, cell) => sum + weigh(cell), 0),
  }));
  const most = Math.max(...top.map(({ weight }) => weight));
  const widths = top.map(({ width }) => width).sort((a, b) => a - b);
  const usualWidth = widths[Math.floor(widths.length / 2)] ?? 0;
  const [first] = top;
  const isClear = most > 1 || (most === 1 && first?.weight === 1);
  return top.find(({ weight, width }) => (isClear ? weight === most : width >= usualWidth));
}
