import { setImmediate } from "node:timers/promises";
import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { formatPath } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import type { Cells, Row } from "@/server/spreadsheet/grid";
import type { Question } from "@/server/spreadsheet/reading";
import type { Flaw } from "@/server/spreadsheet/shape";
import { isEmailAddress } from "../../email/outbox";
import { nameReader } from "../invited-people";
import { letterChecker } from "../letters/check-letter";
import type { Letter } from "../letters/wording";
import type { Problem } from "../objects";
import { findBindings } from "./bindings";
import { usesInForm } from "./column-uses";
import { damageIn } from "./damage";
import { compileForm, isEmptyCell, type Fault, type Recipe } from "./fill-form";
import { findings, type Finding } from "./findings";
import { cellChecker } from "./plausibility";
import { isLostZero } from "./postcodes";
import { questionAbout } from "./questions";
import { tidyCells } from "./tidy-cells";

interface CheckOptions {
  letter: Letter;
  emailColumn?: number;
  locale: Locale;
  flaws?: Map<number, Flaw>;
  /** Short postcodes are being asked about, and so are no problem yet. */
  asksAboutPostcodes?: boolean;
}

/** Enough to see what is wrong with a file. The rows with a problem are counted beyond it. */
const maxListedProblems = 10_000;
const exampleCount = 5;

const repeats = (row: number) =>
  localized(`Is the reference of row ${row} as well.`, `Ist auch die Referenz von Zeile ${row}.`);

/** Fills the form and addresses the letter with every row, and gathers what stands in the way. */
export async function checkRows(recipe: Recipe, rows: Row[], options: CheckOptions) {
  const checkRow = rowChecker(recipe, rows, options);
  const nameOf = nameReader(recipe.columns);
  const [problems, doubts]: [Problem[], Problem[]] = [[], []];
  const faultyRows = new Set<number>();
  const formFaults = new Map<string, Fault>();
  const questions = new Map<string, Question>();
  const examples: { row: number; content: RelationshipTemplateContent }[] = [];

  for (const [index, one] of rows.entries()) {
    // A long list must not keep the server from answering others.
    if (index % 500 === 499) await setImmediate();
    const { number: row, cells } = one;
    const where = (column: number) => ({
      column: recipe.columns[column] ?? "",
      value: cells[column] ?? "",
    });
    const { content, found, ...checked } = checkRow(one);

    for (const [column, { message, isDoubt }] of found) {
      if (!isDoubt) faultyRows.add(row);
      const list = isDoubt ? doubts : problems;
      if (list.length === maxListedProblems) continue;
      const cell = column === undefined ? undefined : where(column);
      list.push({ row, name: nameOf(cells), ...cell, message, isDoubt });
    }
    if (content && !faultyRows.has(row) && examples.length < exampleCount)
      examples.push({ row, content });
    for (const fault of checked.formFaults) formFaults.set(formatPath(fault.path), fault);
    for (const { option, column } of checked.ambiguities) {
      if (questions.has(option)) continue;
      const { value: example, ...place } = where(column);
      questions.set(
        option,
        questionAbout(option, { row, ...place, example }, new Date(recipe.today)),
      );
    }
  }
  return {
    problems: [...problems, ...doubts.filter(({ row }) => !faultyRows.has(row))],
    faultyRows,
    examples,
    formFaults: [...formFaults.values()],
    questions: [...questions.values()],
  };
}

/** Checks a row that a clerk has typed. Nobody can be asked, so what is ambiguous is a problem. */
export async function checkTypedRow(
  recipe: Recipe,
  row: Row,
  letter: Letter,
  locale: Locale,
): Promise<Problem[]> {
  const { form, columns } = recipe;
  tidyCells(columns, [row], usesInForm(form, findBindings(form), columns));
  const { problems, questions, formFaults } = await checkRows(recipe, [row], { letter, locale });
  return [
    ...formFaults.map(({ message }) => ({ row: row.number, message })),
    ...questions.map(({ column }) => ({ row: row.number, column, message: writeOut[locale] })),
    ...problems,
  ];
}

const writeOut = localized(
  "Can be read in more than one way. Write a date as 31.12.2008, and a number without marks for thousands.",
  "Lässt sich verschieden lesen. Schreiben Sie ein Datum als 31.12.2008 und eine Zahl ohne Tausenderzeichen.",
);

function checkEmail(cell = ""): Finding | undefined {
  if (cell === "") return findings.noEmail;
  return isEmailAddress(cell.replace(/^mailto:/i, "")) ? undefined : findings.badEmail;
}

/** Gives at most one finding for each cell: its first problem, or else its first doubt. */
function rowChecker(recipe: Recipe, rows: Row[], options: CheckOptions) {
  const { letter, emailColumn, locale, flaws, asksAboutPostcodes } = options;
  const { form, columns, referenceColumn, byPost = false } = recipe;
  const fill = compileForm(recipe, locale);
  const checks = usesInForm(form, findBindings(form), columns).map(
    (use) => [use.column, cellChecker(use, recipe, rows)] as const,
  );
  const checkLetter = letterChecker(letter, recipe, rows, byPost);
  const checkReference = referenceChecker(referenceColumn);

  return (row: Row) => {
    const found = new Map<number | undefined, { message: string; isDoubt?: true }>();
    function add(column: number | undefined, message: string, isDoubt?: true) {
      const earlier = found.get(column);
      if (!earlier || (earlier.isDoubt && !isDoubt)) found.set(column, { message, isDoubt });
    }
    function addFinding(column: number | undefined, finding: Finding | undefined) {
      if (finding && !(asksAboutPostcodes && isLostZero(finding)))
        add(column, finding.message[locale], finding.isDoubt);
    }

    const flaw = flaws?.get(row.number);
    addFinding(undefined, flaw);
    // Where cells may have shifted, what each of them holds says nothing.
    if (flaw && !flaw.isDoubt) return { found, formFaults: [], ambiguities: [] };

    const { content, faults, doubts, askedInstead } = fill(row);
    addFinding(referenceColumn, checkReference(row.number, row));
    for (const [column, check] of checks)
      if (!askedInstead.has(column)) addFinding(column, check(row));
    for (const { column, message } of faults) if (column !== undefined) add(column, message);
    for (const [column, finding] of checkLetter(row)) addFinding(column, finding);
    if (emailColumn !== undefined) addFinding(emailColumn, checkEmail(row.cells[emailColumn]));
    return {
      content,
      found: [...found].sort(([a = -1], [b = -1]) => a - b),
      formFaults: faults.filter(({ column }) => column === undefined),
      ambiguities: doubts,
    };
  };
}

function referenceChecker(column: number | undefined) {
  const firstRows = new Map<string, number>();
  return (row: number, { cells }: Cells): Finding | undefined => {
    if (column === undefined) return undefined;
    const reference = cells[column] ?? "";
    const first = firstRows.get(reference);
    if (first === undefined) firstRows.set(reference, row);
    const message =
      reference === "" ? isEmptyCell : (damageIn(reference) ?? (first && repeats(first)));
    return message ? { message } : undefined;
  };
}
