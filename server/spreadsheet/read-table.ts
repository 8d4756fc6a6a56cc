import { localized, type Locale, type Localized } from "@/protocol/content/locale";
import {
  findHeader,
  headingKey,
  tooManyRows,
  type Row,
  type SheetRow,
  type WeighHeading,
} from "./grid";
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
  const { rows: read, source } = await readRows(bytes, reading, weigh, locale);
  if (read.length === 0) throw unreadable(localized("The file is empty.", "Die Datei ist leer."));
  const rows = (await splitSoleColumn(read, weigh)) ?? read;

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
    notes: [
      ...(rows === read ? [] : [wasSplit]),
      ...(looksLikeValues(header, weigh) ? [mayLackHeader(header.number)] : []),
      ...notes,
    ],
  };
}

const wasSplit = localized(
  "Each row stood in a single cell, and is split at its separators.",
  "Jede Zeile stand in einer einzigen Zelle und wird an ihren Trennzeichen geteilt.",
);

const mayLackHeader = (row: number) =>
  localized(
    `Row ${row} is taken for the headings, but looks like a person, who would get no code. If so, add a row of headings above it.`,
    `Zeile ${row} gilt als Kopfzeile, sieht aber wie eine Person aus, die dann keinen Code erhielte. Fügen Sie in dem Fall darüber Überschriften ein.`,
  );

const looksLikeValues = ({ cells }: Row, weigh: WeighHeading) =>
  !cells.some(weigh) && cells.some((cell) => /^\d|\d$|\w@\w/.test(cell));

/** A spreadsheet program that expects another separator puts each line of a CSV file into one cell. */
async function splitSoleColumn(rows: SheetRow[], weigh: WeighHeading) {
  const heading = rows[0]?.cells[0] ?? "";
  const known = heading.split(/"?[;,]"?/).filter(weigh);
  const isOneLine = ({ cells }: Row) => cells.length === 1 && !cells[0]?.includes("\n");
  if (known.length < 2 || weigh(heading) > 1 || !rows.every(isOneLine)) return undefined;
  const lines: string[] = [];
  for (const { number, cells } of rows) lines[number - 1] = cells[0] ?? "";
  return (await readCsv(Buffer.from(lines.join("\n")), {}, weigh)).rows;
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
