import { buffer } from "node:stream/consumers";
import { create, type Font } from "fontkit";
import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { readPdf } from "@/e2e/support/read-pdf";
import { findForbiddenCharacters } from "@/protocol/content/characters";
import { fonts } from "./fonts";
import { assertPrintable } from "./printable";
import { renderLetters, renderPinSheets, type Recipient } from "./render";
import { suggestLetter } from "./suggest-letter";
import type { Letter } from "./wording";

const columns = ["Vorname", "Name", "Straße", "PLZ", "Ort"];
const letter = suggestLetter({ columns, rows: [], slots: [] }, "de");
const mailing = (changes: Partial<Letter> = {}) => ({
  title: "7b",
  columns,
  date: new Date("2026-05-04T12:00Z"),
  timeZone: "Europe/Berlin",
  organisation: { name: null, logoUrl: null },
  isForBrowser: true,
  hasPin: true,
  letter: { ...letter, ...changes },
});
const zoe: Recipient = {
  cells: ["Zoë", "Nguyễn", "Große Straße 12", "01067", "Dresden"],
  reference: "S-17",
  link: `https://backbone.example/r/RLTabcdefghijklmnopq#${"M3xBd01EQXdNREF3TURB".repeat(6)}`,
  pin: "048213",
  expiresAt: "2026-07-01T21:59:59Z",
};
const print = async (changes: Partial<Letter>, ...recipients: Recipient[]) =>
  readPdf(await buffer(renderLetters(mailing(changes), recipients)));

const range = (from: number, to: number) =>
  Array.from({ length: to - from }, (_, i) => String.fromCodePoint(from + i));
const isAllowed = (text: string) => findForbiddenCharacters({ text }).length === 0;
const singles = range(0x21, 0x2200).filter(
  (character) => isAllowed(character) && character !== "\u00a0",
);
const marks = range(0x300, 0x360);
const withMark = (bases: string[]) =>
  bases.flatMap((base) => marks.map((mark) => base + mark)).filter(isAllowed);
const sequences = [
  ...new Set([
    ...withMark(singles),
    ...withMark(["C\u0328", "c\u0328", "S\u031b", "s\u031b", ...withMark([..."LlRr"])]),
    "K\u035fH",
    "K\u035fh",
    "k\u035fh",
  ]),
];

it("prints a letter with the office's text, a code that scans to the link, and no PIN", async () => {
  const pdf = await print({}, zoe, { ...zoe, link: "https://backbone.example/r/second" });
  const text = await pdf.text(1);
  expect(pdf.pageCount).toBe(2);
  for (const part of ["GutenTagZoëNguyễn,", "S-17", "4.Mai2026", "biszum1.Juli2026", zoe.link])
    expect(text).toContain(part);
  expect(text).not.toContain(zoe.pin);
  expect([await pdf.scan(1), await pdf.scan(2)]).toEqual([
    zoe.link,
    "https://backbone.example/r/second",
  ]);
});

it("names its sender, the steps for a browser or the App, and where to get help", async () => {
  const organisation = {
    name: "Sample School",
    logoUrl: null,
    postalAddress: "Schulweg 1\n01067 Dresden",
    phone: "0351 5550100",
  };
  const logo = {
    content: PNG.sync.write(new PNG({ width: 40, height: 20 })),
    mimetype: "image/png" as const,
  };
  const printFor = (isForBrowser: boolean) =>
    buffer(renderLetters({ ...mailing(), organisation, logo, isForBrowser }, [zoe, zoe]));
  const bytes = await printFor(true);
  const pdf = await readPdf(bytes);
  expect(pdf.pageCount).toBe(2);
  expect(await pdf.text(1)).toMatch(
    /^SampleSchool.*SampleSchool·Schulweg1·01067DresdenZoë.*GrüßenSampleSchool.*1\.RichtenSiedieKamera.*2\..*PIN.*3\..*Hilfe.*03515550100/,
  );
  // One picture and its mask, however many pages show it.
  expect(bytes.toString("latin1").match(/\/Subtype \/Image/g)).toHaveLength(2);
  expect(await (await readPdf(await printFor(false))).text(1)).toMatch(
    /1\.InstallierenSie.*enmeshed-App/,
  );
});

it.each([
  ["2026-07-01T22:00:00Z", "biszum1.Juli2026."],
  ["2026-07-01T12:00:00Z", "biszum30.Juni2026."],
  ["2026-05-04T16:00:00Z", "biszum4.Mai2026um18:00."],
])(
  "names only a day through the whole of which a code until %s works",
  async (expiresAt, words) => {
    expect(await (await print({}, { ...zoe, expiresAt })).text(1)).toContain(words);
  },
);

