import type { Locale } from "@/protocol/content/locale";
import { useLocale } from "./messages";

// British English, as day before month is what enmeshed's users read.
const regions: Record<Locale, string> = { en: "en-GB", de: "de-DE" };

const units = [
  ["year", 365 * 86_400],
  ["month", 30 * 86_400],
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
] as const;

function createFormat(locale: Locale) {
  const region = regions[locale];
  const date = new Intl.DateTimeFormat(region, { dateStyle: "medium" });
  const dateTime = new Intl.DateTimeFormat(region, { dateStyle: "medium", timeStyle: "short" });
  const exact = new Intl.DateTimeFormat(region, { dateStyle: "long", timeStyle: "long" });
  const relative = new Intl.RelativeTimeFormat(region, { numeric: "always" });
  const number = new Intl.NumberFormat(region, { maximumFractionDigits: 1 });

  return {
    date: (iso: string) => date.format(new Date(iso)),
    dateTime: (iso: string) => dateTime.format(new Date(iso)),
    exact: (iso: string) => exact.format(new Date(iso)),
    number: (value: number) => number.format(value),
    bytes(size: number) {
      if (size < 1e3) return `${size} B`;
      return size < 1e6 ? `${number.format(size / 1e3)} kB` : `${number.format(size / 1e6)} MB`;
    },
    relative(iso: string, now: number) {
      const seconds = (Date.parse(iso) - now) / 1000;
      const match = units.find(([, length]) => Math.abs(seconds) >= length);
      if (match) return relative.format(Math.round(seconds / match[1]), match[0]);
      return locale === "de" ? "gerade eben" : "just now";
    },
  };
}

// Made on first use, as each costs a slow phone tens of milliseconds.
const formats: Partial<Record<Locale, ReturnType<typeof createFormat>>> = {};
const formatFor = (locale: Locale) => (formats[locale] ??= createFormat(locale));

/** Dates, numbers and sizes, spelt for the user's language and time zone. */
export function useFormat() {
  return formatFor(useLocale());
}
