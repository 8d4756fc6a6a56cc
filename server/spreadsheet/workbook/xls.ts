import { setImmediate } from "node:timers/promises";
import type { Locale } from "@/protocol/content/locale";
import { Budget, type SheetRow } from "../grid";
import { hasPassword, noSpreadsheet } from "../reading";
import { openCompoundFile } from "./compound-file";
import { NumberFormats } from "./number-formats";
import { booleanCell, SheetBuilder, type Cell, type Workbook } from "./sheet";
import { recordAt, rkNumber, StringReader, type XlsRecord } from "./xls-records";

/** The types of records, under their names in [MS-XLS], 2.3. */
const Type = {
  Formula: 0x6,
  EOF: 0xa,
  Date1904: 0x22,
  FilePass: 0x2f,
  BoundSheet: 0x85,
  MulRk: 0xbd,
  RString: 0xd6,
  XF: 0xe0,
  MergeCells: 0xe5,
  SST: 0xfc,
  LabelSst: 0xfd,
  Number: 0x203,
  Label: 0x204,
  BoolErr: 0x205,
  String: 0x207,
  Row: 0x208,
  RK: 0x27e,
  Format: 0x41e,
  BOF: 0x809,
};
const BIFF8 = 0x600;

interface Shared {
  stream: Buffer;
  strings: string[];
  formats: NumberFormats;
  budget: Budget;
}

/** The workbooks of Excel 97 to 2003. */
export function openXls(bytes: Buffer, locale: Locale): Workbook {
  const stream = workbookStream(bytes);
  const formats = new NumberFormats(locale);
  const shared: Shared = { stream, strings: [], formats, budget: new Budget() };
  const listed: { name: string; isHidden: boolean; start: number }[] = [];

  let record = recordAt(stream, 0);
  for (; record.type !== Type.EOF; record = recordAt(stream, record.end)) {
    const { type, data } = record;
    if (type === Type.FilePass) throw hasPassword();
    if (type === Type.Date1904) formats.date1904 = data.readUInt16LE(0) === 1;
    if (type === Type.XF) formats.styles.push(data.readUInt16LE(2));
    if (type === Type.Format)
      formats.codes.set(data.readUInt16LE(0), new StringReader(record, 2).read());
    if (type === Type.SST)
      for (const reader = new StringReader(record, 8); !reader.isAtEnd;)
        shared.strings.push(reader.read());
    // Other kinds of sheet hold charts and macros.
    if (type === Type.BoundSheet && data[5] === 0) {
      const name = new StringReader(record, 6).read(1);
      listed.push({ name, isHidden: (data.readUInt8(4) & 3) !== 0, start: data.readUInt32LE(0) });
    }
  }

  // A sheet ends where the next begins, so no record is read twice.
  const starts = listed.map(({ start }) => start).sort((a, b) => a - b);
  const ends = new Map(starts.map((start, index) => [start, starts[index + 1] ?? stream.length]));
  if (ends.size < starts.length) throw new Error("Two sheets begin at the same place.");
  const sheets = listed.map(({ start, ...sheet }) => ({
    ...sheet,
    read: () => readSheet({ ...shared, stream: stream.subarray(start, ends.get(start)) }),
  }));
  return { format: "xls", date1904: formats.date1904, sheets };
}

function workbookStream(bytes: Buffer): Buffer {
  const streams = openCompoundFile(bytes);
  if (streams.has("encryptedpackage")) throw hasPassword();
  if (streams.has("worddocument")) throw noSpreadsheet("a Word document", "ein Word-Dokument");
  const stream = (streams.get("workbook") ?? streams.get("book"))?.();
  if (!stream)
    throw noSpreadsheet("another kind of Office document", "ein anderes Office-Dokument");
  if (recordAt(stream, 0).data.readUInt16LE(0) !== BIFF8)
    throw noSpreadsheet(
      "a workbook of Excel 95 or older",
      "eine Arbeitsmappe von Excel 95 oder älter",
    );
  return stream;
}

async function readSheet(shared: Shared): Promise<SheetRow[]> {
  const sheet = new SheetBuilder(shared.budget);
  let formula: Buffer | undefined;
  const set = (data: Buffer, cell: Cell, step = 0) =>
    sheet.set(data.readUInt16LE(0) + 1, data.readUInt16LE(2) + step, cell);

  for (let offset = 0, depth = 0, count = 1; ; count++) {
    if (count % 20_000 === 0) await setImmediate();
    const record = recordAt(shared.stream, offset);
    const { type, data } = record;
    offset = record.end;
    // A chart inside the sheet has a BOF and an EOF of its own, and copies of its numbers between.
    if (type === Type.BOF) depth++;
    if (type === Type.EOF && --depth <= 0) return sheet.finish();
    if (depth !== 1) continue;

    const cell = readCell(shared, record);
    if (cell) set(data, cell);
    else if (type === Type.Formula) formula = data;
    else if (type === Type.String && formula)
      set(formula, { text: new StringReader(record).read() });
    else if (type === Type.Row && data.readUInt16LE(12) & 0x20)
      sheet.hide(data.readUInt16LE(0) + 1);
    else if (type === Type.MulRk) {
      for (let at = 4, step = 0; at + 8 <= data.length; at += 6, step++)
        set(data, shared.formats.cell(data.readUInt16LE(at), rkNumber(data, at + 2)), step);
    } else if (type === Type.MergeCells) {
      for (let at = 2; at + 8 <= data.length; at += 8) {
        const word = (index: number) => data.readUInt16LE(at + 2 * index);
        sheet.merge({ top: word(0) + 1, bottom: word(1) + 1, left: word(2), right: word(3) });
      }
    }
  }
}

/** Undefined for a record that is not one whole cell. A formula's text follows in a record of its own. */
function readCell({ strings, formats }: Shared, record: XlsRecord): Cell | undefined {
  const { type, data } = record;
  const number = (value: number) => formats.cell(data.readUInt16LE(4), value);
  switch (type) {
    case Type.LabelSst:
      return { text: strings[data.readUInt32LE(6)] ?? "#REF!" };
    case Type.Label:
    case Type.RString:
      return { text: new StringReader(record, 6).read() };
    case Type.Number:
      return number(data.readDoubleLE(6));
    case Type.RK:
      return number(rkNumber(data, 6));
    case Type.BoolErr:
      return data[7] ? errorCell(data[6]) : booleanCell(data[6] === 1);
    case Type.Formula:
      if (data.readUInt16LE(12) !== 0xffff) return number(data.readDoubleLE(6));
      if (data[6] === 1) return booleanCell(data[8] === 1);
      return data[6] === 2 ? errorCell(data[8]) : undefined;
    default:
      return undefined;
  }
}

const errors: Record<number, string> = {
  0x00: "#NULL!",
  0x07: "#DIV/0!",
  0x0f: "#VALUE!",
  0x17: "#REF!",
  0x1d: "#NAME?",
  0x24: "#NUM!",
};
const errorCell = (code = 0): Cell => ({ text: errors[code] ?? "#N/A" });
