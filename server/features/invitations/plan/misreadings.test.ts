import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { flattenItems } from "@/protocol/content/item-tree";
import { parse } from "@/protocol/content/parse";
import { workbook, type Cell } from "@/server/spreadsheet/workbook.fixture";
import { writeCsv } from "@/server/spreadsheet/write-csv";
import { address, birthDate, givenName, issue, people, propose, surname } from "../forms.fixture";
import { compileText } from "../placeholders";
import { compileForm } from "./fill-form";
import { asForm } from "./json";
import { planOptionsSchema } from "./options";
import { planInvitations, type Plan } from "./plan";

const planFor = (items: object[], file: string | Buffer, options: object = {}) =>
  planInvitations(
    Buffer.from(file),
    asForm({ items }),
    parse(planOptionsSchema, options),
    new Date("2026-08-01"),
  );

function valuesOf({ recipe, rows }: Plan) {
  const fill = compileForm(recipe);
  return rows
    .filter(({ isSkipped }) => !isSkipped)
    .map((row) =>
      flattenItems(fill(row).content?.onNewRelationship ?? { items: [] }).map(({ item }) =>
        "attribute" in item ? (item.attribute.value as Record<string, unknown>) : {},
      ),
    );
}
const told = ({ problems }: Plan) =>
  problems.map(
    ({ row, column = "", message, isDoubt }) =>
      `${isDoubt ? "doubt" : "problem"} ${row} ${column}: ${message}`,
  );

const at = (parts: object) =>
  propose({
    "@type": "StreetAddress",
    recipient: "Ida Roth",
    street: "Markt",
    houseNo: "1",
    zipCode: "12345",
    city: "Ulm",
    country: "DE",
    ...parts,
  });
const X = "{{X}}";
const kinds = {
  name: [propose({ "@type": "Surname", value: X }), "value"],
  phone: [propose({ "@type": "PhoneNumber", value: X }), "value"],
  street: [at({ street: X, houseNo: X }), "street", "houseNo"],
  houseNo: [at({ houseNo: X }), "houseNo"],
  postcode: [at({ zipCode: X }), "zipCode"],
  country: [at({ country: X }), "country"],
  nationality: [propose({ "@type": "Nationality", value: X }), "value"],
  date: [propose({ "@type": "BirthDate", value: X }), "day", "month", "year"],
  amount: [issue("k", "ProprietaryFloat", X), "value"],
  iban: [propose({ "@type": "BankAccount", accountHolder: "Ida Roth", iban: X }), "iban"],
  text: [issue("k", "ProprietaryString", X), "value"],
} as const;
type Kind = keyof typeof kinds;

async function readAs(kind: Kind, ...cells: Cell[]) {
  const [item, ...fields] = kinds[kind];
  const rows = [["ID", "X"], ...cells.map((cell, index) => [index + 1, cell])];
  const plan = await planFor([item], workbook([{ rows }]));
  const values = valuesOf(plan).map(
    ([value]) => value && fields.map((field) => value[field]).join(" | "),
  );
  return { values, told: told(plan), notes: plan.notes, questions: plan.questions };
}

