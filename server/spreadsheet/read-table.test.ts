import { zipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readTable } from "./read-table";
import type { Reading } from "./reading";
import { workbook, type Cell } from "./workbook.fixture";

const weigh = (text: string) => Number(["name", "plz", "ort"].includes(text.toLowerCase()));
const read = (file: string | Buffer, reading: Reading = {}) =>
  readTable(Buffer.from(file), reading, weigh);
const cellsOf = async (file: string | Buffer, reading?: Reading) =>
  (await read(file, reading)).rows.map(({ cells }) => cells);

const clean = 'Name,PLZ,Ort\n"Müller, Zoë",01067,Dresden\nŠimek,80331,München\n';
const semicolons = "Name;PLZ;Ort\nMüller, Zoë;01067;Dresden\nŠimek;80331;München\n";
const people = [
  ["Müller, Zoë", "01067", "Dresden"],
  ["Šimek", "80331", "München"],
];

describe("CSV", () => {
  it.each([
    ["clean", clean],
    ["with a byte-order mark", `\ufeff${clean}`],
    ["in UTF-16", iconv.encode(clean, "utf-16le", { addBOM: true })],
    ["in big-endian UTF-16", iconv.encode(clean, "utf-16be", { addBOM: true })],
    ["in UTF-16 without a mark", iconv.encode(clean, "utf-16le")],
    ["in Windows-1252", iconv.encode(clean, "windows-1252")],
    ["with decomposed accents", clean.normalize("NFD")],
    ["with semicolons", semicolons],
    ["with tabs", semicolons.replaceAll(";", "\t")],
    ["with Excel's separator line", `sep=;\r\n${semicolons}`],
    ["with Windows line ends", clean.replaceAll("\n", "\r\n")],
    ["with old Mac line ends", clean.replaceAll("\n", "\r")],
    ["with mixed line ends", clean.replace("\n", "\r\n")],
    ["under a title with commas", `Class 7b, 2026, autumn, all\n\n${semicolons}`],
    ["under a padded title", `Class 7b;;2026\n;;\n${semicolons}`],
    ["with empty rows", clean.replaceAll("\n", "\n,,\n \n")],
    ["with stray spaces", semicolons.replaceAll(";", "\u00a0 ; ")],
    ["with spaces around quotes", clean.replace('"Müller, Zoë"', ' "Müller, Zoë" ')],
    ["with thousands of empty columns", semicolons.replaceAll("\n", `${";".repeat(5000)}\n`)],
    ["with its header repeated", semicolons.replace("Šimek", "NAME;PLZ;ORT\nŠimek")],
  ])("reads the same people from a file %s", async (_, file) => {
    const table = await read(file);
    expect(table.columns).toEqual(["Name", "PLZ", "Ort"]);
    expect(table.rows.map(({ cells }) => cells)).toEqual(people);
  });

  it("numbers rows as a spreadsheet shows them", async () => {
    const { source, rows } = await read('Title\n\nName,Ort\n"two\nlines",Ulm\n\nBo,Hof');
    expect(source.headerRow).toBe(3);
    expect(rows.map(({ number }) => number)).toEqual([4, 6]);
  });

  it("finds a header of unknown headings below a title", async () => {
    expect((await read("Pupils\nA,B,C\n1,2,3\n4,5,6")).columns).toEqual(["A", "B", "C"]);
  });

  it("does not take a row for the header because one of its values is a usual heading", async () => {
    expect((await read("A,B,C\n1,2,3\n4,Ort,6")).columns).toEqual(["A", "B", "C"]);
  });

  it("keeps commas in a file of one column", async () => {
    expect(await cellsOf("Name\nLovelace, Ada\nHopper, Grace")).toEqual([
      ["Lovelace, Ada"],
      ["Hopper, Grace"],
    ]);
  });

  it("gives unnamed and repeated columns names of their own", async () => {
    const table = await read("Name,,name,Ort\na,b,c,d");
    expect(table.columns).toEqual(["Name", "Column B", "name (2)", "Ort"]);
    expect(table.repeatedHeadings).toEqual(["name"]);
  });

  it("asks when two separators fit equally well", async () => {
    await expect(read("a,b;c\n1,2;3")).rejects.toMatchObject({ question: { option: "delimiter" } });
    expect(await cellsOf("a,b;c\n1,2;3", { delimiter: "semicolon" })).toEqual([["1,2", "3"]]);
  });

  it.each([
    ["windows-1250", "Michał Wałęsa"],
    ["macintosh", "Jürgen"],
    ["cp850", "Müller"],
  ] as const)("asks about %s instead of reading it as Windows-1252", async (encoding, name) => {
    const file = iconv.encode(`Name\n${name}`, encoding);
    await expect(read(file)).rejects.toMatchObject({ question: { option: "encoding", row: 2 } });
    expect(await cellsOf(file, { encoding })).toEqual([[name]]);
  });

  it.each([
    ["an unclosed quote", 'Name,Ort\nAda,Ulm\n"Bo,Hof\nCy,Ulm', /Row 3 has a quotation mark/],
    [
      "a stray byte in UTF-8",
      Buffer.concat([Buffer.from("Name\nZoë\nB"), Buffer.from([0xfc])]),
      /Line 3 holds bytes/,
    ],
    ["nothing", "", /empty/],
    ["only a header", "Name,Ort\n", /no rows below the header in row 1/],
    ["only the signature of XLS", Buffer.from("d0cf11e0a1b11ae1", "hex"), /damaged/],
  ])("names the cause for a file with %s", async (_, file, message) => {
    await expect(read(file)).rejects.toThrow(message);
  });
});

