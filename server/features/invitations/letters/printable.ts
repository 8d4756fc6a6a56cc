import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { placeholdersIn, requireColumn } from "../placeholders";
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
