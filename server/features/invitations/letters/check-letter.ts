import { localized } from "@/protocol/content/locale";
import type { Cells } from "@/server/spreadsheet/grid";
import { recogniseColumns, type Meaning } from "../headings";
import { columnIndex, compileText, placeholdersIn, soleColumnIn } from "../placeholders";
import { findBindings } from "../plan/bindings";
import {
  countryReader,
  distinctUses,
  usesInForm,
  type ColumnUse,
  type Role,
} from "../plan/column-uses";
import { isEmptyCell, type Recipe } from "../plan/fill-form";
import type { Finding } from "../plan/findings";
import { cellChecker } from "../plan/plausibility";
import { checkPostcode } from "../plan/postcodes";
import { splitStreet } from "../plan/streets";
import { unprintableIn } from "./fonts";
import type { Letter } from "./wording";

const rolesByMeaning: Partial<Record<Meaning, Role>> = {
  givenName: "name",
  surname: "name",
  fullName: "fullName",
  street: "street",
  houseNo: "houseNo",
  zipCode: "postcode",
  city: "city",
  place: "place",
  boxId: "box",
  country: "country",
};

const lacks = (en: string, de: string): Finding => ({
  message: localized(`The letter's address has no ${en}.`, `Der Anschrift des Briefs fehlt ${de}.`),
});
const missing = {
  name: lacks("name", "der Name"),
  street: lacks("street", "die Straße"),
  houseNo: lacks("house number", "die Hausnummer"),
  postcode: lacks("postcode", "die Postleitzahl"),
  city: lacks("town", "der Ort"),
};
const cannotPrint = (character: string): Finding => ({
  message: localized(
    `The letter cannot print "${character}". Write it in Latin letters.`,
    `Der Brief kann „${character}“ nicht drucken. Schreiben Sie es in lateinischen Buchstaben.`,
  ),
  isDoubt: true,
});

/** What each column of the address is: what the form takes it for, or else what its heading says. */
export function usesInAddress({ address }: Letter, { form, columns }: Recipe): ColumnUse[] {
  const inForm = usesInForm(form, findBindings(form), columns);
  const recognised = recogniseColumns(columns);
  const meanings = Object.keys(rolesByMeaning) as Meaning[];
  const inCountryColumn = countryReader(recognised.country ?? "", columns);

  const uses = placeholdersIn(address).map((name): ColumnUse => {
    const column = columnIndex(columns, name);
    const known = inForm.find(
      (use) => use.column === column && use.role !== "text" && use.role !== "value",
    );
    const meaning = meanings.find((one) => soleColumnIn(recognised[one] ?? "", columns) === column);
    const role = known?.role ?? (meaning && rolesByMeaning[meaning]) ?? "text";
    const countryOf = (cells: readonly string[]) =>
      known?.countryOf?.(cells) ?? inCountryColumn(cells);
    return { column, role: role === "streetAndNumber" ? "street" : role, countryOf };
  });
  const houseNoColumn = uses.find(({ role }) => role === "houseNo")?.column;
  const hasPostcode = uses.some(({ role }) => role === "postcode");
  return distinctUses(
    // Without a column for the postcode, the town's has to hold it.
    uses.map((use) => ({
      ...use,
      houseNoColumn,
      role: use.role === "city" && !hasPostcode ? "place" : use.role,
    })),
  );
}

/** Checks what a row's letter would print. Unless it goes by post, every finding is only a doubt. */
export function letterChecker(
  letter: Letter,
  recipe: Recipe,
  rows: readonly Cells[],
  byPost: boolean,
) {
  const { columns } = recipe;
  const uses = usesInAddress(letter, recipe);
  const printed = distinctUses(
    placeholdersIn([letter.sender, letter.address, letter.subject, letter.text].join()).map(
      (name) =>
        uses.find(({ column }) => column === columnIndex(columns, name)) ?? {
          column: columnIndex(columns, name),
          role: "text",
        },
    ),
  );
  const checks = printed.map((use) => [use.column, cellChecker(use, recipe, rows)] as const);
  const checkParts = partsChecker(letter, recipe, uses, byPost);

  return (row: Cells): [column: number | undefined, Finding][] => {
    const found: [number | undefined, Finding][] = [];
    for (const [column, check] of checks) {
      const character = unprintableIn(row.cells[column] ?? "");
      const finding = check(row) ?? (character && cannotPrint(character));
      if (finding) found.push([column, finding]);
    }
    found.push(...checkParts(row.cells));
    if (!byPost) for (const entry of found) entry[1] = doubted(entry[1]);
    return found;
  };
}

