import { readFileSync } from "node:fs";
import CFB from "cfb";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { PairlineError } from "@/protocol/content/errors";
import { readTable } from "../read-table";
import { workbook } from "../workbook.fixture";

const saved = (format: string) =>
  readFileSync(new URL(`../fixtures/pupils.${format}`, import.meta.url));
const read = (file: Uint8Array, reading = {}) =>
  readTable(Buffer.from(file), reading, (text) => Number(["Surname", "City"].includes(text)));
const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));
const ods = (rows: string) =>
  zip({
    "content.xml": `<d><office:spreadsheet><table:table>${rows}</table:table></office:spreadsheet></d>`,
  });

function compound(name: string, content: Uint8Array) {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, name, Buffer.from(content));
  return CFB.write(file, { type: "buffer" }) as Buffer;
}
const xlsStream = Buffer.from(CFB.find(CFB.parse(saved("xls")), "Workbook")?.content as Buffer);

describe.each(["xlsx", "ods", "xls"])("a workbook that LibreOffice saved as %s", (format) => {
  it("gives each cell's text, type and value", async () => {
    const { source, rows, notes } = await read(saved(format));
    expect(source).toMatchObject({ format, sheet: "Pupils", headerRow: 3, hiddenRows: 1 });
    expect(notes[0]?.en).toContain("4 (Sample group)");
    expect(rows.map(({ number, cells }) => `${number}|${cells.join("|")}`)).toEqual([
      "5|M-0042|Zoë|Nguyễn|31.12.08|Lindenweg 12|04109|Leipzig|DE|+491715550103|1.125|TRUE",
      "6|M-0043|Ben|Nguyễn|03.02.11|Markt 1-3|10115|Berlin|DE|030 5550102|12,50|FALSE",
      "7|M-0044|Eva|#DIV/0!|06.05.10|01. Mar|10115|Berlin|DE|1715550102|7|TRUE",
    ]);
    expect(rows[0]?.values).toMatchObject({
      3: { type: "date", value: "2008-12-31" },
      9: { type: "number", value: 1.125 },
      10: { type: "boolean", value: true },
    });
    expect(rows[2]?.values?.[4]).toEqual({ type: "date", value: "2026-03-01", hidesYear: true });
  });

  it("gives a hidden sheet when asked, with a text that is longer than a record", async () => {
    const { rows } = await read(saved(format), { sheet: "last year" });
    const words = Array.from({ length: 1500 }, (_, i) => `${i > 700 ? "Ω" : "ö"}${i}`);
    expect(rows.map(({ cells }) => cells[1])).toEqual(["xxx", words.join(" ")]);
  });
});

it("finds the parts of an XLSX file outside xl/", async () => {
  const parts = unzipSync(workbook([{ rows: [["Surname"], [{ xml: "><v>7</v>" }]] }]));
  const moved = Object.entries(parts).map(([path, xml]) => [path.replace("xl/", ""), xml]);
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const relations = (...links: string[][]) =>
    strToU8(
      `<R>${links.map(([kind, to]) => `<Relationship Id="s0" Type="${type}/${kind}" Target="${to}"/>`).join("")}</R>`,
    );
  const file = zipSync({
    ...Object.fromEntries(moved),
    "_rels/.rels": relations(["officeDocument", "workbook.xml"]),
    "_rels/workbook.xml.rels": relations(
      ["sharedStrings", "/sharedStrings.xml"],
      ["worksheet", "worksheets/sheet0.xml"],
    ),
  });
  expect(await read(file)).toMatchObject({ columns: ["Surname"], rows: [{ cells: ["7"] }] });
});

