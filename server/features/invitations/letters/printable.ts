import { invalidValue } from "@/protocol/content/errors";
import { localized, type Localized } from "@/protocol/content/locale";
import type { Row } from "@/server/spreadsheet/grid";
import { columnIndex, placeholdersIn, requireColumn } from "../placeholders";
import { unprintableIn } from "./fonts";
import type { Letter } from "./wording";

/** Refuses wording that names an unknown column, or has a character that the font lacks. */
export function assertPrintable(letter: Letter, columns: string[]): void {
  for (const [field, text] of Object.entries(letter)) {
    for (const name of placeholdersIn(text)) requireColumn(columns, name, ["letter", field]);
    const character = unprintableIn(text.replace(/\{\{[^{}]*\}\}/g, ""));
    if (character)
      throw invalidValue(
        ["letter", field],
        localized(
          `The character "${character}" cannot be printed.`,
          `Das Zeichen „${character}“ kann nicht gedruckt werden.`,
        ),
      );
  }
}

/** Names the first cell that the letter would print with an empty box in it. */
export function noteUnprintableCell(
  letter: Letter,
  columns: string[],
  rows: Row[],
): Localized | undefined {
  const used = placeholdersIn(Object.values(letter).join()).map((name) =>
    columnIndex(columns, name),
  );
  for (const { number, cells } of rows) {
    for (const column of used) {
      const character = unprintableIn(cells[column] ?? "");
      if (!character) continue;
      return localized(
        `The letters cannot print "${character}", first found in row ${number}, column "${columns[column]}".`,
        `Die Briefe können „${character}“ nicht drucken, zuerst in Zeile ${number}, Spalte „${columns[column]}“.`,
      );
    }
  }
  return undefined;
}
