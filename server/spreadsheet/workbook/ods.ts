import type { Locale } from "@/protocol/content/locale";
import { Budget, cellTooLong } from "../grid";
import { hasPassword, limits, noSpreadsheet } from "../reading";
import type { VisitPart, XmlVisitor } from "./archive";
import { numberCell } from "./number-formats";
import { booleanCell, SheetBuilder, type Cell, type Workbook } from "./sheet";

type Attributes = Record<string, string | undefined>;

/** OpenDocument 1.3. A cell carries the text that it shows, so no number format is needed. */
export async function openOds(visit: VisitPart, locale: Locale): Promise<Workbook> {
  await visit("META-INF/manifest.xml", {
    open(name) {
      if (name === "encryption-data") throw hasPassword();
    },
  });

  const budget = new Budget();
  const sheets: Workbook["sheets"] = [];
  const hiddenStyles = new Set<string | undefined>();
  let style: string | undefined;
  let isSpreadsheet = false;
  let table: ReturnType<typeof tableVisitor> | undefined;

  await visit("content.xml", {
    open(name, attributes) {
      if (table) table.open(name, attributes);
      else if (name === "spreadsheet") isSpreadsheet = true;
      else if (name === "style") style = attributes["style:name"];
      else if (name === "table-properties" && attributes["table:display"] === "false")
        hiddenStyles.add(style);
      else if (name === "table" && isSpreadsheet) {
        const sheet = new SheetBuilder(budget);
        table = tableVisitor(sheet, locale);
        sheets.push({
          name: attributes["table:name"] ?? "",
          isHidden: hiddenStyles.has(attributes["table:style-name"]),
          read: () => sheet.finish(),
        });
      }
    },
    text: (text) => table?.text(text),
    close(name) {
      if (name === "table") table = undefined;
      table?.close(name);
    },
  });
  if (!isSpreadsheet)
    throw noSpreadsheet(
      "an OpenDocument text or drawing",
      "ein OpenDocument-Text oder eine Zeichnung",
    );
  return { format: "ods", date1904: false, sheets };
}

const countIn = (attribute?: string) => Math.max(1, Math.trunc(Number(attribute)) || 1);

function tableVisitor(sheet: SheetBuilder, locale: Locale) {
  let row = { number: 1, repeats: 0, isHidden: false };
  let filled: { column: number; repeats: number; cell: Cell }[] = [];
  let column = 0;
  let cell: Attributes = {};
  let paragraphs: string[] = [];
  // How deep the reader is inside the cell, and inside something that the cell does not show.
  let [depth, asideDepth] = [0, 0];

  function write(text: string) {
    if (depth < 2 || asideDepth > 0) return;
    const paragraph = (paragraphs.pop() ?? "") + text;
    if (paragraph.length > limits.cellLength) throw cellTooLong(row.number);
    paragraphs.push(paragraph);
  }

  function openInCell(name: string) {
    depth++;
    // Comments, pictures and shapes stand beside the paragraphs.
    if (asideDepth > 0 || (depth === 2 && name !== "p") || name === "annotation") asideDepth++;
    else if (depth === 2) paragraphs.push("");
    else if (name === "s" || name === "tab") write(" ");
    else if (name === "line-break") write("\n");
  }

  function closeCell(isCovered: boolean) {
    const repeats = countIn(cell["table:number-columns-repeated"]);
    const read = isCovered ? undefined : readCell(cell, paragraphs.join("\n"), locale);
    if (read?.text.trim()) {
      filled.push({ column, repeats, cell: read });
      const bottom = row.number + countIn(cell["table:number-rows-spanned"]) - 1;
      const right = column + countIn(cell["table:number-columns-spanned"]) - 1;
      if (bottom > row.number || right > column)
        sheet.merge({ top: row.number, bottom, left: column, right });
    }
    column += repeats;
  }

  /** An empty row is repeated a million times to fill the sheet, and costs nothing here. */
  function closeRow() {
    for (let copy = 0; filled.length > 0 && copy < row.repeats; copy++) {
      for (const { column, repeats, cell } of filled)
        for (let step = 0; step < repeats; step++)
          sheet.set(row.number + copy, column + step, cell);
      if (row.isHidden) sheet.hide(row.number + copy);
    }
  }

  return {
    open(name: string, attributes: Attributes) {
      if (depth > 0) openInCell(name);
      else if (name === "table-cell" || name === "covered-table-cell")
        [cell, paragraphs, depth] = [attributes, [], 1];
      else if (name === "table-row") {
        row = {
          number: row.number + row.repeats,
          repeats: countIn(attributes["table:number-rows-repeated"]),
          isHidden: (attributes["table:visibility"] ?? "visible") !== "visible",
        };
        [filled, column] = [[], 0];
      }
    },
    text: write,
    close(name: string) {
      if (asideDepth > 0) asideDepth--;
      if (depth > 0 && --depth === 0) closeCell(name === "covered-table-cell");
      else if (depth === 0 && name === "table-row") closeRow();
    },
  } satisfies XmlVisitor;
}

function readCell(attributes: Attributes, text: string, locale: Locale): Cell {
  switch (attributes["office:value-type"]) {
    case "float":
    case "percentage":
    case "currency": {
      // A column that is too narrow shows 4.9E+11 or ###, which is not what was typed.
      const isCut = text === "" || /^#+$|\dE\+\d+$/.test(text);
      return numberCell(Number(attributes["office:value"]), locale, isCut ? undefined : text);
    }
    case "date": {
      const value = attributes["office:date-value"]?.slice(0, 10) ?? "";
      const parts = text.match(/\d+|\p{L}+/gu) ?? [];
      const hidesYear =
        parts.length === 2 &&
        !parts.some((part) => value.slice(0, 4).endsWith(part) && part.length > 1);
      return {
        text: text || value,
        value: { type: "date", value, ...(hidesYear && { hidesYear }) },
      };
    }
    case "time":
      return { text, value: { type: "time" } };
    case "boolean":
      return booleanCell(attributes["office:boolean-value"] === "true");
    default:
      return { text: text || (attributes["office:string-value"] ?? "") };
  }
}
