import { describe, expect, it } from "vitest";
import { countryName } from "@/protocol/content/format-value";
import { countryCodes } from "@/protocol/content/iso-codes";
import { readCountry, readLanguage } from "./read-choice";
import { readDate } from "./read-date";
import { readNumber } from "./read-number";

const today = new Date("2026-06-01");

describe("dates", () => {
  it.each([
    "31.12.2008",
    "31. 12. 2008",
    "2008-12-31",
    "2008/12/31",
    "20081231",
    "31/12/2008",
    "12/31/2008",
    "39813",
    "31-Dec-2008",
    "31. Dezember 2008",
    "December 31, 2008",
    "31.12.2008 00:00",
    "2008-12-31T00:00:00Z",
    "12/31/2008 12:00:00 AM",
  ])("reads %s", (cell) => {
    expect(readDate(cell, { today })).toEqual({ day: 31, month: 12, year: 2008 });
  });

  it.each(["12.31.2008", "2008", "13/13/2008", "soon", "2008-12-31T23:00:00Z"])(
    "finds no date in %s",
    (cell) => {
      expect(readDate(cell, { today })).toBeUndefined();
    },
  );

  it("tells a day that does not exist from what is no date", () => {
    expect(readDate("31.02.2008", { today })).toBe("noSuchDay");
  });

  it("asks for the order only where it matters", () => {
    expect(readDate("03/04/2008", { today })).toBe("dateOrder");
    expect(readDate("04/04/2008", { today })).toMatchObject({ day: 4, month: 4 });
    expect(readDate("03/04/2008", { today, dateOrder: "mdy" })).toMatchObject({ day: 4, month: 3 });
    expect(readDate("03.04.2008", { today, dateOrder: "mdy" })).toMatchObject({ day: 3, month: 4 });
    expect(readDate("31/12/2008", { today, dateOrder: "mdy" })).toBeUndefined();
  });

  it("asks for the century of a short year", () => {
    expect(readDate("31.12.08", { today })).toBe("shortYears");
    expect(readDate("31.12.08", { today, shortYears: "recent" })).toMatchObject({ year: 2008 });
    expect(readDate("31.12.26", { today, shortYears: "recent" })).toMatchObject({ year: 1926 });
    expect(readDate("31.12.08", { today, shortYears: "1900s" })).toMatchObject({ year: 1908 });
  });
});

describe("numbers", () => {
  it.each([
    ["12", 12],
    ["-1,5", -1.5],
    ["1.5", 1.5],
    ["1.234,5", 1234.5],
    ["1,234.5", 1234.5],
    ["1 234", 1234],
    ["0.125", 0.125],
    ["1.2345E+03", 1234.5],
    ["1.234", "decimalMark"],
    ["12 kg", undefined],
  ])("reads %s as %s", (cell, number) => expect(readNumber(cell)).toBe(number));
});

describe("countries and languages", () => {
  it("finds every country by its code and by its English and German name", () => {
    const missed = countryCodes.flatMap((code) =>
      [code, countryName(code, "en"), countryName(code, "de")].filter(
        (name) => readCountry(name) !== code,
      ),
    );
    expect(missed).toEqual([]);
  });

  it.each([
    ["de", "DE"],
    ["DEU", "DE"],
    ["D", "DE"],
    ["deutsch", "DE"],
    ["OESTERREICH", "AT"],
    ["UK", "GB"],
    ["USA", "US"],
    ["Turkey", "TR"],
    ["Czech Republic", "CZ"],
    ["Congo", undefined],
    ["Atlantis", undefined],
  ])("reads the country %s as %s", (cell, code) => expect(readCountry(cell)).toBe(code));

  it.each([
    ["DE", "de"],
    ["Englisch", "en"],
    ["Hebrew", "he"],
    ["Romanian", "ro"],
  ])("reads the language %s as %s", (cell, code) => {
    expect(readLanguage(cell)).toBe(code);
  });
});
