import {
  relationshipTemplateContentSchema,
  type RelationshipTemplateContent,
} from "@/protocol/content/carriers";
import { findForbiddenCharacters } from "@/protocol/content/characters";
import type { FieldPath } from "@/protocol/content/errors";
import { localized, type Locale } from "@/protocol/content/locale";
import { tryParse } from "@/protocol/content/parse";
import type { Cells } from "@/server/spreadsheet/grid";
import type { Reading } from "@/server/spreadsheet/reading";
import { columnIndex, compileText, placeholdersIn, soleColumnIn } from "../placeholders";
import { findBindings, type Binding } from "./bindings";
import { isJson, setAt, startsWith, valueAt, type Json } from "./json";
import { cellReader, type CellReading, type Doubt, type Outcome } from "./read-cell";

/** All that turns a row's cells into its template's content. It is stored with the list. */
export interface Recipe {
  form: Json;
  columns: string[];
  /** How the cells of each column are read. */
  readings: Pick<Reading, "dateOrder" | "shortYears" | "decimalMark">[];
  date1904: boolean;
  /** The day of the import, from which two-digit years count back. */
  today: string;
  askIfEmpty: boolean;
  referenceColumn?: number;
  /** For rows whose country is not known. */
  hasFiveDigitPostcodes?: boolean;
  keepsShortPostcodes?: boolean;
  /** The letters go by post, so a faulty address is a problem. */
  byPost?: boolean;
  /** In which a day ends. Unset, it is the server's. */
  timeZone?: string;
}

/** Without a column, the fault is the form's. */
export interface Fault {
  path: FieldPath;
  column?: number;
  message: string;
}

export interface Filled {
  /** Set if there is neither a fault nor a doubt. */
  content?: RelationshipTemplateContent;
  faults: Fault[];
  doubts: { option: Doubt; column: number }[];
  /** The columns of which the form uses nothing, as the person is asked instead. */
  askedInstead: Set<number>;
}

export const isEmptyCell = localized("Is empty.", "Ist leer.");
const needsValue = localized("Is required.", "Wird benötigt.");
const isAmbiguous = localized("Can be read in more than one way.", "Lässt sich verschieden lesen.");

export function compileForm(recipe: Recipe, locale: Locale = "en") {
  const json = JSON.stringify(recipe.form);
  const bindings = findBindings(recipe.form).map((binding) => prepare(binding, recipe));

  return (row: Cells): Filled => {
    const form = JSON.parse(json) as Json;
    const faults: Fault[] = [];
    const doubts: Filled["doubts"] = [];
    const unread: FieldPath[] = [];

    for (const binding of bindings) {
      const { path } = binding;
      const outcome = readBinding(binding, row);
      if ("value" in outcome) {
        setAt(form, path, outcome.value);
        continue;
      }
      const { column = binding.columns[0] } = outcome;
      unread.push(path);
      if ("doubt" in outcome) doubts.push({ option: outcome.doubt, column: column ?? 0 });
      else faults.push({ path, column, message: outcome.problem[locale] });
      if ("problem" in outcome && outcome.problem === isEmptyCell && recipe.askIfEmpty)
        askInstead(form, path);
    }

    const { data, problems } = tryParse(relationshipTemplateContentSchema, form, locale);
    for (const { path, message } of problems) {
      if (unread.some((prefix) => startsWith(path, prefix))) continue;
      faults.push({
        path,
        message,
        column: bindings.find((one) => startsWith(path, one.path))?.columns[0],
      });
    }
    // What is asked for instead of proposed takes the faults of its other parts with it.
    const remaining = faults.filter(({ path }) => !isAskedInstead(form, path));
    const askedInstead = new Set<number>();
    if (remaining.length < faults.length) {
      const [asked, kept] = [true, false].map((wanted) =>
        bindings.flatMap(({ path, columns }) =>
          isAskedInstead(form, path) === wanted ? columns : [],
        ),
      );
      for (const column of asked ?? []) if (!kept?.includes(column)) askedInstead.add(column);
    }
    return {
      askedInstead,
      content: remaining.length + doubts.length === 0 ? data : undefined,
      faults: remaining,
      doubts,
    };
  };
}

export function readingOf({ readings, today, date1904 }: Recipe, column: number): CellReading {
  return { ...readings[column], today: new Date(today), date1904 };
}

function prepare(binding: Binding, recipe: Recipe) {
  const { columns: names } = recipe;
  const columns = placeholdersIn(binding.text).map((name) => columnIndex(names, name));
  return {
    ...binding,
    columns,
    textFor: compileText(binding.text, names),
    soleColumn: soleColumnIn(binding.text, names),
    read: cellReader(binding, readingOf(recipe, columns[0] ?? 0)),
  };
}

function readBinding(
  { field, columns, soleColumn, textFor, read }: ReturnType<typeof prepare>,
  { cells, values }: Cells,
): Outcome & { column?: number } {
  // Cell by cell, so that the right one is named where several make up a value.
  for (const column of columns) {
    const cell = cells[column] ?? "";
    const isText = field?.kind === "text" || field?.kind === "xml";
    const problem = isText ? findForbiddenCharacters({ cell })[0]?.problem : undefined;
    if (problem) return { problem, column };
  }
  const text = textFor(cells);
  if (!field) return { value: text };

  const isEmpty = columns.length > 0 ? columns.every((column) => !cells[column]) : text === "";
  if (isEmpty && field.optional) return { value: undefined };
  if (isEmpty) return { problem: columns.length > 0 ? isEmptyCell : needsValue };
  const outcome = read(text.replace(/ +/g, " ").trim(), values?.[soleColumn]);
  return "doubt" in outcome && columns.length === 0 ? { problem: isAmbiguous } : outcome;
}

function itemAround(form: Json, path: FieldPath): Json | undefined {
  const item =
    path.includes("attribute") && valueAt(form, path.slice(0, path.indexOf("attribute")));
  return isJson(item) ? item : undefined;
}

function isAskedInstead(form: Json, path: FieldPath): boolean {
  const item = itemAround(form, path);
  return item?.["@type"] === "ReadAttributeRequestItem" && !("attribute" in item);
}

/** Turns a proposal into a question, which has the same query. What is issued cannot be asked for. */
function askInstead(form: Json, path: FieldPath): void {
  const item = itemAround(form, path);
  if (item?.["@type"] === "ProposeAttributeRequestItem") {
    item["@type"] = "ReadAttributeRequestItem";
    delete item.attribute;
  }
}
