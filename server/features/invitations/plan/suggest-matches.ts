import { looseKey } from "@/server/spreadsheet/grid";
import { recogniseColumns, type Meaning } from "../headings";
import { columnIndex, placeholdersIn } from "../placeholders";
import type { Slot } from "./slots";

/** What a slot means: by its value type and field, by its type, or else by its field alone. */
const meanings: Record<string, Meaning> = {
  GivenName: "givenName",
  MiddleName: "middleName",
  Surname: "surname",
  BirthName: "birthName",
  DisplayName: "fullName",
  Pseudonym: "pseudonym",
  HonorificPrefix: "title",
  HonorificSuffix: "suffix",
  JobTitle: "jobTitle",
  BirthDate: "birthDate",
  "BirthPlace.city": "birthCity",
  "BirthPlace.state": "birthState",
  "BirthPlace.country": "birthCountry",
  Sex: "sex",
  MaritalStatus: "maritalStatus",
  Nationality: "nationality",
  Citizenship: "nationality",
  CommunicationLanguage: "language",
  EMailAddress: "email",
  PhoneNumber: "phone",
  FaxNumber: "fax",
  Website: "website",
  recipient: "fullName",
};

/** A match for each slot that a column's heading fits. */
export function suggestMatches(slots: Slot[], columns: string[]): Map<string, string> {
  const recognised: Record<string, string | undefined> = recogniseColumns(columns);
  // Without a column of its own, the house number is taken from the end of the street.
  recognised.houseNo ??= recognised.street;
  if (recognised.houseNoSuffix && recognised.houseNo !== recognised.street)
    recognised.houseNo += ` ${recognised.houseNoSuffix}`;

  function suggest({ key, type, field, label, partLabel, current }: Slot): string | undefined {
    const named = placeholdersIn(current);
    if (named.length > 0 && named.every((name) => columnIndex(columns, name) >= 0)) return current;

    const ownNames = partLabel ? [`${label} ${partLabel}`] : [label, key];
    const column = columns.find((name) => ownNames.some((own) => looseKey(own) === looseKey(name)));
    if (column) return `{{${column}}}`;
    // A second phone number is not the first one again.
    if (key.includes("#")) return undefined;
    return recognised[meanings[`${type}.${field}`] ?? meanings[type] ?? meanings[field] ?? field];
  }

  const suggestions = new Map<string, string>();
  for (const slot of slots) {
    const parts = slots.filter(({ itemPath }) => itemPath === slot.itemPath);
    // Names alone are no reason to propose an address.
    const isCovered = parts.some((part) => part.field !== "recipient" && suggest(part));
    const suggestion = isCovered && suggest(slot);
    if (suggestion) suggestions.set(slot.key, suggestion);
  }
  return suggestions;
}

/** One country for everyone, in each address that is filled from the list but for that. */
export function suggestCountry(
  slots: Slot[],
  matches: ReadonlyMap<string, string>,
  country: string,
): [string, string][] {
  const isFilled = ({ itemPath }: Slot) =>
    slots.some(
      (part) => part.itemPath === itemPath && part.field === "zipCode" && matches.get(part.key),
    );
  return slots
    .filter((slot) => slot.field === "country" && !slot.current && isFilled(slot))
    .map(({ key }) => [key, country]);
}
