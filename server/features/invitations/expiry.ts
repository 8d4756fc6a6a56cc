import { z } from "zod";
import { localized } from "@/protocol/content/locale";
import { readIsoDate, rule } from "@/protocol/content/primitives";

const DAY_MS = 86_400_000;

export const expirySchema = z
  .string()
  .check(
    rule(
      (input) => readIsoDate(input) !== undefined,
      localized(
        "Must be a day such as 2030-01-31, or a moment in ISO 8601 such as 2030-01-31T12:00:00Z.",
        "Muss ein Tag wie 2030-01-31 sein, oder ein Zeitpunkt nach ISO 8601 wie 2030-01-31T12:00:00Z.",
      ),
    ),
  );

function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

export const timeZoneSchema = z
  .string()
  .max(100)
  .check(
    rule(
      isTimeZone,
      localized(
        "Must be a time zone such as Europe/Berlin.",
        "Muss eine Zeitzone wie Europe/Berlin sein.",
      ),
    ),
  );

const clocks = new Map<string | undefined, Intl.DateTimeFormat>();

/** What the clocks of a time zone show at a moment, as if that were UTC. Unset, the zone is the server's. */
function onTheClock(moment: number, timeZone?: string): number {
  const clock =
    clocks.get(timeZone) ??
    new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
  clocks.set(timeZone, clock);
  return Date.parse(`${clock.format(moment).replace(" ", "T")}Z`);
}

export const dayAt = (moment: number, timeZone?: string) =>
  new Date(onTheClock(moment, timeZone)).toISOString().slice(0, 10);

/** The moment at which codes expire. A day without a time lasts until its end. */
export function expiryMoment(expiry: string, timeZone?: string): Date {
  if (!/^\d{4}-\d\d-\d\d$/.test(expiry) || expiry >= "9999")
    return readIsoDate(expiry) ?? new Date(NaN);
  const end = Date.parse(`${expiry}T23:59:59Z`);
  const offsetAt = (moment: number) => onTheClock(moment, timeZone) - moment;
  // Twice, as the offset may change between the first guess and the true moment.
  return new Date(end - offsetAt(end - offsetAt(end)));
}

/** The last day through the whole of which a code works. It is the day that people are told. */
export function lastDayOf(expiresAt: Date, timeZone?: string): string {
  const moment = Math.min(expiresAt.getTime() + 1000, Date.UTC(9999, 11, 30));
  return new Date(onTheClock(moment, timeZone) - DAY_MS).toISOString().slice(0, 10);
}

/** A form may have to be answered before its codes would expire. */
export function earlierOf(expiresAt: Date, deadline: unknown): Date {
  const own = typeof deadline === "string" ? readIsoDate(deadline) : undefined;
  return own && own < expiresAt ? own : expiresAt;
}
