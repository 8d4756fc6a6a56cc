import type { Locale } from "@/protocol/content/locale";
import { quote } from "@/protocol/content/nearest";
import type { Problem } from "../objects";

const words = {
  en: { row: "Row", column: "column", more: (count: number) => `There are ${count} more.` },
  de: { row: "Zeile", column: "Spalte", more: (count: number) => `Es gibt ${count} weitere.` },
};

export function describeProblem(
  { row, column, value, message }: Problem,
  locale: Locale = "en",
): string {
  const t = words[locale];
  const cell =
    column === undefined
      ? ""
      : `, ${t.column} ${quote(column)}${value ? ` (${quote(value)})` : ""}`;
  return `${t.row} ${row}${cell}: ${message}`;
}

const maxWarnings = 20;

/** The first problems as sentences, for an answer that has no other place for them. */
export function describeAsWarnings(problems: Problem[], locale: Locale = "en"): string[] {
  const more = problems.length - maxWarnings;
  const described = problems.slice(0, maxWarnings).map((one) => describeProblem(one, locale));
  return more > 0 ? [...described, words[locale].more(more)] : described;
}