it.each<[RegExp, Uint8Array]>([
  [/a web page/, Buffer.from("\ufeff <html><body><table><tr><td>Surname", "utf16le")],
  [/an XML document/, Buffer.from('<?xml version="1.0"?><Workbook/>')],
  [/a PDF/, Buffer.from("%PDF-1.7\n")],
  [/a Word document/, zip({ "word/document.xml": "<d/>", "_rels/.rels": "<r/>" })],
  [/a Word document/, compound("WordDocument", Buffer.alloc(9))],
  [/XLSB/, zip({ "xl/workbook.bin": "", "_rels/.rels": "<r/>" })],
  [/OpenDocument text/, zip({ "content.xml": "<d><office:text/></d>" })],
  [/a ZIP archive/, zip({ "people.csv": "Surname" })],
  [/password/, compound("EncryptedPackage", Buffer.alloc(9))],
  [/password/, zip({ "content.xml": "?", "META-INF/manifest.xml": "<m><m:encryption-data/></m>" })],
  [/password/, compound("Workbook", Buffer.from("090802000006" + "2f000000", "hex"))],
  [/Excel 95/, compound("Book", Buffer.from("090802000005", "hex"))],
  [/damaged or incomplete/, saved("xls").subarray(0, 3000)],
])("refuses a file as %s", async (cause, file) => {
  await expect(read(file)).rejects.toThrow(cause);
});

it("holds an ODS file's repetitions to the limits, and passes over empty ones", async () => {
  const row = (text: string, rows: number, columns: number) =>
    `<table:table-row table:number-rows-repeated="${rows}"><table:table-cell table:number-columns-repeated="${columns}"><text:p>${text}</text:p></table:table-cell></table:table-row>`;
  const padded = ods(row("Surname", 1, 1) + row("Roth", 2, 1) + row("", 1e12, 1e12));
  expect((await read(padded)).rows).toHaveLength(2);
  await expect(read(ods(row("x", 1, 1e12)))).rejects.toThrow("more than 200 columns");
  await expect(read(ods(row("x", 1e12, 1)))).rejects.toThrow("more than 100,000 rows");
  await expect(read(ods(row("x".repeat(40_000), 1e12, 1)))).rejects.toThrow("characters");
});

it("refuses an XLS file whose chain of sectors runs in a circle", async () => {
  const file = Buffer.from(saved("xls"));
  const directory = file.readUInt32LE(48);
  file.writeUInt32LE(directory, 512 * (file.readUInt32LE(76) + 1) + 4 * directory);
  await expect(read(file)).rejects.toThrow("damaged");
});

describe("a mutated file gives a table or an error of our own", () => {
  const changes = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 57, 255))), {
    minLength: 1,
    maxLength: 6,
  });
  type Changes = [number, number][];
  function mutate(original: Uint8Array, list: Changes, within = original.length) {
    const copy = Buffer.from(original);
    for (const [position, byte] of list) copy[position % within] = byte;
    return copy;
  }
  /** Changes that leave the XML well-formed, and so reach the reader behind the parser. */
  const inAttributes = (format: string, part: string) => (list: Changes) => {
    const parts = unzipSync(saved(format));
    const pieces = Buffer.from(parts[part] ?? [])
      .toString()
      .split('"');
    const odd = [
      "",
      "-1",
      "1e99",
      "99999999999",
      "NaN",
      "XFD1048576",
      "A0:Z9",
      "s",
      "d",
      "date",
      "[>",
      "0.5",
    ];
    for (const [position, pick] of list)
      pieces[(position % (pieces.length - 1)) | 1] = odd[pick % odd.length] ?? "";
    return zipSync({ ...parts, [part]: strToU8(pieces.join('"')) }, { level: 0 });
  };

  it.each<[string, (list: Changes) => Uint8Array]>([
    ["CSV", (list) => mutate(Buffer.from('Surname;City\n"Roth; Zoë";Ulm\nŠimek;"a\nb"\n'), list)],
    ["ZIP", (list) => mutate(saved("xlsx"), list)],
    ["XLSX sheet", inAttributes("xlsx", "xl/worksheets/sheet1.xml")],
    ["XLSX styles", inAttributes("xlsx", "xl/styles.xml")],
    ["ODS", inAttributes("ods", "content.xml")],
    ["XLS container", (list) => mutate(saved("xls"), list, 1024)],
    ["XLS records", (list) => compound("Workbook", mutate(xlsStream, list))],
  ])("%s", async (_, make) => {
    const property = fc.asyncProperty(changes, async (list) => {
      const outcome = await read(make(list)).catch((error: unknown) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(PairlineError);
      else expect(outcome).toHaveProperty("rows.0.cells");
    });
    await fc.assert(property, { seed: 17, numRuns: Number(process.env.MUTATIONS ?? 60) });
  });
});