const doubted = (finding: Finding): Finding => ({ ...finding, isDoubt: true });

/** A postcode with its town, in a cell that holds more than these. */
const place =
  /(?:^|[\s,])(?:[A-Z]{1,3}-)?(?<code>\d{4,5}) +\p{L}[^\d]*$|\b(?:\d{4,6}|\d\d-\d{3}|\d{3} \d\d|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2})\b[^\d]*$/u;

/** The street's line may hold the whole address, or a "c/o" beside the street. */
function hasHouseNumber(line: string): boolean {
  const text = line.slice(0, 1000).trim();
  return (
    [text, ...text.replace(place, "").split(/\n|,/)].some((part) => splitStreet(part.trim())) ||
    /^(?:Postfach|P\.? ?O\.? Box) \d/i.test(text)
  );
}

/** Whether name, street, house number, postcode and town are all there, in whichever columns. */
function partsChecker(letter: Letter, recipe: Recipe, uses: ColumnUse[], byPost: boolean) {
  const use = (role: Role) => uses.find((one) => one.role === role);
  const [street, houseNo, postcode] = [use("street"), use("houseNo"), use("postcode")];
  const [city, box] = [use("city") ?? use("place"), use("box")];
  // A list with only some of these columns is no list of addresses, unless its letters go by post.
  const isPostal = Boolean(byPost ? (street ?? postcode) : street && (postcode ?? city));
  const names = uses.filter(({ role }) => role === "name" || role === "fullName");
  // The first line may also be a column that nothing is known of, or words such as "To the parents".
  const [firstLine = ""] = letter.address.split("\n");
  const namesNobody = placeholdersIn(firstLine).some((one) => {
    const column = columnIndex(recipe.columns, one);
    return names.length === 0 && (column === street?.column || column === box?.column);
  });
  const addressFor = compileText(letter.address, recipe.columns);
  const holdsStreet = (line: string) =>
    placeholdersIn(line).some((name) => columnIndex(recipe.columns, name) === street?.column);
  const streetLineFor = compileText(
    letter.address.split("\n").find(holdsStreet) ?? "",
    recipe.columns,
  );

  return (cells: string[]): [number | undefined, Finding][] => {
    const found: [number | undefined, Finding][] = [];
    const isEmpty = (one?: ColumnUse) => !cells[one?.column ?? -1];
    const address = addressFor(cells).slice(0, 1000).trim();

    if (street && !isEmpty(street) && isEmpty(houseNo) && !hasHouseNumber(streetLineFor(cells)))
      found.push([(houseNo ?? street).column, missing.houseNo]);
    if (!isPostal) return found;

    const [name] = names;
    if (name && names.every(isEmpty)) found.push([name.column, { message: isEmptyCell }]);
    if (namesNobody) found.push([undefined, doubted(missing.name)]);
    if (isEmpty(street) && isEmpty(box)) found.push([street?.column, missing.street]);
    if (postcode) {
      if (isEmpty(postcode)) found.push([postcode.column, missing.postcode]);
      else if (isEmpty(city) && !place.exec(address)?.groups?.code)
        found.push([city?.column, missing.city]);
      return found;
    }
    const column = (city ?? street)?.column;
    const match = place.exec(address);
    const code = match?.groups?.code;
    const finding = match
      ? code && checkPostcode(code, uses[0]?.countryOf?.(cells), recipe)
      : missing.postcode;
    if (finding) found.push([column, finding]);
    return found;
  };
}
