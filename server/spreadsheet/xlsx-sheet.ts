import { Grid, tooManyColumns, type Row } from "./grid";
import { limits } from "./reading";
import type { VisitPart, XmlVisitor } from "./xlsx-archive";
import { plainNumber, type NumberFormat } from "./xlsx-numbers";

export interface Workbook {
  visit: VisitPart;
  strings: string[];
  formats: NumberFormat[];
}

export async function readSharedStrings(visit: VisitPart, path: string): Promise<string[]> {
  const strings: string[] = [];
  const content = cellContent();
  await visit(path, {
    ...content,
    close(name) {
      content.close(name);
      if (name === "si") strings.push(content.take() ?? "");
    },
  });
  return strings;
}

export async function readSheet(workbook: Workbook, path: string) {
  const grid = new Grid();
  const content = cellContent();
  const merged: string[] = [];
  let row = { number: 0, cells: [] as string[], hidden: false };
  let cell = { column: -1, type: "n", style: 0, hasFormula: false };
  let hiddenRows = 0;

  await workbook.visit(path, {
    text: (text) => content.text(text),
    open(name, { r, t = "n", s, hidden, ref }) {
      content.open(name);
      if (name === "row") {
        row = { number: Number(r) || row.number + 1, cells: [], hidden: isTrue(hidden) };
        cell.column = -1;
      } else if (name === "c") {
        const column = r ? parseAddress(r).column : cell.column + 1;
        cell = { column, type: t, style: Number(s ?? 0), hasFormula: false };
      } else if (name === "f") cell.hasFormula = true;
      else if (name === "mergeCell" && ref) merged.push(ref);
    },
    close(name) {
      content.close(name);
      if (name === "c") {
        // A formula that no program has calculated has no value, which is not the same as empty.
        const raw = content.take();
        const text = raw === undefined && cell.hasFormula ? "#N/A" : cellText(workbook, cell, raw);
        if (text.trim() === "") return;
        if (cell.column >= limits.columns) throw tooManyColumns(row.number);
        row.cells[cell.column] = text;
      } else if (name === "row") {
        grid.add(row.number, row.cells);
        if (row.hidden && row.cells.length > 0) hiddenRows++;
      }
    },
  });
  fillMergedCells(grid.rows, merged);
  return { rows: grid.rows, hiddenRows };
}

export const isTrue = (attribute?: string) => attribute === "1" || attribute === "true";

function cellText(workbook: Workbook, cell: { type: string; style: number }, raw = ""): string {
  if (raw === "") return "";
  if (cell.type === "s") return workbook.strings[Number(raw)] ?? "#REF!";
  if (cell.type === "b") return isTrue(raw) ? "TRUE" : "FALSE";
  if (cell.type === "d") return raw.replace(/T00:00:00(\.0+)?Z?$/, "");
  if (cell.type !== "n" || !Number.isFinite(Number(raw))) return raw;
  return (workbook.formats[cell.style] ?? plainNumber)(Number(raw));
}

/** Gathers a cell's value or its runs of text, leaving out phonetic guides. */
function cellContent() {
  let gathered: string | undefined;
  let gathering = false;
  let phonetic = false;
  return {
    open(name: string) {
      if (name === "rPh") phonetic = true;
      gathering = !phonetic && (name === "t" || name === "v");
      if (gathering) gathered ??= "";
    },
    text(text: string) {
      if (gathering) gathered += text;
    },
    close(name: string) {
      if (name === "rPh") phonetic = false;
      gathering = false;
    },
    take() {
      const text = gathered?.replace(/_x([\da-f]{4})_/gi, (_, hex: string) =>
        String.fromCharCode(parseInt(hex, 16)),
      );
      gathered = undefined;
      return text;
    },
  } satisfies XmlVisitor & { take(): string | undefined };
}

/** `C7` is column 2, counted from zero, of row 7. */
function parseAddress(address: string): { column: number; row: number } {
  const [, letters = "A", digits = "0"] = /^\$?([A-Z]+)\$?(\d*)/.exec(address) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { column: column - 1, row: Number(digits) };
}

/** A value merged down several rows, such as the surname of siblings, holds for each of them. */
function fillMergedCells(rows: Row[], ranges: string[]): void {
  const indexes = new Map(rows.map((row, index) => [row.number, index]));
  for (const range of ranges) {
    const [from, to] = range.split(":").map(parseAddress);
    const first = from && indexes.get(from.row);
    if (!from || !to || first === undefined) continue;
    const value = rows[first]?.cells[from.column];
    for (let index = first + 1; value; index++) {
      const row = rows[index];
      if (!row || row.number > to.row || row.cells[from.column]) break;
      while (row.cells.length < from.column) row.cells.push("");
      row.cells[from.column] = value;
    }
  }
}
