import { readCountry } from "@/server/spreadsheet/read-choice";
import { findings, type Finding } from "./findings";
import { splitStreet } from "./streets";

type Check = (text: string) => Finding | undefined;

/** What a house number looks like once a spreadsheet has taken it for a date and saved it as text. */
const formerDate =
  /^\d\d?\.? ?-?(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[iy]|Ju[nl]|Aug|Sep|O[ck]t|Nov|De[cz])|^\p{L}{3}[ -]\d\d$|^\d\d?\.\d\d?\.(?:\d{2,4})?$|^\d\d?\/\d\d?\/\d{4}$|^\d{4}-\d\d-\d\d|^\d\d?:\d\d|^[34]\d{4}$|^0[.,]\d{3}/iu;

/** Zero, a fraction, a postcode, words alone, or an O for a 0. */
const oddHouseNo = /^0+$|^-|^\d+[.,]\d+(?:E|$)|^\d{5}|^\D+$|^\p{L}{4}|\dO$|[;?!*_]/u;

export const checkHouseNo: Check = (text) => {
  if (formerDate.test(text)) return findings.becameDate;
  return oddHouseNo.test(text) ? findings.oddHouseNo : undefined;
};

/** A box, a "c/o", or a street whose name ends in a number, as "Straße 101" and "An der B 96" do. */
const noStreet =
  /^(?:Postfach|P\.? ?O\.? Box|Packstation|Stra(?:ß|ss)e|Str\.|Weg)$|^c\/o\b|(?:^| der )[ABKL]$/i;

/** For a cell that holds both. One that cannot be split is the form's problem. */
export const checkStreetAndNumber: Check = (text) => {
  const { street, houseNo } = splitStreet(text) ?? {};
  if (!street || !houseNo) return undefined;
  if (/\p{L}{3}\.? \d+ ?\p{L}?(?:[ ,]+\p{L}|$)/u.test(street)) return findings.twoNumbers;
  // "12345 Ventura Boulevard" is a street, and "04109 Leipzig" is not.
  const isPlace = /^\d{5} \S+$/.test(text);
  const isOdd = noStreet.test(street) || (text.startsWith(street) && oddHouseNo.test(houseNo));
  return isPlace || isOdd ? findings.oddStreet : undefined;
};

const germanStates = "BW BY BE BB HB HH HE MV NI NW NRW RP SL SN ST SH TH".split(" ");
const cantons =
  "AG AI AR BE BL BS FR GE GL GR JU LU NE NW OW SG SH SO SZ TG TI UR VD VS ZG ZH".split(" ");

/** A column called "Land" may hold BY and SN for Bavaria and Saxony, not for Belarus and Senegal. */
export function regionChecker(cells: string[]): Check {
  const codes = [...new Set(cells)].filter(Boolean).map((code) => code.toUpperCase());
  const areAll = (regions: string[]) => codes.every((code) => regions.includes(code));
  const isCertain =
    (areAll(germanStates) && codes.length > 1) ||
    (areAll(cantons) && codes.some((code) => !readCountry(code)));
  if (isCertain) return () => findings.region;
  return () => (areAll(germanStates) && codes[0] !== "BE" ? findings.mayBeRegion : undefined);
}
