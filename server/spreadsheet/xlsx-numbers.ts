import { fromSerial, toIsoDate } from "./read-date";
import type { VisitPart } from "./xlsx-archive";

/** Turns a cell's number into the text that its style shows, as far as that changes its meaning. */
export type NumberFormat = (value: number) => string;

/** The formats that a workbook names only by number: dates, East Asian dates, and times. */
const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
const isBuiltInTime = (id: number) => (id >= 18 && id <= 21) || (id >= 45 && id <= 47);

/** Excel keeps 15 digits; the rest of a stored number is noise from binary fractions. */
export const plainNumber: NumberFormat = (value) =>
  Math.abs(value) < 1e15
    ? String(Number(value.toPrecision(15)))
    : value.toExponential().toUpperCase();

/** The number format of each cell style, by the style's index. */
export async function readNumberFormats(visit: VisitPart, path: string, date1904: boolean) {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let section = "";
  await visit(path, {
    open(name, { numFmtId, formatCode = "" }) {
      const id = Number(numFmtId ?? 0);
      if (name === "numFmt" && section === "numFmts") codes.set(id, formatCode.slice(0, 255));
      else if (name === "xf" && section === "cellXfs")
        formats.push(formatFor(id, codes.get(id), date1904));
      else if (name === "numFmts" || name === "cellXfs") section = name;
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  return formats;
}

function formatFor(id: number, code: string | undefined, date1904: boolean): NumberFormat {
  // Without its literals, colours and locale, and only the part for positive numbers.
  const [pattern = ""] = (code ?? "").replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "").split(";");

  if (code === undefined ? isBuiltInDate(id) : /[dy]/i.test(pattern)) {
    return (value) => {
      const date = fromSerial(value, date1904);
      if (!date) return plainNumber(value);
      return value % 1 === 0 ? toIsoDate(date) : `${toIsoDate(date)} ${timeOfDay(value)}`;
    };
  }
  if (code === undefined ? isBuiltInTime(id) : /[hs]/i.test(pattern.replace(/standard/i, ""))) {
    return (value) => (value >= 0 && value < 1 ? timeOfDay(value) : plainNumber(value));
  }
  // `00000` is how a postcode stored as a number keeps its leading zero.
  if (/^0{2,}$/.test(pattern)) {
    return (value) =>
      Number.isInteger(value) && value >= 0
        ? plainNumber(value).padStart(pattern.length, "0")
        : plainNumber(value);
  }
  return plainNumber;
}

function timeOfDay(serial: number): string {
  const seconds = Math.min(86_399, Math.round((serial % 1) * 86_400));
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}
