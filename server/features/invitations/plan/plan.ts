import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { countryName } from "@/protocol/content/format-value";
import { localized } from "@/protocol/content/locale";
import { quote, suggestion } from "@/protocol/content/nearest";
import { cleanCell, headingKey } from "@/server/spreadsheet/grid";
import { readTable, type Table } from "@/server/spreadsheet/read-table";
import { Ambiguity } from "@/server/spreadsheet/reading";
import { meaningOf, recogniseColumns } from "../headings";
import { notesOnAddress } from "../letters/address-notes";
import { usesInAddress } from "../letters/check-letter";
import { assertPrintable } from "../letters/printable";
import { suggestLetter } from "../letters/suggest-letter";
import {
  columnIndex,
  compileText,
  noSuchColumn,
  placeholdersIn,
  requireColumn,
  soleColumnIn,
} from "../placeholders";
import { findBindings, type Binding } from "./bindings";
import { checkRows } from "./check-rows";
import { usesInForm } from "./column-uses";
import { describeProblem } from "./describe-problem";
import type { Fault, Recipe } from "./fill-form";
import { valueAt, type Json } from "./json";
import { notesOn } from "./notes";
import type { PlanOptions } from "./options";
import { hasFiveDigitPostcodes, mostHaveFiveDigits, settlePostcodes } from "./postcodes";
import { applyMatches, findSlots } from "./slots";
import { studyColumns } from "./study-columns";
import { suggestCountry, suggestMatches } from "./suggest-matches";
import { tidyCells } from "./tidy-cells";

export type Plan = Awaited<ReturnType<typeof planInvitations>>;

/**
 * Works out what a file and a form would give, without a database or a Backbone. The preview, the
 * dry run and the real run all start here, so they cannot disagree.
 */
export async function planInvitations(
  file: Buffer,
  original: Json,
  options: PlanOptions,
  today: Date,
) {
  const { reading, language, byPost } = options;
  const table = await readTable(file, reading, headingsFor(original, options), language);
  applyCorrections(table, options.corrections);

  const slots = findSlots(original, language);
  const suggestions = suggestMatches(slots, table.columns);
  const matches = new Map([
    ...(options.suggest ? suggestions : []),
    ...Object.entries(options.matches),
  ]);
  const country = options.defaultCountry && countryName(options.defaultCountry, language);
  for (const [key, text] of country ? suggestCountry(slots, matches, country) : []) {
    if (!suggestions.has(key)) suggestions.set(key, text);
    if (!matches.has(key)) matches.set(key, text);
  }
  assertKnownSlots(
    Object.keys(options.matches),
    slots.map(({ key }) => key),
  );
  const form = applyMatches(original, slots, matches);
  const bindings = findBindings(form);

  const skipped = new Set(options.skip);
  const wanted = { ...table, rows: table.rows.filter(({ number }) => !skipped.has(number)) };
  const uses = usesInForm(form, bindings, table.columns);
  const repairs = tidyCells(table.columns, table.rows, uses);
  const { readings, notes } = studyColumns(wanted, bindings, reading);
  const matchedSlots = slots.map((slot) => ({
    ...slot,
    match: matches.get(slot.key) ?? "",
    suggestion: suggestions.get(slot.key),
  }));
  const letter = {
    ...suggestLetter(
      {
        ...wanted,
        slots: matchedSlots,
        title: valueAt(form, ["onNewRelationship", "title"]),
        homeCountry: options.defaultCountry,
      },
      options.letter.language ?? language,
    ),
    ...options.letter,
  };
  const recipe: Recipe = {
    form,
    columns: table.columns,
    readings,
    date1904: table.source.format !== "csv" && table.source.date1904,
    today: today.toISOString(),
    askIfEmpty: options.askIfEmpty,
    referenceColumn: findReference(table.columns, options),
    hasFiveDigitPostcodes:
      reading.shortPostcodes === "pad" ||
      hasFiveDigitPostcodes(options.defaultCountry) ||
      mostHaveFiveDigits(wanted.rows, compileText(letter.address, table.columns)),
    byPost,
    timeZone: options.timeZone,
    keepsShortPostcodes: reading.shortPostcodes === "keep",
  };

  const pads = reading.shortPostcodes === "pad";
  const postcodeUses = byPost || pads ? [...uses, ...usesInAddress(letter, recipe)] : uses;
  const postcodeQuestions = settlePostcodes(wanted.rows, postcodeUses, recipe, pads);
  const emailColumn = options.emailColumn
    ? requireColumn(table.columns, options.emailColumn, ["emailColumn"])
    : undefined;
  const columnFaults = findColumnFaults(table, bindings, options);
  if (columnFaults.length === 0) assertPrintable(letter, table.columns);
  const checked = await checkRows(recipe, columnFaults.length > 0 ? [] : wanted.rows, {
    letter,
    emailColumn,
    locale: language,
    flaws: table.flaws,
    asksAboutPostcodes: postcodeQuestions.length > 0,
  });
  const addressNotes = notesOnAddress(letter, recipe, wanted.rows, options.defaultCountry);
  if (options.skipProblems) for (const row of checked.faultyRows) skipped.add(row);

  return {
    source: table.source,
    recipe,
    rows: table.rows.map((row) => ({ ...row, isSkipped: skipped.has(row.number) })),
    slots: matchedSlots,
    letter,
    emailColumn: table.columns[emailColumn ?? -1],
    formFaults: [...columnFaults, ...checked.formFaults],
    questions: [...checked.questions, ...postcodeQuestions],
    problems: checked.problems,
    examples: checked.examples,
    /** How many rows have a problem that is neither corrected nor skipped. */
    unresolved: options.skipProblems ? 0 : checked.faultyRows.size,
    notes: [...notesOn(wanted), ...repairs, ...notes, ...addressNotes].map(
      (note) => note[language],
    ),
  };
}

