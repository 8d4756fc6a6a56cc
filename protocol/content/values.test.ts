import { describe, expect, it } from "vitest";
import { answerProblem } from "./form-fields";
import { formatValue, valueLabel } from "./format-value";
import { parse, tryParse } from "./parse";
import { tagProblem } from "./tags";
import { sampleAttribute, sampleValue } from "./testing/samples";
import { valueTypes } from "./value-types";
import { attributeValueSchema, valueSchema } from "./values";
import { versionWarnings } from "./versions";

const problems = (type, changes) =>
  tryParse(attributeValueSchema, { ...sampleValue(type), ...changes }).problems;

it.each(Object.keys(valueTypes))("%s is parsed and displayed from its description", (type) => {
  const value = sampleValue(type);
  expect(parse(valueSchema(type), value)).toEqual(value);
  expect(formatValue(value, "de")).toMatch(/^(?!.*(undefined|\[object)).+$/);
});

it.each([
  ["BirthDate", { day: 30, month: 2 }, "day"],
  ["BirthDate", { year: 9999 }, "year"],
  ["BirthDate", { month: 1.5 }, "month"],
  ["Nationality", { value: "de" }, "value"],
  ["CommunicationLanguage", { value: "DE" }, "value"],
  ["Sex", { value: "f" }, "value"],
  ["EMailAddress", { value: "ada@example" }, "value"],
  ["PhoneNumber", { value: "call me" }, "value"],
  ["Website", { value: "https://example.org/index.html" }, "value"],
  ["StreetAddress", { city: undefined }, "city"],
  ["BankAccount", { iban: "DE89370400440532013001" }, "iban"],
  ["ProprietaryString", { value: "a".repeat(101) }, "value"],
  ["ProprietaryHEXColor", { value: "#12345" }, "value"],
  ["ProprietaryJSON", { value: ["a".repeat(4096)] }, "value"],
  ["Consent", { link: undefined }, "linkDisplayText"],
])("%s with %j is refused at its field %s", (type, changes, field) => {
  expect(problems(type, changes).map(({ path }) => path)).toEqual([[field]]);
});

describe("the characters of a value", () => {
  it.each([
    "Müller-Lüdenscheidt",
    "Nguyễn",
    "Şahin",
    "O’Brien",
    "Łukasz",
    "5 €",
    "C\u0328\u0306a",
    "K\u035fhan",
  ])("may be those of %s", (value) => expect(problems("Surname", { value })).toEqual([]));

  it.each([
    ["Жуков", '"Ж" (U+0416)'],
    ["Meier–Schulz", '"–" (U+2013)'],
    ["Ada 😀", '"😀" (U+1F600)'],
    ["Ada\u200b", "character U+200B"],
    ["x\u0301", "character U+0301"],
  ])("of %s are refused, naming %s", (city, named) => {
    expect(problems("StreetAddress", { city })).toEqual([
      {
        code: "error.consumption.attributes.forbiddenCharactersInAttribute",
        path: ["city"],
        message: expect.stringContaining(named),
        wording: { en: expect.stringContaining(named), de: expect.stringContaining("U+") },
      },
    ]);
  });

  it("are free in its title and description", () => {
    expect(problems("ProprietaryString", { title: "Номер", description: "😀" })).toEqual([]);
  });
});

it.each([
  ["BirthDate", "10 December 1815", "10. Dezember 1815"],
  [
    "StreetAddress",
    "Ada Lovelace, Hauptstraße 1, 10115 Berlin, Berlin, Germany",
    expect.stringContaining("Deutschland"),
  ],
  ["Sex", "Female", "Weiblich"],
  ["ProprietaryBoolean", "Yes", "Ja"],
  ["ProprietaryFloat", "1.5", "1,5"],
  [
    "BankAccount",
    "Ada, DE89 3704 0044 0532 0130 00, COBADEFFXXX",
    expect.stringContaining("DE89 3704"),
  ],
])("%s reads as %s", (type, en, de) => {
  expect([formatValue(sampleValue(type), "en"), formatValue(sampleValue(type), "de")]).toEqual([
    en,
    de,
  ]);
});

it("a value is called by its title, or else by its type", () => {
  expect(valueLabel(sampleValue("ProprietaryString"), "de")).toBe("Customer number");
  expect(valueLabel(sampleValue("BirthDate"), "de")).toBe("Geburtsdatum");
});

describe("a tag", () => {
  const leaf = { displayNames: {} };
  const collection = {
    supportedLanguages: [],
    tagsForAttributeValueTypes: {
      PhoneNumber: { emergency: { ...leaf, children: { first: leaf } } },
    },
  };

  it.each(["x:a", "X:a", "urn:isbn:1", "language:de", "mimetype:image/*", "bkb:emergency:first"])(
    "%s is valid",
    (tag) => {
      expect(tagProblem(tag, "PhoneNumber", collection)).toBeUndefined();
    },
  );

  it.each([
    "private",
    "x",
    "language:deu",
    "mimetype:video/mp4",
    "bkb:emergency",
    "bkb:constructor",
    "bkb:emergency:first:x",
  ])("%s is refused by name", (tag) =>
    expect(tagProblem(tag, "PhoneNumber", collection).en).toContain(`"${tag}"`),
  );
});

it.each([
  ["String", { min: 2, max: 3 }, "abc", "abcd"],
  ["Integer", { min: 0 }, 0, -1],
  ["Integer", {}, 2, 2.5],
  ["Double", { max: 2.5 }, 2.5, "2"],
  ["Boolean", {}, false, "false"],
  ["Date", {}, "2030-01-31", "31.01.2030"],
  ["Date", {}, "2030-01-31T12:00", "2030-01-31 12:00"],
  ["Rating", { maxRating: 5 }, 5, 0],
  ["Selection", { options: ["a", "b"] }, "a", ["a"]],
  ["Selection", { options: ["a", "b"], allowMultipleSelection: true }, ["b"], ["c"]],
])("a %s field with %j takes %j but not %j", (kind, rest, good, bad) => {
  const settings = { "@type": `${kind}FormFieldSettings`, ...rest };
  expect(answerProblem(settings, good)).toBeUndefined();
  expect(answerProblem(settings, bad)?.en).toMatch(/^Must/);
});

it("a Request is warned of value types that a 7.0.0 peer cannot read", () => {
  const read = (valueType) => ({ query: { "@type": "IdentityAttributeQuery", valueType } });
  const items = [
    read("GivenName"),
    { items: [read("BankAccount")] },
    { attribute: sampleAttribute("MaritalStatus") },
  ];
  expect(versionWarnings({ items })).toMatchObject([
    { path: ["items", 1, "items", 0], since: "7.1.0" },
    { path: ["items", 2], since: "7.2.0" },
  ]);
});
