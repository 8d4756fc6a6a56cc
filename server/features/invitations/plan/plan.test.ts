import { describe, expect, it } from "vitest";
import { flattenItems } from "@/protocol/content/item-tree";
import { parse } from "@/protocol/content/parse";
import { address, birthDate, givenName, issue, propose, surname } from "../forms.fixture";
import { compileForm } from "./fill-form";
import { asForm } from "./json";
import { planOptionsSchema } from "./options";
import { assertReady, planInvitations, type Plan } from "./plan";

const planFor = (items: object[], csv: string, options: object = {}) =>
  planInvitations(
    Buffer.from(csv),
    asForm({ items }),
    parse(planOptionsSchema, options),
    new Date(),
  );

function itemsOf(plan: Plan) {
  assertReady(plan);
  const fill = compileForm(plan.recipe);
  return plan.rows
    .filter(({ isSkipped }) => !isSkipped)
    .map((row) =>
      flattenItems(fill(row).content?.onNewRelationship ?? { items: [] }).map(({ item }) => item),
    );
}

const valuesOf = (plan: Plan) =>
  itemsOf(plan).map((items) =>
    items.map((item) => ("attribute" in item ? item.attribute.value : item)),
  );
const places = ({ problems }: Plan) => problems.map(({ row, column }) => `${row} ${column}`);
const ask = (valueType: string) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted: true,
  query: { "@type": "IdentityAttributeQuery", valueType },
});
const addressList = (...rows: string[]) =>
  ["First name,Surname,Street,Postcode,City,Country", ...rows].join("\n");

describe("filling a form", () => {
  it("converts each cell to what its field takes", async () => {
    const items = [
      birthDate,
      propose({ "@type": "Sex", value: "{{Sex}}" }),
      propose({ "@type": "Nationality", value: "{{Country}}" }),
      issue("fee", "ProprietaryFloat", "{{Fee}}"),
      issue("bus", "ProprietaryBoolean", "{{Bus}}"),
      issue("no", "ProprietaryString", "S-{{No}}"),
    ];
    const plan = await planFor(
      items,
      "BORN;sex;Country;Fee;Bus;No\n31.12.2008;w;Türkei;12,50;ja;007",
    );
    expect(valuesOf(plan)).toMatchObject([
      [
        { "@type": "BirthDate", day: 31, month: 12, year: 2008 },
        { value: "female" },
        { value: "TR" },
        { value: 12.5 },
        { value: true },
        { value: "S-007" },
      ],
    ]);
  });

  it("puts a cell in as text, whatever it looks like", async () => {
    const cell = '$& {{Surname}} \\"';
    const consent = {
      "@type": "ConsentRequestItem",
      mustBeAccepted: true,
      consent: "I am {{First name}}.",
    };
    const plan = await planFor([consent], `First name;Surname\n${cell};Lovelace`);
    expect(valuesOf(plan)).toMatchObject([[{ consent: `I am ${cell}.` }]]);
  });

  it.each([
    ["Hauptstraße 12a", "Hauptstraße", "12a"],
    ["Straße des 17. Juni 135", "Straße des 17. Juni", "135"],
    ["Hauptstr.3-5", "Hauptstr.", "3-5"],
    ["221b Baker Street", "Baker Street", "221b"],
  ])("splits %s where one column holds street and house number", async (cell, street, houseNo) => {
    const plan = await planFor([address], addressList(`Ada,Lovelace,${cell},01067,Dresden,DE`));
    expect(valuesOf(plan)).toMatchObject([
      [{ recipient: "Ada Lovelace", street, houseNo, zipCode: "01067" }],
    ]);
  });

  it("leaves out an optional part whose cell is empty", async () => {
    const job = propose({ "@type": "Affiliation", organization: "{{Firm}}", role: "{{Role}}" });
    expect(valuesOf(await planFor([job], "Firm,Role\nAcme,"))).toEqual([
      [{ "@type": "Affiliation", organization: "Acme" }],
    ]);
  });

  it("can ask for what it cannot propose, but not for what it issues", async () => {
    const plan = await planFor([address], addressList("Ada,Lovelace,,,,Atlantis"), {
      askIfEmpty: true,
    });
    expect(itemsOf(plan)).toEqual([[ask("StreetAddress")]]);
    expect(
      places(
        await planFor([issue("no", "ProprietaryString", "{{No}}")], "Name,No\nAda,", {
          askIfEmpty: true,
        }),
      ),
    ).toEqual(["2 No"]);
  });
});

