import type { Locale } from "@/protocol/content/locale";

const thousands: Record<Locale, RegExp> = {
  en: /^[+-]?[1-9]\d{0,2},\d{3}$/,
  de: /^[+-]?[1-9]\d{0,2}\.\d{3}$/,
};

/**
 * A typed number, with a decimal point or comma. Anything else stays text for the schema to refuse,
 * and so does "1.234" in German, which could mean either of two numbers.
 */
export function readNumber(typed: string, locale: Locale): number | string | undefined {
  const text = typed.trim();
  if (text === "") return undefined;
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text) || thousands[locale].test(text)) return typed;
  return Number(text.replace(",", "."));
}

/** Typed JSON. What does not parse is kept as a string, which is JSON too. */
export function readJsonValue(typed: string): unknown {
  if (typed.trim() === "") return undefined;
  try {
    return JSON.parse(typed);
  } catch {
    return typed;
  }
}

export function readLines(typed: string): string[] {
  return typed
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
}

/** The last moment of a day from a date input, in the user's time zone. */
export function endOfDay(day: string): string | undefined {
  const date = new Date(`${day}T23:59:59`);
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

/** A moment as a date input holds it. */
export function dayOf(moment: Date): string {
  if (Number.isNaN(moment.getTime())) return "";
  const day = new Date(0).setUTCFullYear(moment.getFullYear(), moment.getMonth(), moment.getDate());
  return new Date(day).toISOString().slice(0, 10);
}

export function daysFromNow(days: number): string {
  return dayOf(new Date(Date.now() + days * 86_400_000));
}
