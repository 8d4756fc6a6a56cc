import { localized, type Locale, type Localized } from "@/protocol/content/locale";
import { findHeader, headingKey, tooManyRows, type WeighHeading, type Row } from "./grid";
import { assertNoOtherFormat } from "./other-formats";
import { readCsv } from "./read-csv";
import {
  assertFileSize,
  limits,
  unreadable,
  type Delimiter,
  type Encoding,
  type Reading,
} from "./reading";
import { studyShape, type Flaw } from "./shape";

/** How a file was read, so that a person can check it. */
export type Source = { headerRow: number } & (
  | { format: "csv"; encoding: Encoding; delimiter: Delimiter }
  | { format: "xlsx" | "ods" | "xls"; sheet: string; hiddenRows: number; date1904: boolean }
);

export interface Table {
  source: Source;
  /** Unique names. A column without a heading is named by its letter, a repeated one numbered. */
  columns: string[];
  /** Headings that stand over several columns, as `headingKey` spells them. */
  repeatedHeadings: string[];
  /** Each row has a cell for every column, and more if it reaches past the header. */
  rows: Row[];
  /** By row number. */
  flaws: Map<number, Flaw>;
  /** What was left out or put in order. */
  notes: Localized[];
}

/**
 * Reads the list in a CSV, XLSX, ODS or XLS file. The kind of file is told by its content, never its
 * name. `locale` decides how numbers and months are shown where the workbook leaves that to its reader.
 */
export async function readTable(
  bytes: Buffer,
  reading: Reading,
  weigh: WeighHeading,
  locale: Locale = "en",
): Promise<Table> {
  assertFileSize(bytes.length);
  const { rows, source } = await readRows(bytes, reading, weigh, locale);
  if (rows.length === 0) throw unreadable(localized("The file is empty.", "Die Datei ist leer."));

  const header = reading.headerRow
    ? rows.find(({ number }) => number === reading.headerRow)
    : findHeader(rows, weigh)?.row;
  if (!header)
    throw unreadable(
      localized(
        `Row ${reading.headerRow} is empty, so it cannot be the header.`,
        `Zeile ${reading.headerRow} ist leer und kann daher nicht die Kopfzeile sein.`,
      ),
    );

  const keys = header.cells.map(headingKey);
  const below = rows.filter(({ number }) => number > header.number);
  const { rows: body, flaws, notes } = studyShape(header, below, weigh);
  if (body.length === 0)
    throw unreadable(
      localized(
        `There are no rows below the header in row ${header.number}.`,
        `Unter der Kopfzeile (Zeile ${header.number}) steht nichts.`,
      ),
    );
  if (body.length > limits.rows) throw tooManyRows();

  // In a workbook a cell beside the header is a remark. In CSV it shows that cells have shifted.
  const width =
    source.format !== "csv"
      ? body.reduce((widest, { cells }) => Math.max(widest, cells.length), keys.length)
      : keys.length;
  for (const { cells } of body) while (cells.length < width) cells.push("");

  return {
    source: { ...source, headerRow: header.number },
    columns: nameColumns(header.cells, width),
    repeatedHeadings: keys.filter((key, index) => key !== "" && keys.indexOf(key) < index),
    rows: body.map(({ number, cells, values }) => ({ number, cells, values })),
    flaws,
    notes,
  };
}

const containers: Record<string, "zip" | "compound" | undefined> = {
  "504b0304": "zip",
  d0cf11e0: "compound",
};

async function readRows(bytes: Buffer, reading: Reading, weigh: WeighHeading, locale: Locale) {
  const container = containers[bytes.subarray(0, 4).toString("hex")];
  if (container) {
    const { readWorkbook } = await import("./workbook/read-workbook");
    const { rows, ...source } = await readWorkbook(bytes, container, { reading, weigh, locale });
    return { rows, source };
  }
  assertNoOtherFormat(bytes);
  const { rows, encoding, delimiter } = await readCsv(bytes, reading, weigh);
  return { rows, source: { format: "csv" as const, encoding, delimiter } };
}

function nameColumns(headings: string[], width: number): string[] {
  const taken = new Set<string>();
  return Array.from({ length: width }, (_, index) => {
    const heading = headings[index]
      ?.replace(/[{}]/g, "")
      .replaceAll("\n", " ")
      .slice(0, 200)
      .trim();
    const base = heading || `Column ${columnLetter(index)}`;
    let name = base;
    for (let copy = 2; taken.has(headingKey(name)); copy++) name = `${base} (${copy})`;
    taken.add(headingKey(name));
    return name;
  });
}

function columnLetter(index: number): string {
  const letter = String.fromCharCode(65 + (index % 26));
  return index < 26 ? letter : columnLetter(Math.floor(index / 26) - 1) + letter;
}
