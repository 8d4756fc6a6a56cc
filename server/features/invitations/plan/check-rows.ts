import { setImmediate } from "node:timers/promises";
import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { formatPath } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import type { Row } from "@/server/spreadsheet/grid";
import type { Question } from "@/server/spreadsheet/reading";
import { compileForm, isEmptyCell, type Fault, type Recipe } from "./fill-form";
import { questionAbout } from "./questions";
import { damageIn } from "./read-cell";

export interface Problem {
  row: number;
  /** Unset where the whole row is at fault. */
  column?: string;
  value?: string;
  message: string;
}

/** Enough to see what is wrong with a file. The rows with a problem are counted beyond it. */
const maxListedProblems = 10_000;
const exampleCount = 5;

const shifted = localized(
  "Has more cells than the header, perhaps from a separator inside a value. Mend it in the file.",
  "Hat mehr Zellen als die Kopfzeile, vielleicht durch ein Trennzeichen in einem Wert. Korrigieren Sie das in der Datei.",
);
const repeats = (row: number) =>
  localized(`Is the reference of row ${row} as well.`, `Ist auch die Referenz von Zeile ${row}.`);

/** Fills the form with every row, and gathers what stands in the way. */
export async function checkRows(recipe: Recipe, rows: Row[], locale: Locale) {
  const fill = compileForm(recipe, locale);
  const checkReference = referenceChecker(recipe.referenceColumn, locale);
  const problems: Problem[] = [];
  const faultyRows = new Set<number>();
  const formFaults = new Map<string, Fault>();
  const questions = new Map<string, Question>();
  const examples: { row: number; content: RelationshipTemplateContent }[] = [];

  for (const [index, { number: row, cells }] of rows.entries()) {
    // A long list must not keep the server from answering others.
    if (index % 500 === 499) await setImmediate();
    const where = (column: number) => ({
      row,
      column: recipe.columns[column] ?? "",
      value: cells[column] ?? "",
    });
    const report = (problem: Problem) => {
      faultyRows.add(row);
      if (problems.length < maxListedProblems) problems.push(problem);
    };
    if (cells.length > recipe.columns.length) {
      report({ row, message: shifted[locale] });
      continue;
    }

    const { content, faults, doubts } = fill(cells);
    if (content && examples.length < exampleCount) examples.push({ row, content });
    const reported = new Set<number>();
    for (const fault of [...checkReference(row, cells), ...faults]) {
      const { column, message } = fault;
      if (column === undefined) formFaults.set(formatPath(fault.path), fault);
      else if (!reported.has(column)) report({ ...where(column), message });
      if (column !== undefined) reported.add(column);
    }
    for (const { option, column } of doubts) {
      if (questions.has(option)) continue;
      const { value: example, ...place } = where(column);
      questions.set(option, questionAbout(option, { ...place, example }, new Date(recipe.today)));
    }
  }
  return {
    problems,
    faultyRows,
    examples,
    formFaults: [...formFaults.values()],
    questions: [...questions.values()],
  };
}

function referenceChecker(column: number | undefined, locale: Locale) {
  const firstRows = new Map<string, number>();
  return (row: number, cells: string[]): Fault[] => {
    if (column === undefined) return [];
    const reference = cells[column] ?? "";
    const first = firstRows.get(reference);
    if (first === undefined) firstRows.set(reference, row);
    const problem =
      reference === "" ? isEmptyCell : (damageIn(reference) ?? (first && repeats(first)));
    return problem ? [{ path: [], column, message: problem[locale] }] : [];
  };
}