/** Throws the first thing that keeps a plan from being carried out. */
export function assertReady({
  formFaults: [fault],
  questions: [question],
  problems: [problem],
  unresolved,
  rows,
}: Plan): void {
  if (fault) throw invalidValue(["form", ...fault.path], fault.message);
  if (question) throw new Ambiguity(question);
  if (problem && unresolved > 0) {
    const count = unresolved === 1 ? "1 row has a problem" : `${unresolved} rows have problems`;
    const message = localized(
      `${count}; correct or skip each. ${describeProblem(problem)}`,
      `Zeilen mit Problemen: ${unresolved}. ${describeProblem(problem, "de")}`,
    );
    throw new PairlineError("error.pairline.invitations.problems", message);
  }
  if (rows.every(({ isSkipped }) => isSkipped)) {
    throw new PairlineError(
      "error.pairline.invitations.empty",
      localized(
        "Every row is skipped, so nobody is left to invite.",
        "Alle Zeilen werden übersprungen, daher bleibt niemand einzuladen.",
      ),
    );
  }
}

/** The header is recognised by the columns that the caller names, and by the usual headings. */
function headingsFor(form: Json, { matches, reference = "" }: PlanOptions) {
  const names = findBindings([form, matches]).flatMap(({ text }) => placeholdersIn(text));
  const keys = new Set([...names, reference].map(headingKey).filter(Boolean));
  return (text: string) => (keys.has(headingKey(text)) ? 10 : meaningOf(text) ? 1 : 0);
}

function applyCorrections({ columns, rows }: Table, corrections: PlanOptions["corrections"]): void {
  const byNumber = new Map(rows.map((row) => [row.number, row]));
  for (const [index, { row: number, column, value }] of corrections.entries()) {
    const row = byNumber.get(number);
    if (!row) throw invalidValue(["corrections", index, "row"], `The list has no row ${number}.`);
    const position = requireColumn(columns, column, ["corrections", index, "column"]);
    row.cells[position] = cleanCell(value);
    delete row.values?.[position];
  }
}

function assertKnownSlots(keys: string[], known: string[]): void {
  const unknown = keys.find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw invalidValue(
    ["matches", unknown],
    `The form has no such value. ${suggestion(unknown, known).en}`,
  );
}

function findReference(columns: string[], { reference, suggest }: PlanOptions): number | undefined {
  if (reference) return requireColumn(columns, reference, ["reference"]);
  const column = soleColumnIn(recogniseColumns(columns).reference ?? "", columns);
  return reference === undefined && suggest && column >= 0 ? column : undefined;
}

function findColumnFaults(
  { columns, repeatedHeadings }: Table,
  bindings: Binding[],
  { language, suggest, matches }: PlanOptions,
): Fault[] {
  // Whoever matches columns sees "Name" beside "Name (2)". A form that was written without the file does not.
  const isChosen = (text: string) => suggest || Object.values(matches).includes(text);
  return bindings.flatMap(({ path, text }) =>
    placeholdersIn(text).flatMap((name) => {
      if (columnIndex(columns, name) < 0)
        return { path, message: noSuchColumn(name, columns)[language] };
      if (!repeatedHeadings.includes(headingKey(name)) || isChosen(text)) return [];
      const problem = localized(
        `Several columns are called ${quote(name)}. Rename all but one.`,
        `Mehrere Spalten heißen ${quote(name)}. Benennen Sie alle bis auf eine um.`,
      );
      return { path, message: problem[language] };
    }),
  );
}
