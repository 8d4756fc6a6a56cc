import iconv from "iconv-lite";
import { Ambiguity, encodings, type Encoding } from "./reading";

/** Signs between letters, or capitals after small ones: no word of any language looks like this. */
const notAWord =
  /[\ufffd\x80-\x9f]|\p{L}[^\p{L}\p{N}\0-\x7f\u00a0\u00ad’‘´–—…·°²½×€“«»]\p{Ll}|[£¥¦©®¬¯¿†‡™]\p{Ll}{2}|\p{Ll}{2}[§¨¯¹±¶¼¾‚„]|\p{Ll}(?![A-Z])\p{Lu}|\p{L}Ÿ\p{Ll}/u;

/** Letters of other code pages that are letters in Windows-1252 too, but stand where these never do. */
const notWestern = [
  /[¡-ÿ]{4}/,
  // Turkish and Baltic, or Icelandic
  /[ÐðÞþÝ]|ý\p{L}|[^kncv]ý/u,
  // Czech, Croatian, Polish, Hungarian and Romanian
  /[Èè][aeiouáí]|È\p{Ll}{2}|[iè]æ(?!\p{L})|[Øø][aiíáu]|[ìù]\p{L}|œ[^uilbdn]|[^bnv]œ[bdn]|Œ[^ui]|ñ[^aeiouáéíóú]|õ(?!e)|ã(?![oes])\p{L}|ê[bdgk]|\p{L}{2}[³ºª](?!\p{N})|[ºª]\p{Ll}{2}/u,
  // Macintosh and DOS
  /[bcdfghjklmnpqstvwxzBCDFGHJKLMNPRSTVWZ]š[bdfghjlmnprst]|[€…]\p{Ll}{2}|aáe|[ei]iá|[ou]á(?!\p{L})/u,
];

const word = /[^\t-\r ,;"|]{0,40}[\x80-\xff][^\t-\r ,;"|]{0,40}/g;
const wordsToStudy = 5000;
const wordsToShow = 3;

/**
 * Windows-1252, if every word with an accent looks right in it. Otherwise only a person can tell,
 * and is shown the doubtful words in each code page, the likeliest first.
 */
export function guessCodePage(latin1: string, lineAt: (offset: number) => number): Encoding {
  const offsets = new Map<string, number>();
  for (const { 0: bytes, index } of latin1.matchAll(word)) {
    if (!offsets.has(bytes)) offsets.set(bytes, index);
    if (offsets.size === wordsToStudy) break;
  }
  const decode = (bytes: string, encoding: Encoding) =>
    iconv.decode(Buffer.from(bytes, "latin1"), encoding);
  const words = [...offsets.keys()];
  const doubtful = words.filter((bytes) => {
    const text = decode(bytes, "windows-1252");
    return notAWord.test(text) || isNotWestern(text);
  });
  const [first] = doubtful;
  if (first === undefined) return "windows-1252";

  const shown = [...new Set([...doubtful, ...words])].slice(0, wordsToShow);
  const choices = encodings
    .filter((value) => !value.startsWith("utf"))
    .map((value) => ({
      value,
      result: shown.map((bytes) => decode(bytes, value)).join(", "),
      oddities: words.reduce((sum, bytes) => sum + oddityOf(decode(bytes, value), value), 0),
    }))
    .sort((a, b) => a.oddities - b.oddities);
  const example = decode(first, "windows-1252");
  const row = lineAt(offsets.get(first) ?? 0);
  throw new Ambiguity({
    option: "encoding",
    message: `The file does not name its encoding, and "${example}" in line ${row} does not look like Windows-1252.`,
    choices: choices.map(({ value, result }) => ({ value, result })),
    row,
    example,
  });
}

const isNotWestern = (text: string) => notWestern.some((sign) => sign.test(text));

const western: Encoding[] = ["windows-1252", "iso-8859-15", "macintosh", "cp850"];

/** Between readings that all give words, German letters are the likelier. */
function oddityOf(text: string, encoding: Encoding): number {
  if (isOdd(text) || (western.includes(encoding) && isNotWestern(text))) return 2;
  return /[^\0-\x7fäöüÄÖÜßé]/.test(text) ? 1 : 0;
}

const isOdd = (text: string) =>
  notAWord.test(text) ||
  /\p{Lu}{2}\p{Ll}{2}/u.test(text) ||
  /[^\p{L}\0-\x7f]|[ÐðÞþ]/u.test(text) ||
  (/[a-z]/i.test(text) && /[\p{sc=Cyrillic}\p{sc=Greek}]/u.test(text));
