import type { Reading } from "./reading";

export interface CalendarDate {
  day: number;
  month: number;
  year: number;
}

export interface DateReading extends Pick<Reading, "dateOrder" | "shortYears"> {
  today: Date;
  date1904?: boolean;
}

const dayInMs = 86_400_000;

/** English and German month names. No two months share their first three letters. */
const months = new Map(
  ["en", "de", "de-AT"].flatMap((locale) => {
    const names = new Intl.DateTimeFormat(locale, { month: "long", timeZone: "UTC" });
    return Array.from({ length: 12 }, (_, index) => {
      const name = names.format(Date.UTC(2000, index)).toLowerCase();
      return [name, name.slice(0, 3), name.slice(0, 4)].map((form) => [form, index + 1] as const);
    }).flat();
  }),
).set("mrz", 3);

/** A time without a zone, or midnight in any, leaves the day as it is written. */
const timeOfDay =
  /(?:T|,? )(?:00:00(?::00(?:\.0+)?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)|\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[AP]M)?)$/i;

/** `03/04/2008` and `03-04-2008`. With dots the day always comes first. */
const eitherOrder = /^(?<first>\d\d?)[/-](?<second>\d\d?)[/-](?<year>\d{4}|\d\d)$/;

const weekday =
  /^(?:(?:mon|tue|wed|thu|fri|sat|sun|die|mit|don|fre|sam|son)\p{L}*|mo|di|mi|do|fr|sa|so)\.?,? /iu;

/** A cell without its weekday and time, and with `31122008` as `31-12-2008`. */
function bareDate(cell: string): string {
  return cell
    .normalize("NFKC")
    .replace(/[\u2010-\u2015]/g, "-")
    .replace(timeOfDay, "")
    .replace(/^(?:\*|geb\.(?: am)?) ?|(?<=\d{4})\.$/g, "")
    .replace(weekday, "")
    .replace(/(?<=\d)(?:st|nd|rd|th)\b/, "")
    .replace(/^(\d\d?),(\d\d?),(\d{4})$/, "$1.$2.$3")
    .replace(/^(\d\d?) (\d\d?) (\d{4})$/, "$1-$2-$3")
    .replace(/^(\d\d)(\d\d)((?:19|20)\d\d)$/, "$1-$2-$3");
}

const notations = [
  /^(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)$/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)$/,
  /^(?<day>\d\d?)\.?[ -]?(?<month>\p{L}+)\.?[ -](?<year>\d{4}|\d\d)$/u,
  /^(?<month>\p{L}+)\.? (?<day>\d\d?),? (?<year>\d{4})$/u,
  eitherOrder,
];

/** Whether a cell is Excel's count of days. Shorter numbers are more likely years. */
export const isSerial = (text: string) => /^\d{5}([.,]\d+)?$/.test(text);

/**
 * The date in a cell, undefined if there is none, "noSuchDay" for one like 31 February, or the name
 * of the reading option without which it could be one of several.
 */
export function readDate(
  cell: string,
  reading: DateReading,
): CalendarDate | "dateOrder" | "shortYears" | "noSuchDay" | undefined {
  const text = bareDate(cell);
  if (isSerial(text)) return fromSerial(parseInt(text), reading.date1904 ?? false);

  const parts = notations.find((notation) => notation.test(text))?.exec(text)?.groups;
  if (!parts?.year) return undefined;
  const { first, second } = parts;
  const order =
    reading.dateOrder ?? (Number(first) === Number(second) ? "dmy" : evidentOrder(text));
  if (first && !order) return Number(first) > 12 ? undefined : "dateOrder";

  const [day, month = ""] = !first
    ? [parts.day, parts.month]
    : order === "dmy"
      ? [first, second]
      : [second, first];
  const date = {
    day: Number(day),
    month: months.get(month.toLowerCase()) ?? Number(month),
    year: Number(parts.year),
  };
  if (parts.year.length === 2) {
    if (!reading.shortYears) return "shortYears";
    const isPast = Date.UTC(2000 + date.year, date.month - 1, date.day) <= reading.today.getTime();
    date.year += reading.shortYears === "recent" && isPast ? 2000 : 1900;
  }
  if (exists(date)) return date;
  return date.month >= 1 && date.month <= 12 && date.year >= 1000 ? "noSuchDay" : undefined;
}

/** The order that a date such as `31/12/2008` proves for its column. */
export function evidentOrder(cell: string): Reading["dateOrder"] {
  const { first, second } = eitherOrder.exec(bareDate(cell))?.groups ?? {};
  if (Number(first) > 12 && Number(second) <= 12) return "dmy";
  return Number(second) > 12 && Number(first) <= 12 ? "mdy" : undefined;
}

export function fromSerial(serial: number, date1904: boolean): CalendarDate | undefined {
  const days = Math.floor(serial);
  // Excel counts a 29 February 1900, day 60, which never was.
  if (days > 2_900_000 || (date1904 ? days < 0 : days < 1 || days === 60)) return undefined;
  const dayZero = date1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, days < 60 ? 31 : 30);
  const date = new Date(dayZero + days * dayInMs);
  return { day: date.getUTCDate(), month: date.getUTCMonth() + 1, year: date.getUTCFullYear() };
}

export function toIsoDate({ day, month, year }: CalendarDate): string {
  const pad = (value: number, length: number) => String(value).padStart(length, "0");
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

function exists({ day, month, year }: CalendarDate): boolean {
  const date = new Date(Date.UTC(year, month - 1, day));
  return year >= 1000 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
}
