import { createRequire } from "node:module";
import countries, { type LocaleData } from "i18n-iso-countries/index.js";
import { languageCodes } from "@/protocol/content/iso-codes";
import type { Localized } from "@/protocol/content/locale";
import { looseKey } from "./grid";

const locales = ["en-GB", "en-US", "de-DE"];

/** Looks a word up among the names of several choices. A name that two share finds neither. */
function lookup<T>(choices: () => [T, string[]][]): (text: string) => T | undefined {
  let index: Map<string, T | undefined> | undefined;
  // Codes are compared as they are, or `AE` and `A` would be one.
  const keyOf = (name: string) =>
    /^[a-z]{1,3}$/i.test(name) ? name.toLowerCase() : looseKey(name);
  return (text) => {
    if (!index) {
      index = new Map();
      for (const [choice, names] of choices()) {
        for (const key of new Set(names.map(keyOf)))
          index.set(key, index.has(key) ? undefined : choice);
      }
    }
    return index.get(keyOf(text));
  };
}

function displayNames(type: "region" | "language"): (code: string) => string[] {
  const names = locales.map((locale) => new Intl.DisplayNames(locale, { type, fallback: "none" }));
  return (code) => names.flatMap((name) => name.of(code) ?? []);
}

/** What offices write besides a country's name: postal prefixes, and nationalities. */
const otherCountryNames: Record<string, string[]> = {
  AT: ["A", "Austrian", "österreichisch"],
  CH: ["Swiss", "schweizerisch"],
  DE: ["D", "BRD", "Bundesrepublik Deutschland", "German", "deutsch"],
  ES: ["Spanish", "spanisch"],
  FR: ["French", "französisch"],
  GB: ["British", "britisch"],
  GR: ["Greek", "griechisch"],
  IT: ["Italian", "italienisch"],
  NL: ["Dutch", "niederländisch"],
  PL: ["Polish", "polnisch"],
  RO: ["Romanian", "rumänisch"],
  SY: ["Syrian", "syrisch"],
  TR: ["Turkish", "türkisch"],
  UA: ["Ukrainian", "ukrainisch"],
  US: ["U.S.A."],
};

/** The ISO 3166-1 alpha-2 code for a country's code or its English or German name. */
export const readCountry = lookup(() => {
  const require = createRequire(import.meta.url);
  const isoNames = ["en", "de"].map(
    (locale) => (require(`i18n-iso-countries/langs/${locale}.json`) as LocaleData).countries,
  );
  const namesOf = displayNames("region");
  return Object.entries(countries.getAlpha2Codes()).map(([code, alpha3]) => [
    code,
    [
      code,
      alpha3,
      ...namesOf(code),
      ...isoNames.flatMap((names) => names[code] ?? []),
      ...(otherCountryNames[code] ?? []),
    ],
  ]);
});

/** The ISO 639-1 code for a language's code or its English or German name. */
export const readLanguage = lookup(() => {
  const namesOf = displayNames("language");
  // A withdrawn code such as `iw` has the name of its successor, and must not compete for it.
  const isCurrent = (code: string) => new Intl.Locale(code).language === code;
  return languageCodes.map((code) => [code, isCurrent(code) ? [code, ...namesOf(code)] : [code]]);
});

const abbreviations: Record<string, string[]> = {
  female: ["f", "w"],
  male: ["m"],
  intersex: ["d"],
};

/** Finds one of a field's options by its value or by its English or German label. */
export function optionReader(options: Readonly<Record<string, Localized>>) {
  return lookup(() =>
    Object.entries(options).map(([value, { en, de }]) => [
      value,
      [value, en, de, ...(abbreviations[value] ?? [])],
    ]),
  );
}

export const readBoolean = lookup(() => [
  [true, ["true", "yes", "y", "wahr", "ja", "j", "x", "1"]],
  [false, ["false", "no", "n", "falsch", "nein", "0"]],
]);
