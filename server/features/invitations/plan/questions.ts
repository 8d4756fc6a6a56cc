import { readDate, toIsoDate } from "@/server/spreadsheet/read-date";
import { readNumber } from "@/server/spreadsheet/read-number";
import type { Question } from "@/server/spreadsheet/reading";
import type { Doubt } from "./read-cell";

interface Kind {
  doubt: string;
  choices: (cell: string, today: Date) => Question["choices"];
}

function dateResult(...args: Parameters<typeof readDate>): string | undefined {
  const date = readDate(...args);
  return typeof date === "object" ? toIsoDate(date) : undefined;
}

const kinds: Record<Doubt | "shortPostcodes", Kind> = {
  dateOrder: {
    doubt: "may have the day or the month first",
    choices: (cell, today) =>
      (["dmy", "mdy"] as const).map((value) => ({
        value,
        result: dateResult(cell, { today, dateOrder: value, shortYears: "recent" }),
      })),
  },
  shortYears: {
    doubt: "does not name its century",
    choices: (cell, today) =>
      (["recent", "1900s"] as const).map((value) => ({
        value,
        result: dateResult(cell, { today, shortYears: value }),
      })),
  },
  decimalMark: {
    doubt: "may have a decimal mark or a mark for thousands",
    choices: (cell) =>
      (["comma", "point"] as const).map((value) => ({
        value,
        result: String(readNumber(cell, value)),
      })),
  },
  shortPostcodes: {
    doubt: "is one digit short for a postcode of its country, and may have lost a leading zero",
    choices: (cell) => [
      { value: "pad", result: `0${cell}` },
      { value: "keep", result: cell },
    ],
  },
};

export function questionAbout(
  option: keyof typeof kinds,
  where: { row: number; column: string; example: string },
  today: Date,
): Question {
  const { doubt, choices } = kinds[option];
  const message = `"${where.example}" in row ${where.row}, column "${where.column}" ${doubt}.`;
  return { option, message, choices: choices(where.example, today), ...where };
}
