import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { writeCsv, type CsvCell, type CsvSeparator } from "./write-csv";

async function csv(rows: CsvCell[][], separator?: CsvSeparator) {
  let text = "";
  for await (const chunk of writeCsv(rows, { separator })) text += chunk;
  return text;
}

test("a file starts with a byte order mark and ends its lines as Windows does", async () => {
  expect(await csv([["Name"], ["Jürgen"]])).toBe("\uFEFFName\r\nJürgen\r\n");
});

test.each([
  ["01067", "\t01067"],
  ["1-3", "\t1-3"],
  ["1e5", "\t1e5"],
  ["1234567890123456", "\t1234567890123456"],
  ["10115", "10115"],
  ["1815-12-10", "1815-12-10"],
  ["=1+1", "'=1+1"],
  ["  @SUM(A1)", "'  @SUM(A1)"],
  ["+49 30 123", "'+49 30 123"],
  ["a;=1+1", "a;'=1+1"],
  ['She said "no", twice\nand left', 'She said "no", twice\nand left'],
])("the text %j is stored as %j", async (text, stored) => {
  expect(parse(await csv([[text]]), { bom: true })).toEqual([[stored]]);
});

test("numbers stay numbers, with a decimal comma where the separator is a semicolon", async () => {
  expect(await csv([[-1.5, null, 7]])).toBe("\uFEFF-1.5,,7\r\n");
  expect(await csv([[-1.5, null, 7]], ";")).toBe('\uFEFF"-1,5";;7\r\n');
});

test("no text starts a formula, whichever separator the reader assumes", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'=+-@,;"\t\r\n 01a') });
  const rows = fc.array(fc.array(text, { minLength: 1 }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(rows, fc.constantFrom<CsvSeparator>(",", ";"), async (table, separator) => {
      const pieces = (await csv(table, separator)).slice(1).split(/[,;\t\r\n]/);
      expect(pieces.filter((piece) => /^"*[=+\-@]/.test(piece))).toEqual([]);
    }),
    { seed: 1, numRuns: 300 },
  );
});
