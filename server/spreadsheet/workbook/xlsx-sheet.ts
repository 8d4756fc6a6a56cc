import type { Budget, SheetRow } from "../grid";
import type { VisitPart, XmlVisitor } from "./archive";
import type { NumberFormats } from "./number-formats";
import { booleanCell, SheetBuilder, type Cell } from "./sheet";

/** What all sheets of a workbook have in common. */
interface Shared {
  visit: VisitPart;
  strings: string[];
  formats: NumberFormats;
  budget: Budget;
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

export async function readSheet(shared: Shared, path: string): Promise<SheetRow[]> {
  const sheet = new SheetBuilder(shared.budget);
  const content = cellContent();
  let row = 0;
  let cell = { column: -1, type: "n", style: 0, hasFormula: false };

  await shared.visit(path, {
    text: (text) => content.text(text),
    open(name, { r, t = "n", s, hidden, ref = "" }) {
      content.open(name);
      if (name === "row") {
        row = Math.trunc(Number(r)) > 0 ? Math.trunc(Number(r)) : row + 1;
        cell.column = -1;
        if (isTrue(hidden)) sheet.hide(row);
      } else if (name === "c") {
        const column = r ? parseAddress(r).column : cell.column + 1;
        cell = { column, type: t, style: Number(s ?? 0), hasFormula: false };
      } else if (name === "f") cell.hasFormula = true;
      else if (name === "mergeCell") {
        const [from, to] = ref.split(":").map(parseAddress);
        if (from && to)
          sheet.merge({ top: from.row, bottom: to.row, left: from.column, right: to.column });
      }
    },
    close(name) {
      content.close(name);
      if (name !== "c") return;
      const raw = content.take();
      // A formula that no program has calculated has no value, which is not the same as empty.
      const isUncalculated = cell.hasFormula && (raw === undefined || (!raw && cell.type === "n"));
      if (isUncalculated) sheet.set(row, cell.column, { text: "#N/A" });
      else if (raw) sheet.set(row, cell.column, readCell(shared, cell, raw));
    },
  });
  return sheet.finish();
}

export const isTrue = (attribute?: string) => attribute === "1" || attribute === "true";

function readCell(
  shared: Shared,
  { type, style }: { type: string; style: number },
  raw: string,
): Cell {
  if (type === "s") return { text: shared.strings[Number(raw)] ?? "#REF!" };
  if (type === "b") return booleanCell(isTrue(raw));
  if (type === "d" && /^\d{4}-\d\d-\d\d/.test(raw)) {
    const text = raw.replace(/T00:00:00(\.0+)?Z?$/, "");
    return { text, value: { type: "date", value: raw.slice(0, 10) } };
  }
  const isNumber = type === "n" && raw.trim() !== "" && Number.isFinite(Number(raw));
  return isNumber ? shared.formats.cell(style, Number(raw)) : { text: raw };
}

/** Gathers a cell's value or its runs of text, leaving out phonetic guides. */
function cellContent() {
  let gathered: string | undefined;
  let gathering = false;
  let phonetic = false;
  let isInline = false;
  return {
    open(name: string) {
      if (name === "rPh") phonetic = true;
      // Some programs write a value beside an inline string. The string is what Excel shows.
      if (name === "is") [gathered, isInline] = [undefined, true];
      gathering = !phonetic && (name === "t" || (name === "v" && !isInline));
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
      [gathered, isInline] = [undefined, false];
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