it("prints the PIN on a sheet of its own, below the window and without the code", async () => {
  const pdf = await readPdf(await buffer(renderPinSheets(mailing(), [zoe])));
  const belowWindow = (await pdf.runs(1))
    .filter(({ baseline }) => baseline > 110)
    .map(({ text }) => text.replaceAll(" ", ""));
  expect(belowWindow.join("")).toContain(zoe.pin);
  expect(await pdf.text(1)).not.toContain("backbone.example");
  expect(await pdf.scan(1)).toBeUndefined();
});

it.each([
  ["a usual", zoe.cells],
  [
    "the longest",
    [
      "Wolfgang ".repeat(11),
      "Hohenzollern-".repeat(7),
      "Mühlenweg ".repeat(10),
      "01067",
      "Garmisch ".repeat(10) + "Dresden",
    ],
  ],
])("keeps %s address inside the window of DIN 5008", async (_, cells) => {
  const pdf = await print(
    { sender: "Goethe-Schule, Schulweg 1, 01067 Dresden" },
    { ...zoe, cells },
  );
  const field = (await pdf.runs(1)).filter(
    ({ text, left, baseline }) => text.trim() && left < 120 && baseline < 100,
  );
  expect(field.at(-1)?.text).toMatch(/Dresden$/);
  for (const { left, right, baseline } of field) {
    expect(left).toBeGreaterThan(24.9);
    expect(right).toBeLessThan(105.1);
    expect(baseline).toBeGreaterThan(45);
    expect(baseline).toBeLessThan(90);
  }
});

it("moves the code whole to a second page after a long text", async () => {
  const pdf = await print({ text: "Zeile\n".repeat(29) }, zoe);
  expect(pdf.pageCount).toBe(2);
  expect(await pdf.scan(2)).toBe(zoe.link);
});

it.each(Object.entries(fonts))(
  "has a glyph for all of enmeshed's characters in its %s font, with every mark placed",
  (_, file) => {
    const font = create(file) as Font;
    expect([singles.length, sequences.length]).toEqual([583, 149]);
    expect(
      [...singles, ...sequences].filter((text) =>
        font.layout(text).glyphs.some(({ id }) => id === 0),
      ),
    ).toEqual([]);

    // A mark takes no room of its own, and is drawn over its letter rather than beside it.
    const misplaced = sequences.filter((text) => {
      const { advanceWidth, bbox } = font.layout(text);
      const letters = font.layout(text.replace(/\p{M}/gu, ""));
      const slack = font.unitsPerEm / 5;
      return (
        Math.abs(advanceWidth - letters.advanceWidth) > slack ||
        bbox.maxX > advanceWidth + slack ||
        bbox.minX < -slack
      );
    });
    expect(misplaced).toEqual([]);
  },
);

it("gives back every character of the set from the printed page", async () => {
  const pdf = await print({ text: [...singles, ...sequences].join(" ") }, zoe);
  const printed = new Set((await pdf.text(1)).normalize("NFD"));
  expect(
    [...new Set([...singles, ...sequences].join("").normalize("NFD"))].filter(
      (one) => !printed.has(one),
    ),
  ).toEqual([]);
});

it("draws no more letters than its reader has asked for", async () => {
  let drawn = 0;
  function* endless() {
    for (;;) yield { ...zoe, reference: String(++drawn) };
  }
  const chunks = renderLetters(mailing(), endless());
  await chunks.next();
  await chunks.return(undefined);
  expect(drawn).toBe(20);
});

it("addresses a letter as the form is filled, with the country only where there are several", () => {
  const matched = {
    GivenName: "{{Kind}}",
    Surname: "{{Familie}}",
    "StreetAddress.street": "{{Wo}}",
    "StreetAddress.houseNo": "{{Wo}}",
  };
  const slots = Object.entries(matched).map(([key, match]) => ({ key, match, current: "Example" }));
  const addressFor = (...countries: string[]) =>
    suggestLetter(
      {
        columns: ["Land", "Kind", "Familie", "Wo", "Ort"],
        rows: countries.map((country) => ({ cells: [country] })),
        slots,
      },
      "de",
    ).address;
  expect(addressFor("DE", "DE")).toBe("{{Kind}} {{Familie}}\n{{Wo}}\n{{Ort}}");
  expect(addressFor("DE", "AT")).toBe("{{Kind}} {{Familie}}\n{{Wo}}\n{{Ort}}\n{{Land}}");
});

it("tells what it could not print", () => {
  expect(() => assertPrintable({ ...letter, text: "Hallo {{Vornme}}" }, columns)).toThrow(
    'Did you mean "Vorname"?',
  );
  expect(() => assertPrintable({ ...letter, subject: "Hallo 🙂" }, columns)).toThrow(
    '"🙂" cannot be printed',
  );
});