describe("problems", () => {
  const list =
    "ID,First name,Surname,Born\n1,Ada,Lovelace,31.12.2008\n2,,Иванов,31.02.2008\n1,Bo,#N/A,1.1.2999\n4,Cy,Ng,Jr,1.1.2008";
  const items = [givenName, surname, birthDate];

  it("names every one by row and column, and refuses the list", async () => {
    const plan = await planFor(items, list, { reference: "id" });
    expect(places(plan)).toEqual([
      "3 First name",
      "3 Surname",
      "3 Born",
      "4 ID",
      "4 Surname",
      "4 Born",
      "5 undefined",
    ]);
    expect(() => assertReady(plan)).toThrow(
      '3 rows have problems; correct or skip each. Row 3, column "First name": Is empty.',
    );
  });

  it("is ready once each is corrected or skipped", async () => {
    const corrections = [
      { row: 4, column: "Surname", value: " Li " },
      { row: 4, column: "Born", value: "1.1.1999" },
    ];
    expect((await planFor(items, list, { corrections, skip: [3] })).unresolved).toBe(1);
    const plan = await planFor(items, list, { corrections, skip: [3, 5] });
    expect(valuesOf(plan)).toMatchObject([
      [{}, { value: "Lovelace" }, {}],
      [{}, { value: "Li" }, { year: 1999 }],
    ]);
    expect(valuesOf(await planFor(items, list, { skipProblems: true }))).toHaveLength(1);
  });

  it("notices what a spreadsheet has done to a value", async () => {
    const plan = await planFor([surname], "Surname;Note\n4,91712E+11;a\nMÃ¼ller;b\n#NV;c");
    expect(plan.problems.map(({ message }) => message)).toEqual(
      [/shortened/, /garbled/, /formula/].map((words) => expect.stringMatching(words)),
    );
  });

  it("names the right cell of a value that is made of two, in German too", async () => {
    const plan = await planFor([address], addressList("Ada,Иванова,Weg 1,01067,Dresden,DE"), {
      language: "de",
    });
    expect(plan.problems).toMatchObject([
      { column: "Surname", message: expect.stringContaining("ist nicht erlaubt") },
    ]);
  });

  it("blames the form, and no row, for its own faults", async () => {
    const misspelt = await planFor([surname], "Surnme\nLovelace");
    expect(() => assertReady(misspelt)).toThrow(
      'The list has no column "Surname". Did you mean "Surnme"?',
    );
    const twice = await planFor([surname], "Surname,Surname\na,b");
    expect(() => assertReady(twice)).toThrow('Several columns are called "Surname"');
    const broken = await planFor([{ ...surname, mustBeAccepted: "yes" }], "Surname\nLovelace");
    expect(broken).toMatchObject({
      problems: [],
      formFaults: [{ path: ["onNewRelationship", "items", 0, "mustBeAccepted"] }],
    });
  });
});

describe("what is ambiguous", () => {
  const months = (plan: Plan) =>
    valuesOf(plan).map(([value]) => value && "month" in value && value.month);

  it("asks about a column of dates that could be in either order", async () => {
    const csv = "Born\n03/04/2008\n05/06/2009";
    const plan = await planFor([birthDate], csv, { skipProblems: true });
    expect(plan.questions).toMatchObject([
      {
        option: "dateOrder",
        row: 2,
        choices: [{ result: "2008-04-03" }, { result: "2008-03-04" }],
      },
    ]);
    expect(() => assertReady(plan)).toThrow("may have the day or the month first");
    expect(months(await planFor([birthDate], csv, { reading: { dateOrder: "mdy" } }))).toEqual([
      3, 5,
    ]);
  });

  it("follows a date that proves the order, and says so", async () => {
    const plan = await planFor([birthDate], "Born\n03/04/2008\n12/31/2008");
    expect(months(plan)).toEqual([3, 12]);
    expect(plan.notes).toEqual([
      '"Born" is read with the month first, as 12/31/2008 in row 3 shows.',
    ]);
  });

  it("asks when the dates of a column contradict each other", async () => {
    const plan = await planFor([birthDate], "Born\n31/12/2008\n12/31/2008\n03/04/2008");
    expect(plan.questions).toMatchObject([{ option: "dateOrder", row: 4 }]);
  });

  it("asks about a postcode that is too short for its own country only", async () => {
    const csv = addressList("A,B,Ring 1,1010,Wien,AT", "C,D,Weg 1,1067,Dresden,Deutschland");
    expect((await planFor([address], csv)).questions).toMatchObject([
      { option: "shortPostcodes", row: 3 },
    ]);
    const padded = await planFor([address], csv, { reading: { shortPostcodes: "pad" } });
    expect(valuesOf(padded)).toMatchObject([[{ zipCode: "1010" }], [{ zipCode: "01067" }]]);
  });
});

describe("matching a saved form", () => {
  const saved = [
    propose({ "@type": "GivenName", value: "Example" }),
    ask("Surname"),
    ask("BirthDate"),
    ask("StreetAddress"),
    ask("EMailAddress"),
    issue("Klasse", "ProprietaryString", "1a"),
  ];
  const german =
    "Schülernr.;Name;Vorname;Geb.-Datum;Straße;PLZ;Wohnort;Klasse\n7;Müller;Zoë;31.12.2008;Weg 1;01067;Dresden;7b";

  it("suggests columns from German headings, and says which part is still missing", async () => {
    const plan = await planFor(saved, german, { suggest: true });
    expect(plan.recipe.referenceColumn).toBe(0);
    expect(plan.formFaults.map(({ path }) => path.at(-1))).toEqual(["country"]);

    const complete = await planFor(saved, german, {
      suggest: true,
      matches: { "StreetAddress.country": "Deutschland" },
    });
    expect(valuesOf(complete)).toMatchObject([
      [
        { value: "Zoë" },
        { value: "Müller" },
        { year: 2008 },
        { recipient: "Zoë Müller", houseNo: "1", country: "DE" },
        ask("EMailAddress"),
        { value: "7b" },
      ],
    ]);
  });

  it("suggests columns from English headings, and no address for names alone", async () => {
    const { slots } = await planFor(
      saved,
      "first_name,LAST NAME,DOB,E-Mail\nAda,Lovelace,1.1.2000,a@b.de",
      { suggest: true },
    );
    const matches = slots.filter(({ match }) => match).map(({ key, match }) => `${key} ${match}`);
    expect(matches).toEqual([
      "GivenName {{first_name}}",
      "Surname {{LAST NAME}}",
      "BirthDate {{DOB}}",
      "EMailAddress {{E-Mail}}",
    ]);
  });

  it("refuses a match for a value that the form does not have", async () => {
    await expect(planFor(saved, german, { matches: { Surnam: "{{Name}}" } })).rejects.toThrow(
      'Did you mean "Surname"?',
    );
  });
});
