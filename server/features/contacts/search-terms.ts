import { foldForSearch } from "@/server/db/columns";

const MAX_TERM_LENGTH = 40;
const MAX_TERMS = 400;
const MAX_QUERY_WORDS = 8;

const umlauts: Record<string, string> = { ä: "ae", ö: "oe", ü: "ue", ø: "oe" };
/** Letters that Unicode does not split into a base letter and an accent. */
const plainLetters: Record<string, string> = { ø: "o", æ: "ae", œ: "oe", ł: "l", đ: "d", ı: "i" };

function wordsOf(text: string): string[] {
  const lowerCase = text.normalize("NFC").toLowerCase();
  return lowerCase.replace(/(?<=\p{L})['’](?=\p{L})/gu, "'").match(/[\p{L}\p{M}\p{N}']+/gu) ?? [];
}

function fold(word: string): string {
  const folded = foldForSearch(word).replace(/[øæœłđı']/g, (letter) => plainLetters[letter] ?? "");
  return [...folded].slice(0, MAX_TERM_LENGTH).join("");
}

function transliterate(word: string): string {
  return fold(word.replace(/[äöüø]/g, (letter) => umlauts[letter] ?? letter));
}

/** "müller" is "muller" and "mueller". */
function spellings(word: string): string[] {
  return [...new Set([fold(word), transliterate(word)])].filter(Boolean);
}

/** The words under which these texts are found. */
export function termsOf(texts: readonly string[]): string[] {
  const terms = texts.flatMap((text) => {
    const words = wordsOf(text);
    // A phone number, an IBAN or a reference is also typed without its separators.
    const joined = /\d/.test(text) && text.length <= MAX_TERM_LENGTH ? [words.join("")] : [];
    const afterApostrophe = words.flatMap((word) => word.split("'").slice(1));
    return [...words, ...joined, ...afterApostrophe].flatMap(spellings);
  });
  return [...new Set(terms)].slice(0, MAX_TERMS);
}

/** The spellings of each word of a search. A term has to start with one of them. */
export function searchWords(search: string): string[][] {
  const words = [...new Set(wordsOf(search))].map(spellings);
  return words.filter((word) => word.length > 0).slice(0, MAX_QUERY_WORDS);
}

/** Equal for references that differ only in case and in the kind of their separators. */
export function referenceKey(reference: string): string {
  return wordsOf(reference).join(" ");
}

/** Equal for "Anna Müller" and "Mueller_Anna", but not for "Anna Muller". */
export function nameKey(name: string): string {
  return wordsOf(name).map(transliterate).sort().join(" ");
}

export function fieldKey({ heading, value }: { heading: string; value: string }): string {
  return `${foldForSearch(heading)}\n${[...foldForSearch(value)].slice(0, 100).join("")}`;
}
