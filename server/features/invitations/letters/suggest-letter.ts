import { recogniseColumns } from "../headings";
import { placeholdersIn } from "../placeholders";
import { countryReader } from "../plan/column-uses";
import { unprintableIn } from "./fonts";
import { wording, type Letter } from "./wording";

interface List {
  /** The form's. */
  title?: unknown;
  columns: string[];
  rows: { cells: string[] }[];
  slots: { key: string; match: string; current: string }[];
}

/** A letter that can be sent as it is. It is addressed as the form is filled, or else by the headings. */
export function suggestLetter(
  { columns, rows, slots, title }: List,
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
  const isInternational = new Set(rows.flatMap(({ cells }) => countryFor(cells) ?? [])).size > 1;
  const houseNo = [part("houseNo"), !filled("StreetAddress.houseNo") && recognised.houseNoSuffix];
  const address = [
    [filled("StreetAddress.recipient") ?? name],
    [recognised.addition],
    [
      part("street") ?? (recognised.boxId && `${wording[language].box} ${recognised.boxId}`),
      ...houseNo,
    ],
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
