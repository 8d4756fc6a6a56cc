import { readCountry } from "@/server/spreadsheet/read-choice";
import type { Table } from "@/server/spreadsheet/read-table";
import type { Question, Reading } from "@/server/spreadsheet/reading";
import { compileText, firstColumnIn } from "../placeholders";
import type { Binding } from "./bindings";
import type { Recipe } from "./fill-form";
import { valueAt } from "./json";
import { questionAbout } from "./questions";

/** Countries whose postcodes have five digits and may begin with a zero. */
const fiveDigits = ["DE", "ES", "FI", "FR", "IT", "MX", "TR", "UA", "US"];

/**
 * A spreadsheet turns `01067` into 1067. This asks about such postcodes or, once that is answered,
 * restores the zero in the cells themselves, so that the letters have it too.
 */
export function settlePostcodes(
  { columns, rows }: Table,
  { form, today }: Recipe,
  bindings: Binding[],
  choice: Reading["shortPostcodes"],
): Question[] {
  if (choice === "keep") return [];
  for (const { path, text } of bindings.filter(
    (one) => one.field && one.path.at(-1) === "zipCode",
  )) {
    const column = firstColumnIn(text, columns);
    const country = valueAt(form, [...path.slice(0, -1), "country"]);
    const countryFor = compileText(typeof country === "string" ? country : "", columns);

    for (const { number, cells } of rows) {
      const example = cells[column] ?? "";
      if (
        !/^[1-9]\d{3}$/.test(example) ||
        !fiveDigits.includes(readCountry(countryFor(cells)) ?? "")
      )
        continue;
      const where = { row: number, column: columns[column] ?? "", example };
      if (!choice) return [questionAbout("shortPostcodes", where, new Date(today))];
      cells[column] = `0${example}`;
    }
  }
  return [];
}
