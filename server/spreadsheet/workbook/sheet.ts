import {
  Grid,
  tooManyColumns,
  tooManyRows,
  type Budget,
  type CellValue,
  type SheetRow,
} from "../grid";
import { limits } from "../reading";

export interface Cell {
  text: string;
  value?: CellValue;
}

/** Rows count from 1, and columns from 0. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** What the reader of each format gives. A sheet is read only when it is asked for. */
export interface Workbook {
  format: "xlsx" | "ods" | "xls";
  date1904: boolean;
  sheets: { name: string; isHidden: boolean; read(): Promise<SheetRow[]> | SheetRow[] }[];
}

export const booleanCell = (value: boolean): Cell => ({
  text: value ? "TRUE" : "FALSE",
  value: { type: "boolean", value },
});

/** Gathers a sheet's cells, in any order. */
export class SheetBuilder {
  private readonly rows = new Map<number, SheetRow>();
  private readonly hidden = new Set<number>();
  private readonly merged: Range[] = [];

  constructor(private readonly budget: Budget) {}

  set(number: number, column: number, { text, value }: Cell): void {
    this.budget.spend(0, text.length);
    if (text.trim() === "") return;
    if (column >= limits.columns) throw tooManyColumns(number);
    const row = this.rows.get(number) ?? { number, cells: [] };
    this.budget.spend(Math.max(1, column + 1 - row.cells.length), 0);
    if (this.rows.set(number, row).size > 2 * limits.rows) throw tooManyRows();
    row.cells[column] = text;
    if (value) (row.values ??= {})[column] = value;
  }

  hide(number: number): void {
    this.hidden.add(number);
  }

  merge(range: Range): void {
    this.merged.push(range);
  }

  finish(): SheetRow[] {
    const grid = new Grid();
    for (const row of [...this.rows.values()].sort((a, b) => a.number - b.number)) {
      row.isHidden = this.hidden.has(row.number);
      grid.add(row);
    }
    const indexes = new Map(grid.rows.map((row, index) => [row.number, index]));
    for (const range of this.merged) this.fill(grid.rows, indexes.get(range.top), range);
    return grid.rows;
  }

  /** A value merged down several rows, such as the surname of siblings, holds for each of them. */
  private fill(rows: SheetRow[], first: number | undefined, { bottom, left, right }: Range): void {
    const source = rows[first ?? -1];
    const text = source?.cells[left];
    if (first === undefined || !source || !text) return;
    if (right > left) source.isMerged = true;
    const value = source.values?.[left];
    for (let index = first + 1; ; index++) {
      const row = rows[index];
      if (!row || row.number > bottom || row.cells[left]) return;
      this.budget.spend(Math.max(1, left + 1 - row.cells.length), text.length);
      while (row.cells.length < left) row.cells.push("");
      row.cells[left] = text;
      if (value) (row.values ??= {})[left] = value;
    }
  }
}
