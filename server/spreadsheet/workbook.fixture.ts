import { strToU8, zipSync } from "fflate";

/** Text, a number, a number in a format, or a cell's own XML. */
export type Cell =
  string | number | { value: number; format: string | number } | { xml: string } | null;

export interface Sheet {
  name?: string;
  rows: Cell[][];
  hidden?: boolean;
  /** XML to follow the sheet's data. */
  after?: string;
}

const escape = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
const office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

/** An XLSX file with shared strings and styles, laid out as Excel writes them. For tests. */
export function workbook(sheets: Sheet[], { date1904 = false } = {}): Buffer {
  const strings: string[] = [];
  const formats: (string | number)[] = [0];

  function cellXml(cell: Cell, address: string): string {
    if (cell === null) return "";
    if (typeof cell === "string")
      return `<c r="${address}" t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
    if ("xml" in cell) return `<c r="${address}"${cell.xml}</c>`;
    return `<c r="${address}" s="${formats.push(cell.format) - 1}"><v>${cell.value}</v></c>`;
  }

  const parts: Record<string, string> = {};
  for (const [index, { rows, after = "" }] of sheets.entries()) {
    const data = rows.map((cells, row) => {
      const xml = cells.map((cell, column) =>
        cellXml(cell, `${String.fromCharCode(65 + column)}${row + 1}`),
      );
      return `<row r="${row + 1}">${xml.join("")}</row>`;
    });
    parts[`xl/worksheets/sheet${index}.xml`] =
      `<worksheet ${main}><sheetData>${data.join("")}</sheetData>${after}</worksheet>`;
  }

  const names = sheets.map(
    ({ name, hidden }, i) =>
      `<sheet name="${name ?? `Sheet${i + 1}`}" r:id="s${i}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const links = sheets.map(
    (_, i) =>
      `<Relationship Id="s${i}" Type="${office}/worksheet" Target="worksheets/sheet${i}.xml"/>`,
  );
  const codes = formats.map((format, i) =>
    typeof format === "string"
      ? `<numFmt numFmtId="${200 + i}" formatCode="${escape(format)}"/>`
      : "",
  );
  const styles = formats.map(
    (format, i) => `<xf numFmtId="${typeof format === "string" ? 200 + i : format}"/>`,
  );
  Object.assign(parts, {
    "xl/workbook.xml": `<workbook ${main} xmlns:r="${office}"><workbookPr date1904="${date1904}"/><sheets>${names.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst ${main}>${strings.map((text) => `<si><t>${escape(text)}</t></si>`).join("")}</sst>`,
    "xl/styles.xml": `<styleSheet ${main}><numFmts>${codes.join("")}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
  });
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}
