import { localized, type Localized } from "@/protocol/content/locale";
import type { Cells } from "@/server/spreadsheet/grid";
import { meaningOf } from "../headings";
import type { ColumnUse, Role } from "../plan/column-uses";
import type { Recipe } from "../plan/fill-form";
import { usesInAddress } from "./check-letter";
import type { Letter } from "./wording";

const noAddress = localized(
  "The letters have no postal address, as no column is known for the street or the postcode. Word the address with your columns.",
  "Die Briefe haben keine Anschrift, da keine Spalte als Straße oder Postleitzahl erkannt wurde. Setzen Sie die Anschrift aus Ihren Spalten zusammen.",
);

const allShort = (column: string) =>
  localized(
    `All postcodes in "${column}" have four digits, and no country is named. If they are German ones, they have lost their leading zero.`,
    `Alle Postleitzahlen in „${column}“ sind vierstellig, und kein Land ist genannt. Falls es deutsche sind, haben sie die führende Null verloren.`,
  );

const leftOut = (column: string) =>
  localized(
    `"${column}" may belong to the address, but the letter leaves it out.`,
    `„${column}“ gehört vielleicht zur Anschrift, fehlt aber im Brief.`,
  );

const postal: Role[] = ["street", "houseNo", "box", "postcode", "city", "place"];

/** What may be wrong with every letter's address at once, so that no single row stands out. */
export function notesOnAddress(
  letter: Letter,
  recipe: Recipe,
  rows: readonly Cells[],
  homeCountry?: string,
): Localized[] {
  const { columns, byPost, hasFiveDigitPostcodes, keepsShortPostcodes } = recipe;
  const uses = usesInAddress(letter, recipe);
  const parts = uses.filter(({ role }) => postal.includes(role));
  // An address of the office's own wording may have columns whose headings say nothing.
  if (parts.length === 0) return byPost && !letter.address.includes("\n") ? [noAddress] : [];

  const postcode = parts.find(({ role }) => role === "postcode");
  const isSettled = homeCountry ?? (hasFiveDigitPostcodes || keepsShortPostcodes);
  const isShort = ({ column, countryOf }: ColumnUse) =>
    rows.every(({ cells }) => /^[1-9]\d{3}$/.test(cells[column] ?? "") && !countryOf?.(cells));

  const [first, last] = [Math.min, Math.max].map((pick) => pick(...parts.map((use) => use.column)));
  const mayBelong = (name: string, column: number) => {
    const meaning = meaningOf(name.replace(/ \(\d+\)$/, ""));
    const isBetween = column > (first ?? 0) && column < (last ?? 0) && !/ortsteil/i.test(name);
    return (
      (meaning ? meaning === "zipCode" || meaning === "boxId" : isBetween) &&
      !uses.some((use) => use.column === column) &&
      rows.some(({ cells }) => cells[column])
    );
  };
  return [
    ...(postcode && !isSettled && isShort(postcode)
      ? [allShort(columns[postcode.column] ?? "")]
      : []),
    ...(byPost ? columns.filter(mayBelong).slice(0, 5).map(leftOut) : []),
  ];
}
