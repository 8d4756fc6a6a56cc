import { recogniseColumns } from "../headings";
import { compileText, placeholdersIn } from "../placeholders";
import { countryReader } from "../plan/column-uses";
import { unprintableIn } from "./fonts";
import { wording, type Letter } from "./wording";

interface List {
  /** The form's. */
  title?: unknown;
  /** The office's own, if it is known. */
  homeCountry?: string;
  columns: string[];
  rows: { cells: string[] }[];
  slots: { key: string; match: string; current: string }[];
}

/** A letter that can be sent as it is. It is addressed as the form is filled, or else by the headings. */
export function suggestLetter(
  { columns, rows, slots, title, homeCountry }: List,
  language: Letter["language"],
): Letter {
  const recognised = recogniseColumns(columns);
  const filled = (key: string) =>
    slots
      .filter((slot) => slot.key === key)
      .map(({ match, current }) => match || current)
      .find((text) => placeholdersIn(text).length > 0);
  const part = (field: "street" | "houseNo" | "zipCode" | "city" | "country") =>
    filled(`StreetAddress.${field}`) ?? recognised[field];

  const names = [filled("GivenName"), filled("Surname")];
  const name = names.every(Boolean) ? names.join(" ") : recognised.fullName;
  const countryFor = countryReader(part("country") ?? "", columns);
  const countryTextFor = compileText(part("country") ?? "", columns);
  // Many offices leave the cell empty for their own country.
  const countries = rows.map(
    ({ cells }) => countryFor(cells) ?? (countryTextFor(cells) || homeCountry),
  );
  const isInternational = new Set([...countries, homeCountry ?? countries[0]]).size > 1;
  // Without a column for the town, "Address 2" is the line after the street, and not a "c/o".
  const hasTown = part("zipCode") ?? part("city") ?? recognised.place;
  const houseNo = [part("houseNo"), !filled("StreetAddress.houseNo") && recognised.houseNoSuffix];
  const address = [
    [filled("StreetAddress.recipient") ?? name],
    [hasTown && recognised.addition],
    [
      part("street") ?? (recognised.boxId && `${wording[language].box} ${recognised.boxId}`),
      ...houseNo,
    ],
    [!hasTown && recognised.addition],
    [recognised.thirdLine],
    part("zipCode") || !recognised.place ? [part("zipCode"), part("city")] : [recognised.place],
    [isInternational && part("country")],
  ]
    .map((line) => [...new Set(line)].filter(Boolean).join(" "))
    .filter(Boolean)
    .join("\n");

  const { subject, greeting, text, closing } = wording[language];
  return {
    language,
    sender: "",
    address,
    subject: isFit(title) ? title : subject,
    text: `${greeting(name)}\n\n${text}\n\n${closing}`,
  };
}

const isFit = (title: unknown): title is string =>
  typeof title === "string" && /^.{1,200}$/.test(title.trim()) && !unprintableIn(title);
