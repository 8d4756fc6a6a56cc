import { readCountry } from "@/server/spreadsheet/read-choice";
import { columnIndex, compileText, placeholdersIn, soleColumnIn } from "../placeholders";
import type { Binding } from "./bindings";
import { valueAt, type Json } from "./json";

/** What a column is taken for. `place` is postcode and town, `value` any other field of an Attribute, and `text` is prose. */
export type Role =
  | "name"
  | "fullName"
  | "street"
  | "streetAndNumber"
  | "houseNo"
  | "postcode"
  | "city"
  | "place"
  | "box"
  | "country"
  | "phone"
  | "date"
  | "number"
  | "value"
  | "text";

/** One use that the form or the letter makes of a column. */
export interface ColumnUse {
  column: number;
  role: Role;
  /** For a postcode: the country of its row, if that is known. */
  countryOf?: (cells: readonly string[]) => string | undefined;
  /** For a street: the column of its house number. */
  houseNoColumn?: number;
}

const rolesByName: Record<string, Role | undefined> = {
  GivenName: "name",
  MiddleName: "name",
  Surname: "name",
  BirthName: "name",
  givenName: "name",
  middleName: "name",
  surname: "name",
  DisplayName: "fullName",
  recipient: "fullName",
  accountHolder: "fullName",
  street: "street",
  houseNo: "houseNo",
  zipCode: "postcode",
  ZipCode: "postcode",
  city: "city",
  City: "city",
};

const rolesByKind: Partial<Record<Binding["kind"], Role>> = {
  street: "streetAndNumber",
  houseNo: "streetAndNumber",
  country: "country",
  phone: "phone",
  date: "date",
  integer: "number",
  number: "number",
};

/** These hold for a cell also where other text is put beside it. */
const holdsForParts: Role[] = ["name", "fullName", "city"];

export function usesInForm(form: Json, bindings: Binding[], columns: string[]): ColumnUse[] {
  const uses = bindings.flatMap(({ path, text, kind, field }) => {
    const sibling = (key: string) => {
      const value = valueAt(form, [...path.slice(0, -1), key]);
      return typeof value === "string" ? value : "";
    };
    const named = rolesByName[String(path.at(-1))] ?? rolesByName[sibling("@type")];
    const whole: Role = field ? (rolesByKind[kind] ?? named ?? "value") : "text";
    const isWhole = soleColumnIn(text, columns) >= 0 || !field || holdsForParts.includes(whole);

    return placeholdersIn(text).map((name, position): ColumnUse => {
      const role = isWhole || (whole === "houseNo" && position === 0) ? whole : "value";
      return {
        column: columnIndex(columns, name),
        role,
        countryOf: role === "postcode" ? countryReader(sibling("country"), columns) : undefined,
        houseNoColumn: role === "street" ? soleColumnIn(sibling("houseNo"), columns) : undefined,
      };
    });
  });
  return distinctUses(uses);
}

export function distinctUses(uses: ColumnUse[]): ColumnUse[] {
  const found = new Map(uses.toReversed().map((use) => [`${use.column} ${use.role}`, use]));
  return [...found.values()].reverse().filter(({ column }) => column >= 0);
}

/** The country that a text with placeholders names for a row. A list has few, so each is looked up once. */
export function countryReader(text: string, columns: readonly string[]) {
  const textFor = compileText(text, columns);
  const known = new Map<string, string | undefined>();
  return (cells: readonly string[]) => {
    const name = textFor(cells);
    if (!known.has(name)) known.set(name, readCountry(name));
    return known.get(name);
  };
}
