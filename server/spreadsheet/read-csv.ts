import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse";
import { localized } from "@/protocol/content/locale";
import { decodeText } from "./decode-text";
import {
  findHeader,
  Grid,
  headerSearchDepth,
  type WeighHeading,
  type Row,
  type SheetRow,
} from "./grid";
import { Ambiguity, delimiters, limits, unreadable, type Delimiter, type Reading } from "./reading";

const delimiterNames = Object.keys(delimiters) as Delimiter[];
const chunkSize = 64 * 1024;

export async function readCsv(bytes: Buffer, reading: Reading, weigh: WeighHeading) {
  const { text, encoding } = decodeText(bytes, reading.encoding);
  // Excel reads a first line `sep=;` as an instruction and does not show it as a row.
  const hint = /^"?sep=(.)"?(\r\n|\r|\n)/i.exec(text);
  const content = Buffer.from(text.slice(hint?.[0].length));
  const delimiter =
    reading.delimiter ??
    delimiterNames.find((name) => delimiters[name] === hint?.[1]) ??
    (await findDelimiter(content, weigh));

  const grid = new Grid();
  let number = 0;
  try {
    await eachRecord(content, delimiter, (cells) =>
      grid.add({
        number: ++number,
        cells,
        width: cells.length,
        multiline: multilineIn(cells, delimiters[delimiter]),
      }),
    );
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const cause =
      error.code === "CSV_MAX_RECORD_SIZE"
        ? localized(
            "is longer than 1 MB, perhaps as a quotation mark is never closed",
            "ist länger als 1 MB, vielleicht weil ein Anführungszeichen nie geschlossen wird",
          )
        : localized(
            'has a quotation mark (") that is not closed at the end of its cell',
            "hat ein Anführungszeichen, das am Ende seiner Zelle nicht geschlossen wird",
          );
    throw unreadable(
      localized(`Row ${number + 1} ${cause.en}.`, `Zeile ${number + 1} ${cause.de}.`),
      error,
    );
  }
  return { rows: grid.rows, encoding, delimiter };
}

/**
 * Prose puts a space after a comma, and most rows that were taken for part of a cell do not. Nor
 * does prose begin where a lone ditto mark ends: at a separator, or at the end of the line.
 */
function multilineIn(cells: string[], delimiter: string): SheetRow["multiline"] {
  let most: SheetRow["multiline"];
  for (const [column, cell] of cells.entries()) {
    if (!/[\r\n]/.test(cell)) continue;
    const followsDitto = /^ *[\r\n]/.test(cell) || cell.trimStart().startsWith(delimiter);
    const counted = followsDitto ? cell : cell.replaceAll(`${delimiter} `, "");
    const separators = counted.split(delimiter).length - 1;
    if (separators > (most?.separators ?? 0)) most = { column, separators };
  }
  return most;
}

async function eachRecord(content: Buffer, name: Delimiter, visit: (cells: string[]) => void) {
  const delimiter = delimiters[name];
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    trim: true,
    max_record_size: 1024 * 1024,
    // Excel can pad a row with thousands of empty cells. They arrive as one, and are dropped.
    ignore_last_delimiters: limits.columns + 1,
    on_record: (cells: string[]) => {
      visit(cells.map((cell, i) => (i < limits.columns ? cell : cell.replaceAll(delimiter, ""))));
      return null;
    },
  });
  await Readable.from(inChunks(content)).pipe(parser).toArray();
}

/** Lets the server answer others between the chunks of a large file. */
async function* inChunks(content: Buffer) {
  for (let start = 0; start < content.length; start += chunkSize) {
    yield content.subarray(start, start + chunkSize);
    await setImmediate();
  }
}

async function findDelimiter(content: Buffer, weigh: WeighHeading): Promise<Delimiter> {
  const start = content.subarray(0, chunkSize);
  const trials = await Promise.all(delimiterNames.map((name) => tryDelimiter(start, name, weigh)));
  const bestScore = Math.max(...trials.map(({ score }) => score));
  const best = trials.filter(({ score }) => score === bestScore);
  if (best.length > 1 && best.every(({ header }) => header.length > 1)) {
    throw new Ambiguity({
      option: "delimiter",
      message: "The columns can be told apart by more than one character.",
      choices: best.map(({ name, header }) => ({ value: name, result: header.join(" · ") })),
    });
  }
  return best[0]?.name ?? "comma";
}

/** Scores first by known headings, then by having columns at all, then by how many rows fit them. */
async function tryDelimiter(start: Buffer, name: Delimiter, weigh: WeighHeading) {
  const rows: Row[] = [];
  await eachRecord(start, name, (record) => {
    const cells = record.map((cell) => cell.trim());
    if (rows.length < 2 * headerSearchDepth && cells.some(Boolean)) {
      rows.push({ number: rows.length, cells });
    }
  }).catch((error: unknown) => {
    // A wrong delimiter, or the cut at the sample's end, trips over quotes. The rows before count.
    if (!(error instanceof CsvError)) throw error;
  });
  const found = findHeader(rows, weigh);
  if (!found) return { name, header: [], score: 0 };

  const header = found.row.cells;
  const table = rows.slice(found.row.number);
  const fitting = table.filter(({ cells }) => cells.length === header.length).length / table.length;
  return { name, header, score: found.weight * 4 + (header.length > 1 ? 2 : 0) + fitting };
}