describe("a cell", () => {
  it.each<[Kind, Cell, string]>([
    ["name", "Null", "Null"],
    ["name", "O’Brien-de la Cruz", "O’Brien-de la Cruz"],
    ["name", "King, Jr.", "King, Jr."],
    ["phone", { value: 1715550102, format: '"0"0' }, "01715550102"],
    ["phone", { value: 491715550103, format: "\\+0" }, "+491715550103"],
    ["phone", "+49 (0)30 5550-102", "+49 (0)30 5550-102"],
    ["phone", "(212) 555-0100", "(212) 555-0100"],
    ["street", "Lindenweg12", "Lindenweg | 12"],
    ["street", "Lindenweg 12a-c", "Lindenweg | 12a-c"],
    ["street", "Lindenweg 12 1/2", "Lindenweg | 12 1/2"],
    ["street", "Lindenweg Nr. 12 b", "Lindenweg | 12 b"],
    ["street", "Lindenweg 12, Whg. 3", "Lindenweg | 12, Whg. 3"],
    ["street", "Ringgasse 7 Top 14", "Ringgasse | 7 Top 14"],
    ["street", "Ringgasse 7/2/14", "Ringgasse | 7/2/14"],
    ["street", "Q7 24", "Q7 | 24"],
    ["street", "Lindenweg 12 (Hinterhaus)", "Lindenweg | 12 (Hinterhaus)"],
    ["street", "Straße des 17. Juni 135", "Straße des 17. Juni | 135"],
    ["street", "12345 Ventura Boulevard", "Ventura Boulevard | 12345"],
    ["country", "Deutschland (DE)", "DE"],
    ["nationality", "Deutsche", "DE"],
    ["date", "*31.12.2008", "31 | 12 | 2008"],
    ["date", "31,12,2008", "31 | 12 | 2008"],
    ["text", "keine", "keine"],
    ["houseNo", 7, "7"],
    ["postcode", { value: 4109, format: "00000" }, "04109"],
    ["nationality", "afghanisch", "AF"],
    ["nationality", "nigerianisch", "NG"],
    ["nationality", "Iraqi", "IQ"],
    ["date", "31st December 2008", "31 | 12 | 2008"],
    ["date", "Mittwoch, 31. Dezember 2008", "31 | 12 | 2008"],
    ["date", { value: 39541, format: "mm/dd/yy" }, "3 | 4 | 2008"],
    ["amount", { value: 1234.567, format: "#,##0.00" }, "1234.567"],
    ["iban", "de89 3704 0044 0532 0130 00", "DE89370400440532013000"],
    ["text", { value: 42, format: '"M-"0000' }, "M-0042"],
    ["text", { value: 0.19, format: 9 }, "19%"],
    ["text", { xml: ' t="inlineStr"><v>7.0</v><is><t>7b</t></is>' }, "7b"],
  ])("of the kind %s: %j is %s, without a word", async (kind, cell, value) => {
    expect(await readAs(kind, cell)).toEqual({
      values: [value],
      told: [],
      notes: [],
      questions: [],
    });
  });

  it.each<[Kind, Cell, string]>([
    ["name", "O´Brien–Roth", "O'Brien-Roth"],
    ["street", "Lindenweg 12–14", "Lindenweg | 12-14"],
    ["postcode", '="04109"', "04109"],
    ["postcode", "'04109", "04109"],
    ["postcode", "D-04109", "04109"],
    ["postcode", "DE04109", "04109"],
    ["houseNo", "Nr. 12", "12"],
    ["phone", "Tel. 0171 5550102", "0171 5550102"],
    ["country", "dt.", "DE"],
    ["nationality", "türk.", "TR"],
    ["nationality", "poln.", "PL"],
    ["phone", "0171.555.0102", "0171 555 0102"],
    ["date", "31122008", "31 | 12 | 2008"],
    ["amount", "1.234,00 €", "1234"],
    ["amount", "EUR 12,-", "12"],
  ])("of the kind %s: %j is %s, with a note", async (kind, cell, value) => {
    const read = await readAs(kind, cell);
    expect(read).toMatchObject({ values: [value], told: [] });
    expect(read.notes[0]).toContain("in row 2");
  });

  it.each<[Kind, Cell, RegExp]>([
    ["name", "Y?ld?z", /^problem.*lost a letter/],
    ["name", "M\ufffdller", /^problem.*lost a letter/],
    ["name", "M&uuml;ller", /^problem.*garbled/],
    ["name", "Å¾ofie", /^problem.*garbled/],
    ["name", "Fehler:502", /^problem.*formula/],
    ["name", "#ÜBERLAUF!", /^problem.*formula/],
    ["name", "k. A.", /^problem.*placeholder/],
    ["name", "dto.", /^problem.*row above/],
    ["name", 4711, /^problem.*no letter/],
    ["name", "Roth, Ida", /^doubt.*both names/],
    ["name", "Frau Roth", /^doubt.*form of address/],
    ["name", "Dr. Roth", /^doubt.*title/],
    ["name", "Roth geb. Keller", /^doubt.*birth name/],
    ["name", "Ben und Tom", /^doubt.*more than one/],
    ["name", "Roth,", /^doubt.*signs/],
    ["name", "M¿ller", /^problem.*garbled a letter/],
    ["name", "K”hler", /^problem.*garbled a letter/],
    ["name", "Mu¨ller", /^problem.*garbled a letter/],
    ["name", "nicht bekannt", /^problem.*placeholder/],
    ["name", "FALSCH", /^problem.*placeholder/],
    ["name", "«Name»", /^problem.*placeholder/],
    ["phone", "1,72E+09", /^problem.*leading 0/],
    ["phone", "171 5550102", /^doubt.*neither 0 nor/],
    ["street", "04109 Leipzig", /^doubt.*like a street/],
    ["street", "Postfach 1234", /^doubt.*like a street/],
    ["street", "An der B 96", /^doubt.*like a street/],
    ["street", "Lindenweg 1O", /^doubt.*like a street/],
    ["houseNo", "01.03.", /^problem.*date or a time/],
    ["houseNo", "04109", /^doubt.*like a house number/],
    ["country", "Kongo", /^problem.*one country/],
    ["nationality", "ind.", /^problem.*one country/],
    ["nationality", "deutsch/türkisch", /^problem.*several countries/],
    ["nationality", "staatenlos", /^problem.*without a known nationality/],
    ["date", "01.01.1970", /^doubt.*no date/],
    ["amount", "12345678901234567890", /^problem.*15 digits/],
    ["phone", 1715550102, /^problem.*leading 0/],
    ["phone", "1715550102", /^doubt.*neither 0 nor/],
    ["phone", "+49 17", /^doubt.*digits/],
    ["phone", "030 5550102 / 0171 5550103", /^doubt.*digits/],
    ["street", "Lindenweg", /^problem.*no house number/],
    ["street", "Lindenweg 12 Laden 3", /^doubt.*more than one number/],
    ["houseNo", { value: 46082, format: "dd\\. mmm" }, /^problem.*date or a time/],
    ["houseNo", { value: 1 / 24, format: 18 }, /^problem.*date or a time/],
    ["houseNo", "01. Mrz", /^problem.*date or a time/],
    ["postcode", "041099", /^problem.*postcode of Germany/],
    ["country", "BY", /^doubt.*German state/],
    ["nationality", "kosovarisch", /^problem.*no code for Kosovo/],
    ["date", "31.02.2015", /^problem.*its month does not have/],
    ["date", "30.12.1899", /^problem.*database/],
    ["date", "31.12.1008", /^problem.*120 years/],
    ["date", { value: 46082, format: 16 }, /^doubt.*no year/],
    ["amount", { value: 0.19, format: 9 }, /^doubt.*percentage/],
    ["amount", { value: 46154, format: 14 }, /^problem.*date or a time/],
    ["iban", "DE89 3704 0044 0532 0130 01", /^problem.*typing error/],
    ["iban", "DE89 3704 0044 0532 0130 0", /^problem.*too few/],
  ])("of the kind %s: %j is named by row and column", async (kind, cell, message) => {
    const { told } = await readAs(kind, cell);
    expect(told).toEqual([expect.stringMatching(message)]);
    expect(told[0]).toContain(" 2 X: ");
  });

  it("is read by what it stores, whatever the text beside it proves", async () => {
    expect((await readAs("amount", 1.125, "12,50")).values).toEqual(["1.125", "12.5"]);
    expect((await readAs("amount", "12,50 €", "3,00 CHF")).told).toEqual([
      expect.stringMatching(/^doubt 3.*currency/),
    ]);
    expect((await readAs("country", "BY", "SN")).told).toEqual(
      [2, 3].map((row) => expect.stringMatching(`^problem ${row}.*state or canton`)),
    );
  });

  it.each<[Kind, Cell[], RegExp]>([
    ["phone", ["341 5550102", "0341 5550103", "+49 171 5550104"], /neither 0 nor/],
    ["date", ["03.04.2026", "03.04.2015", "05.06.2014"], /in this year/],
    ["text", [{ value: 5 / 24, format: 18 }, "5 b", "6 b"], /a date or a time/],
  ])(
    "of the kind %s is doubted where it stands out from its column",
    async (kind, cells, message) => {
      expect((await readAs(kind, ...cells)).told).toEqual([
        expect.stringMatching(`^doubt 2 X: .*${message.source}`),
      ]);
      expect((await readAs(kind, ...cells.slice(0, 1))).told).toEqual([]);
    },
  );

  it("comes back from an export of ours as it went in", async () => {
    const cells = ["+49 171 5550102", "01067", "1-3", "=a;-b"];
    let file = "";
    for await (const line of writeCsv([["A", "B", "C", "D"], cells])) file += line;
    const { rows } = await planFor([issue("k", "ProprietaryString", "{{A}}")], file);
    expect(rows[0]?.cells).toEqual(cells);
  });
});