describe("XLSX", () => {
  const cell = async (value: Cell, options = {}) =>
    (
      await cellsOf(
        workbook(
          [
            {
              rows: [
                ["Name", "Value"],
                ["Ada", value],
              ],
            },
          ],
          options,
        ),
      )
    )[0]?.[1];

  it.each<[string, Cell, string]>([
    ["a built-in date", { value: 39813, format: 14 }, "2008-12-31"],
    ["a German date", { value: 39813, format: "[$-407]dd\\.mm\\.yyyy;@" }, "31.12.2008"],
    ["a date with a time", { value: 39813.5, format: 22 }, "2008-12-31 12:00:00"],
    ["a postcode", { value: 1067, format: "00000" }, "01067"],
    ["an amount whose unit has a d", { value: 12, format: '0 "days"' }, "12 days"],
    ["a binary fraction", 0.1 + 0.2, "0.3"],
    ["a long number", 4917012345678, "4917012345678"],
    [
      "rich text",
      { xml: ' t="inlineStr"><is><r><t>A</t></r><r><t>da</t></r><rPh><t>x</t></rPh></is>' },
      "Ada",
    ],
    ["a formula", { xml: ' t="str"><f>A2</f><v>Ada</v>' }, "Ada"],
    ["a formula without a value", { xml: "><f>A2</f>" }, "#N/A"],
    ["a truth value", { xml: ' t="b"><v>1</v>' }, "TRUE"],
  ])("reads %s as it is shown", async (_, value, text) => {
    expect(await cell(value)).toBe(text);
  });

  it("counts days from 1904 where the workbook says so", async () => {
    expect(await cell({ value: 39813 - 1462, format: 14 }, { date1904: true })).toBe("2008-12-31");
  });

  it("gives a merged cell's value to each of its rows", async () => {
    const rows = [
      ["Name", "Ort"],
      ["Ada", "Ulm"],
      ["Bo", null],
      ["Cy", null],
    ];
    const file = workbook([{ rows, after: '<mergeCells><mergeCell ref="B2:B3"/></mergeCells>' }]);
    expect(await cellsOf(file)).toEqual([
      ["Ada", "Ulm"],
      ["Bo", "Ulm"],
      ["Cy", ""],
    ]);
  });

  it("passes over covers and hidden sheets, and asks between two lists", async () => {
    const list = (name: string) => ({ name, rows: [["Name"], [name]] });
    const others = [{ rows: [["Read me"], ["first"]] }, { ...list("Old"), hidden: true }];
    expect(await cellsOf(workbook([...others, list("7a")]))).toEqual([["7a"]]);

    const two = workbook([...others, list("7a"), list("7b")]);
    await expect(read(two)).rejects.toMatchObject({
      question: { option: "sheet", choices: [{ value: "7a" }, { value: "7b" }] },
    });
    expect(await cellsOf(two, { sheet: "7B" })).toEqual([["7b"]]);
  });

  it("says that a workbook is cut off", async () => {
    await expect(read(workbook([{ rows: [["Name"]] }]).subarray(0, 300))).rejects.toThrow(
      /damaged/,
    );
  });
});

describe("limits", () => {
  const tooLarge = { code: "error.pairline.spreadsheet.tooLarge", status: 413 };
  const overLimit = 50 * 2 ** 20 + 1;

  it("takes 100,000 rows and refuses one more", async () => {
    expect((await read(`Name\n${"a\n".repeat(100_000)}`)).rows).toHaveLength(100_000);
    await expect(read(`Name\n${"a\n".repeat(100_001)}`)).rejects.toMatchObject(tooLarge);
  });

  it("refuses more than 50 MB, also once unpacked", async () => {
    await expect(read(Buffer.alloc(overLimit))).rejects.toMatchObject(tooLarge);
    const packed = Buffer.from(
      zipSync({ "xl/sharedStrings.xml": new Uint8Array(overLimit) }, { level: 1 }),
    );
    await expect(read(packed)).rejects.toThrow(/unpacks to more than 50 MB/);
  });

  it("stops at a part that is larger than its archive declares", async () => {
    const file = workbook([{ rows: [["Name"], ["Ada"]] }]);
    file.writeUInt32LE(10, file.indexOf("PK\x01\x02", 0, "latin1") + 24);
    await expect(read(file)).rejects.toThrow(/damaged/);
  });

  it("refuses more than 200 columns", async () => {
    await expect(read(`Name,Ort\n${"a,".repeat(300)}`)).rejects.toThrow(
      /row 2 has more than 200 columns/,
    );
  });
});
