import { localized, type Localized } from "./locale";

/** The single characters of DIN 91379's Latin set, as ranges of code points. */
const SINGLES = `
  9-A D 20-7E A0-AC AE-17E 187-188 18F 197 1A0-1A1 1AF-1B0 1B7 1CD-1DC 1DE-1DF 1E2-1F0 1F4-1F5
  1F8-1FF 212-213 218-21B 21E-21F 227-233 259 268 292 2B9-2BA 2BE-2BF 2C8 2CC 1E02-1E03 1E06-1E07
  1E0A-1E11 1E17 1E1C-1E2B 1E2F-1E37 1E3A-1E3B 1E40-1E49 1E52-1E5B 1E5E-1E63 1E6A-1E6F 1E80-1E87
  1E8C-1E97 1E9E 1EA0-1EF9 2019 2021 20AC`;

/** The standard's fixed sequences: combining marks, and the letters that may carry them. */
const CARRIERS: Readonly<Record<string, string>> = {
  "\u0300": "CFGKMPSTZcfgkmpstz",
  "\u0301": "JjÿĪī",
  "\u0302": "DKLMNdklmn",
  "\u0304": "CFHKNPSTZcfhknpstzÛûḲḳṢṣṬṭỤụ",
  "\u0306": "CMNRZcmnrzÇç",
  "\u0307": "KUku",
  "\u0308": "CTZczẠạỌọỤụ",
  "\u030b": "Aa",
  "\u030c": "J",
  "\u030d": "ēō",
  "\u0310": "Mm",
  "\u0315": "CKPTckptČč",
  "\u031b": "KTkt",
  "\u031b\u0304": "Ss",
  "\u0323": "CPcpČč",
  "\u0325": "LRlr",
  "\u0325\u0304": "LRlr",
  "\u0326": "CHKLNchklnŽž",
  "\u0327": "ZzŽž",
  "\u0328\u0306": "Cc",
  "\u0331": "HSs",
  "\u035fH": "K",
  "\u035fh": "Kk",
};

const singles = SINGLES.replace(/[0-9A-F]+/g, "\\u{$&}").replace(/\s/g, "");
const sequences = Object.entries(CARRIERS)
  .sort(([a], [b]) => b.length - a.length)
  .map(([marks, letters]) => `[${letters}]${marks}`);
const allowed = new RegExp([...sequences, `[${singles}]`].join("|"), "gu");
const printableAscii = /^[ -~]*$/;

/** Names the first character that enmeshed does not allow in an Attribute's value. */
function forbiddenCharacterProblem(text: string): Localized | undefined {
  if (printableAscii.test(text)) return undefined;
  const [character] = text.replace(allowed, "");
  if (character === undefined) return undefined;

  const hex = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  const name = /[\p{C}\p{M}\p{Z}]/u.test(character) ? `U+${hex}` : `"${character}" (U+${hex})`;
  return localized(
    `The character ${name} is not allowed. enmeshed takes only the Latin characters of DIN 91379.`,
    `Das Zeichen ${name} ist nicht erlaubt. enmeshed erlaubt nur die lateinischen Zeichen der DIN 91379.`,
  );
}

export const FORBIDDEN_CHARACTERS = "error.consumption.attributes.forbiddenCharactersInAttribute";

/** The rule covers a value's own strings, but not the texts that only describe it. */
export function findForbiddenCharacters(value: object): { field: string; problem: Localized }[] {
  return Object.entries(value).flatMap(([field, text]: [string, unknown]) => {
    if (typeof text !== "string" || field === "title" || field === "description") return [];
    const problem = forbiddenCharacterProblem(text);
    return problem ? [{ field, problem }] : [];
  });
}
