import type { Cells } from "@/server/spreadsheet/grid";
import { toIsoDate } from "@/server/spreadsheet/read-date";
import { soleColumnIn } from "../placeholders";
import { recogniseColumns } from "../headings";
import { findBindings } from "./bindings";
import { readingOf, type Recipe } from "./fill-form";
import { dateIn } from "./read-cell";

/** Writes a row's dates as an export writes those of the answers, so that the two can be compared. */
export function isoDateWriter(recipe: Recipe) {
  const { form, columns } = recipe;
  const texts = findBindings(form).flatMap(({ kind, text }) => (kind === "date" ? text : []));
  const dateColumns = [...texts, recogniseColumns(columns).birthDate ?? ""].map((text) =>
    soleColumnIn(text, columns),
  );

  return ({ cells, values }: Cells): string[] =>
    cells.map((cell, column) => {
      const value = values?.[column];
      if (value?.type !== "date" && !dateColumns.includes(column)) return cell;
      const date = dateIn(cell, value, readingOf(recipe, column));
      return typeof date === "object" ? toIsoDate(date) : cell;
    });
}
