import { format, getFormatDateInfo, getFormatInfo, isValidFormat } from "numfmt";
import type { Locale } from "@/protocol/content/locale";
import { fromSerial, toIsoDate } from "../read-date";
import type { Cell } from "./sheet";

/** Turns a stored number into the cell that its style makes of it. */
type NumberFormat = (value: number) => Cell;

/** The formats that a workbook names only by number (ECMA-376, part 1, 18.8.30). */
function builtInCode(id: number): string {
  // Each reader sees these in the order of their own region, so no order is the file's.
  if (id === 14 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) return "yyyy-mm-dd";
  if (id === 5 || id === 6 || id === 37 || id === 38 || id === 41 || id === 42) return "#,##0";
  if (id === 7 || id === 8 || id === 39 || id === 40 || id === 43 || id === 44) return "#,##0.00";
  return otherCodes[id] ?? "General";
}

const otherCodes: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  15: "d-mmm-yy",
  16: "d-mmm",
  17: "mmm-yy",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: "yyyy-mm-dd hh:mm:ss",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
};

/** Excel keeps 15 digits; the rest of a stored number is noise from binary fractions. */
export function numberCell(stored: number, locale: Locale, shown?: string): Cell {
  if (!Number.isFinite(stored)) return { text: "#NUM!" };
  const value = Number(stored.toPrecision(15));
  const plain = Math.abs(value) < 1e15 ? String(value) : value.toExponential().toUpperCase();
  const text = shown ?? (locale === "de" ? plain.replace(".", ",") : plain);
  return { text, value: { type: "number", value } };
}

/** The number formats of one workbook, each prepared when a cell first uses it. */
export class NumberFormats {
  /** The workbook's own format codes, by id. */
  readonly codes = new Map<number, string>();
  /** The format id of each cell style. */
  readonly styles: number[] = [];
  date1904 = false;
  private readonly prepared = new Map<number, NumberFormat>();

  constructor(private readonly locale: Locale) {}

  cell(style: number, value: number): Cell {
    const id = this.styles[style] ?? 0;
    const show = this.prepared.get(id) ?? this.prepare(this.codes.get(id) ?? builtInCode(id));
    this.prepared.set(id, show);
    return Number.isFinite(value) ? show(value) : { text: "#NUM!" };
  }

  private prepare(code: string): NumberFormat {
    const { locale, date1904 } = this;
    const plain = (value: number) => numberCell(value, locale);
    if (code.length > 255 || /^(?:general|standard|@)?$/i.test(code) || !isValidFormat(code))
      return plain;
    const show = (value: number) =>
      format(code, value, { locale, throws: false, dateSpanLarge: true });
    // LibreOffice saves a truth value's format as three texts.
    if (/^"(?:TRUE|WAHR)";/.test(code))
      return (value) => ({ text: show(value), value: { type: "boolean", value: value !== 0 } });
    if (!getFormatInfo(code).isDate)
      return (value) => numberCell(value, locale, show(value).trim() || undefined);

    const { year, month, day } = getFormatDateInfo(code);
    if (!year && !month && !day) return (value) => ({ text: show(value), value: { type: "time" } });
    return (value) => {
      const date = fromSerial(value, date1904);
      if (!date) return plain(value);
      return {
        text: show(date1904 ? value + 1462 : value),
        value: { type: "date", value: toIsoDate(date), ...(!year && { hidesYear: true }) },
      };
    };
  }
}
