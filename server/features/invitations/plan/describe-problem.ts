import { quote } from "@/protocol/content/nearest";
import type { Problem } from "../objects";

export function describeProblem({ row, column, value, message }: Problem): string {
  const cell =
    column === undefined ? "" : `, column ${quote(column)}${value ? ` (${quote(value)})` : ""}`;
  return `Row ${row}${cell}: ${message}`;
}

const maxWarnings = 20;

/** The first problems as sentences, for an answer that has no other place for them. */
export function describeAsWarnings(problems: Problem[]): string[] {
  const more = problems.length - maxWarnings;
  const described = problems.slice(0, maxWarnings).map(describeProblem);
  return more > 0 ? [...described, `There are ${more} more.`] : described;
}