describe("a table's shape", () => {
  const names = (plan: Plan) =>
    valuesOf(plan).map((values) => values.map(({ value }) => value).join(" "));
  const planOf = (...lines: string[]) =>
    planFor([givenName, surname], lines.join("\n"), { skipProblems: true });

  it.each([
    [
      "an unquoted comma before an empty last cell",
      ["First name,Surname,Note", "Ida,Roth, Dr.,", "Ben,Keller,"],
      /^problem 2 : Has more cells/,
    ],
    [
      "a missing separator",
      ["First name;Surname;Note", "Ida Roth;new", "Ben;Keller;", "Eva;Lenz;"],
      /^doubt 2 : Has fewer cells/,
    ],
    [
      "ditto marks",
      ["First name;Surname;City", 'Ben;Keller;"', "Eva;Lenz;Jena", 'Tom;Roth;"', "Mia;Lenz;Bonn"],
      /^problem 2 : .*swallowed/,
    ],
    [
      "ditto marks after a comma and a space",
      ["First name, Surname, City", 'Ben, Keller, "', 'Eva, Lenz, "', "Mia, Lenz, Bonn"],
      /^problem 2 : .*swallowed/,
    ],
    [
      "a second list",
      ["First name;Surname", "Ida;Roth", "Street;City", "Weg;Ulm"],
      /^problem 3 : .*second list/,
    ],
  ])("tells of %s", async (_, lines, message) => {
    expect(told(await planOf(...lines))[0]).toMatch(message);
  });

  it("follows a header that is repeated in another order, and leaves out headings and footers", async () => {
    const plan = await planOf(
      "Surname;First name",
      "Klasse 5a;",
      "Roth;Ida",
      "",
      "First name;Surname",
      "Ben;Keller",
      "Summe;2",
      "Stand: 01.08.2026;",
    );
    expect([names(plan), told(plan)]).toEqual([["Ida Roth", "Ben Keller"], []]);
    expect(plan.notes).toEqual([
      expect.stringContaining("Row 5 repeats"),
      expect.stringMatching(/2 \(Klasse 5a\), 7 \(Summe\), 8 \(Stand/),
    ]);
  });

  it.each([
    "5a;;",
    "Klasse 5a;Frau Meier;",
    "Klassenlehrerin:;Frau Meier;",
    "Schüler gesamt;2;",
    "Seite 1 von 2;;01.08.2026",
    "Datum;;Unterschrift",
    "-----;-----;-----",
    "Vorname;Nachname;Ort",
  ])("leaves out %j, and names it", async (line) => {
    const plan = await planOf("First name;Surname;City", line, "Ida;Roth;Ulm", "Ben;Keller;Jena");
    expect([names(plan), told(plan)]).toEqual([["Ida Roth", "Ben Keller"], []]);
    expect(plan.notes).toEqual([expect.stringContaining(`left out: 2 (${line.split(";")[0]})`)]);
  });

  it("splits rows that a spreadsheet program has put into one cell each", async () => {
    const file = workbook([{ rows: [["First name,Surname"], [], ['Ida,"Roth"']] }]);
    const plan = await planFor([givenName, surname], file);
    expect([names(plan), plan.rows[0]?.number]).toEqual([["Ida Roth"], 3]);
    expect(plan.notes).toEqual([expect.stringContaining("single cell")]);
  });

  it("tells where a person is taken for the header", async () => {
    const { notes } = await planOf("Ida;Roth;31.12.2008", "Ben;Keller;01.02.2009");
    expect(notes).toEqual([expect.stringMatching(/^Row 1 .*looks like a person/)]);
  });

  it("minds neither a remark of several lines nor old damage in a column that is not used", async () => {
    const plan = await planOf(
      "First name,Surname,Note",
      'Ida,Roth,"a, b, c\nd, e"',
      "Ben,Keller,zur\ufffdck",
    );
    expect([names(plan), told(plan), plan.notes]).toEqual([["Ida Roth", "Ben Keller"], [], []]);
  });
});

describe("an 8-bit encoding", () => {
  it.each([
    ["windows-1254", "Şahin", "Yıldız"],
    ["macintosh", "Weiß", "Jäger"],
    ["macintosh", "Köhler", "Roth"],
    ["cp850", "Weiß", "Roth"],
    ["cp850", "René", "Roth"],
    ["iso-8859-2", "Šimek", "Roth"],
    ["windows-1250", "Dvořák", "Roth"],
    ["windows-1250", "Petrović", "Roth"],
    ["windows-1250", "Kamiński", "Roth"],
    ["windows-1251", "Иванов", "Ли"],
  ] as const)("is asked about where %s holds %s", async (value, ...names) => {
    const file = iconv.encode(["Surname", ...names].join("\n"), value);
    const choice = { value, result: expect.stringContaining(names[0]) };
    await expect(planFor([surname], file)).rejects.toMatchObject({
      question: { option: "encoding", choices: expect.arrayContaining([choice]) },
    });
  });

  it("is not asked about for names of Western Europe", async () => {
    const names =
      "Müller Weiß Öztürk Groß-Gerau Françoise Hélène Lefèvre Søren Bjørn Åkesson Kjær Muñoz Ibáñez João Gonçalves Simões Niccolò D’Angelo Cœur Šimek McDonald Zoë Loïc Benoît Inês Íñigo Sánchez Núñez García Mäkelä „Grüße“ Straße–Süd 12m² 5€".split(
        " ",
      );
    const { rows } = await planFor(
      [issue("k", "ProprietaryString", "{{ID}}")],
      iconv.encode(
        ["ID;Name", ...names.map((name, i) => `${i};${name}`)].join("\n"),
        "windows-1252",
      ),
    );
    expect(rows.map(({ cells }) => cells[1])).toEqual(names);
  });
});

describe("a letter's address", () => {
  const login = [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Log in" }];
  const letterOf = (csv: string, options: object = {}) =>
    planFor(login, `Name;Vorname;${csv.replace("\n", "\nRoth;Ida;")}`, {
      suggest: true,
      byPost: true,
      ...options,
    });

  it.each([
    "Straße;Nr.;PLZ;Ort\nLindenweg;12 a;04109;Leipzig",
    "Straße;Hausnr.;Zusatz;PLZ;Ort\nLindenweg;12;a;04109;Leipzig",
    "Straße, Nr.;PLZ/Ort\nLindenweg 12 a;04109 Leipzig",
    "Straße;Ort\nLindenweg 12 a;04109 Leipzig",
    "Straße;Nr;Buchstabe;PLZ;Ort\nLindenweg;12;a;04109;Leipzig",
    "Geboren;Ort;Straße;PLZ;Ort\n1.2.2010;Ulm;Lindenweg 12 a;04109;Leipzig",
    "Adresse;Straße;PLZ;Wohnort\nida@example.org;Lindenweg 12 a;04109;Leipzig",
    "Schüler_Straße;PLZ (Schüler);Wohnort des Kindes\nLindenweg 12 a;04109;Leipzig",
    "Adresse 1;Adresse 2\nLindenweg 12 a;04109 Leipzig",
    'Anschrift\n"Lindenweg 12 a\n04109 Leipzig"',
  ])("is whole from %j", async (csv) => {
    const plan = await letterOf(csv);
    const printed = compileText(
      plan.letter.address,
      plan.recipe.columns,
    )(plan.rows[0]?.cells ?? [])
      .replace(/\n+/g, "\n")
      .trim();
    expect([printed, told(plan), plan.recipe.referenceColumn]).toEqual([
      "Ida Roth\nLindenweg 12 a\n04109 Leipzig",
      [],
      undefined,
    ]);
  });

  it.each([
    ["Straße;Zahl;PLZ;Ort\nLindenweg;12;04109;Leipzig", /Straße: .*no house number/],
    ["Straße;Nr.;PLZ;Ort\nLindenweg;01. Mrz;04109;Leipzig", /Nr.: .*date/],
    ["Straße;PLZ;Ort\nLindenweg 12;;Leipzig", /PLZ: .*no postcode/],
    ["Straße;PLZ;Ort\nLindenweg 12;04109;", /Ort: .*no town/],
    ["Straße;Ort\nLindenweg 12;Leipzig", /Ort: .*no postcode/],
    ["Straße;PLZ Ort;Land\nLindenweg 12;4109 Leipzig;DE", /PLZ Ort: .*leading zero/],
    ["Anschrift\nLindenweg, 04109 Leipzig", /Anschrift: .*no house number/],
  ])("is a problem by post, and a doubt by hand: %j", async (csv, message) => {
    expect(told(await letterOf(csv))).toEqual([
      expect.stringMatching(`^problem 2 ${message.source}`),
    ]);
    expect(told(await letterOf(csv, { byPost: false }))).toEqual([
      expect.stringMatching(`^doubt 2 ${message.source}`),
    ]);
  });

  it("has its postcode's zero asked about, although no form uses it", async () => {
    const csv = "Straße;PLZ;Ort;Land\nLindenweg 12;4109;Leipzig;DE";
    expect(await letterOf(csv)).toMatchObject({
      questions: [{ option: "shortPostcodes" }],
      problems: [],
    });
    expect((await letterOf(csv, { reading: { shortPostcodes: "pad" } })).rows[0]?.cells[3]).toBe(
      "04109",
    );
    expect(told(await letterOf("Straße;PLZ;Ort\nRing 1;1010;Wien"))).toEqual([]);
  });

  it.each([
    ["Straße;Nr.;Whg.;PLZ;Ort\nLindenweg;12;3;04109;Leipzig", /"Whg." may belong/],
    ["Straße;PLZ;Ort\nLindenweg 12;4109;Leipzig", /All postcodes .* four digits/],
    ["Klasse\n5a", /no postal address/],
  ])("gets a note where every letter may be wrong: %j", async (csv, note) => {
    expect((await letterOf(csv)).notes).toEqual([expect.stringMatching(note)]);
  });

  it("names the country where the list leaves only its own out, or the office is elsewhere", async () => {
    const abroad = "Straße;PLZ;Ort;Land\nRing 1;1010;Wien;Österreich";
    const addressOf = async (csv: string, options?: object) =>
      (await letterOf(csv, options)).letter.address;
    expect(await addressOf(`${abroad}\nOtt;Ben;Markt 1;89073;Ulm;`)).toContain("{{Land}}");
    expect(await addressOf(abroad, { defaultCountry: "DE" })).toContain("{{Land}}");
    expect(await addressOf(abroad, { defaultCountry: "AT" })).not.toContain("{{Land}}");
  });

  it("is doubted without a name, or with a postcode unlike the others", async () => {
    const csv = "Zögling;Straße;PLZ;Ort\nIda;Markt 1;89073;Ulm\nBen;Markt 2;890733;Ulm";
    expect(told(await planFor(login, csv, { byPost: true }))).toEqual([
      expect.stringMatching(/^doubt 2 : .*no name/),
      expect.stringMatching(/^doubt 3 : .*no name/),
      expect.stringMatching(/^doubt 3 PLZ: .*five digits/),
    ]);
  });

  it.each(["حداد", "כהן", "王"])("tells that it cannot print %s", async (name) => {
    expect(told(await planFor(login, `Name;Vorname\n${name};Ωμέγα`))).toEqual([
      expect.stringMatching(/^doubt 2 Name: The letter cannot print/),
    ]);
  });
});

it("says nothing about a clean list", async () => {
  const plan = await planFor([givenName, surname, birthDate, address], people(300), {
    byPost: true,
  });
  expect([plan.notes, plan.problems, plan.questions]).toEqual([[], [], []]);
});

it("makes the same Requests of a list that LibreOffice saved as XLSX, ODS and XLS", async () => {
  const items = [
    givenName,
    surname,
    birthDate,
    address,
    propose({ "@type": "PhoneNumber", value: "{{Phone}}" }),
    issue("no", "ProprietaryString", "{{ID}}"),
    issue("fee", "ProprietaryFloat", "{{Fee}}"),
    issue("bus", "ProprietaryBoolean", "{{Bus}}"),
  ];
  const [xlsx, ...others] = await Promise.all(
    ["xlsx", "ods", "xls"].map(async (format) => {
      const file = readFileSync(`server/spreadsheet/fixtures/pupils.${format}`);
      const plan = await planFor(items, file, { skipProblems: true });
      return {
        values: valuesOf(plan),
        places: plan.problems.map(({ row, column }) => `${row} ${column}`),
      };
    }),
  );
  expect(xlsx).toMatchObject({
    values: [
      [
        { value: "Zoë" },
        { value: "Nguyễn" },
        { year: 2008 },
        { zipCode: "04109" },
        { value: "+491715550103" },
        { value: "M-0042" },
        { value: 1.125 },
        { value: true },
      ],
      [
        { value: "Ben" },
        { value: "Nguyễn" },
        { day: 3, month: 2 },
        { houseNo: "1-3" },
        {},
        {},
        { value: 12.5 },
        { value: false },
      ],
    ],
    places: ["7 Surname", "7 Street", "7 Phone"],
  });
  expect(others).toEqual([xlsx, xlsx]);
});
