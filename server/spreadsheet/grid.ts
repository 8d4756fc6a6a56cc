import { localized } from "@/protocol/content/locale";
import { limits, tooLarge } from "./reading";

/** What a workbook stores behind the text that a cell shows. */
export type CellValue =
  | { type: "number"; value: number }
  | { type: "boolean"; value: boolean }
  /** `value` is the day in ISO 8601. */
  | { type: "date"; value: string; hidesYear?: true }
  | { type: "time" };

export interface Cells {
  /** The text that each cell shows. */
  cells: string[];
  /** By column, for the cells of a workbook that are not text. */
  values?: Record<number, CellValue | undefined>;
}

export interface Row extends Cells {
  /** The row's number as a spreadsheet program shows it, counting titles and empty rows. */
  number: number;
}

/** A row with what its file's layout says about it. */
export interface SheetRow extends Row {
  /** CSV: how many cells it has, the empty ones at its end included. */
  width?: number;
  /** CSV: the cell that holds a line break, and how many separators stand in it. */
  multiline?: { column: number; separators: number };
  /** One of its cells is merged across columns. */
  isMerged?: boolean;
  isHidden?: boolean;
}

/** How much a cell speaks for its row being the header: 1 for a usual heading, more for one that is needed. */
export type WeighHeading = (text: string) => number;

/** How many filled rows may stand above the header. */
export const headerSearchDepth = 50;

const lastSheetRow = 1_048_576;

/**
 * What a file may still yield, over all its sheets. A workbook can repeat one long text or one row
 * millions of times in a few bytes.
 */
export class Budget {
  private cells: number = limits.cells;
  private characters: number = limits.characters;

  spend(cells: number, characters: number): void {
    if ((this.cells -= cells) < 0) throw moreThan(limits.cells, "cells", "Zellen");
    if ((this.characters -= characters) < 0)
      throw moreThan(limits.characters, "characters", "Zeichen");
  }
}

/** Collects the filled rows of a sheet, and stops the reader as soon as a limit is passed. */
export class Grid {
  readonly rows: SheetRow[] = [];

  constructor(private readonly budget = new Budget()) {}

  /** `row.cells` may have holes. */
  add(row: SheetRow): void {
    const { number } = row;
    if (number > lastSheetRow) throw tooManyRows();
    const cells = Array.from(row.cells, (cell: string | undefined = "") => {
      this.budget.spend(0, cell.length);
      if (cell.length <= limits.cellLength) return cleanCell(cell);
      throw cellTooLong(number);
    });
    while (cells.at(-1) === "") cells.pop();
    if (cells.length === 0) return;

    if (cells.length > limits.columns) throw tooManyColumns(number);
    this.budget.spend(cells.length, 0);
    row.cells = cells;
    if (this.rows.push(row) > limits.rows + headerSearchDepth) throw tooManyRows();
  }
}

const moreThan = (limit: number, en: string, de: string) =>
  tooLarge(
    localized(
      `it has more than ${count(limit)} ${en}`,
      `Sie hat mehr als ${count(limit, "de")} ${de}`,
    ),
  );

export const cellTooLong = (row: number) =>
  tooLarge(
    localized(
      `row ${row} has a cell of more than ${count(limits.cellLength)} characters`,
      `Zeile ${row} hat eine Zelle mit mehr als ${count(limits.cellLength, "de")} Zeichen`,
    ),
  );
export const tooManyRows = () => moreThan(limits.rows, "rows", "Zeilen");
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
  if (!/[^!-~]/.test(text)) return text;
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
export function findHeader(rows: readonly SheetRow[], weigh: WeighHeading) {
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
