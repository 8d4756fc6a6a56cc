import { createRequire } from "node:module";
import countries, { type LocaleData } from "i18n-iso-countries/index.js";
import german from "i18n-nationality/langs/de.json" with { type: "json" };
import english from "i18n-nationality/langs/en.json" with { type: "json" };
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

/** What offices write besides a country's name and the nationalities that the library knows. */
const otherCountryNames: Record<string, string[]> = {
  AT: ["A", "Österr."],
  BA: ["bosnisch-herzegowinisch", "Bosnien-Herzegowina", "Bosnien"],
  BE: ["B"],
  BO: ["bolivianisch"],
  BY: ["belarussisch", "Weißrussland"],
  // Under the names of both, neither is found.
  CD: ["Kongo", "Congo"],
  CG: ["Kongo", "Congo"],
  CH: ["Schweizer", "Schweizerin"],
  DE: [
    "D",
    "GER",
    "BRD",
    "Bundesrepublik Deutschland",
    "Bundesrepublik",
    "dt.",
    "dtsch.",
    "Deutschl.",
  ],
  ES: ["E"],
  FR: ["F"],
  GB: ["England", "Scotland", "Schottland", "Wales", "Northern Ireland", "Nordirland"],
  HU: ["H"],
  IT: ["I"],
  LI: ["FL"],
  LU: ["L"],
  MD: ["moldauisch", "Moldau", "Moldawien"],
  MK: ["nordmazedonisch", "Mazedonien"],
  NE: ["nigrisch"],
  NG: ["nigerianisch"],
  NL: ["Holland"],
  NZ: ["neuseeländisch"],
  PS: ["palästinensisch"],
  SI: ["SLO"],
  TG: ["togoisch"],
  US: ["U.S.A.", "US-amerikanisch"],
  XK: ["kosovarisch", "Kosovar", "Kosovan"],
};

const countryByName = lookup(() => {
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

const countryByNationality = lookup(() => {
  const tables: Record<string, string>[] = [english.nationalities, german.nationalities];
  return Object.keys(countries.getAlpha2Codes()).map((code) => [
    code,
    // The library calls the people of Wallis and Futuna Welsh.
    code === "WF" ? [] : tables.flatMap((table) => table[code] ?? []),
  ]);
});

/** "türk." stands for the one nationality that begins so. "ind." and "slow." could be two. */
function countryByAbbreviation(text: string): string | undefined {
  const start = text.slice(0, -1).toLowerCase();
  const fitting = Object.entries(german.nationalities).filter(([, name]) => {
    return name.toLowerCase().startsWith(start) && !/[ -]/.test(name);
  });
  if (fitting.length === 0) return countryByName(text);
  return fitting.length === 1 ? fitting[0]?.[0] : undefined;
}

/** The ISO 3166-1 alpha-2 code for a country's code, or its name or nationality in English or German. */
export function readCountry(text: string): string | undefined {
  if (/^\p{L}{3,8}\.$/u.test(text)) return countryByAbbreviation(text);
  const country = countryByName(text) ?? countryByNationality(text.replace(/(?<=sch)e[r]?$/, ""));
  if (country) return country;
  // "Deutschland (DE)" and "DE - Deutschland"
  const [, first, second] = /^([^()]+?) (?:\(|- )([^()]+)\)?$/.exec(text.slice(0, 100)) ?? [];
  const named = first && countryByName(first);
  return named && second && named === countryByName(second) ? named : undefined;
}

/** The ISO 639-1 code for a language's code or its English or German name. */
export const readLanguage = lookup(() => {
  const namesOf = displayNames("language");
  // A withdrawn code such as `iw` has the name of its successor, and must not compete for it.
  const isCurrent = (code: string) => new Intl.Locale(code).language === code;
  return languageCodes.map((code) => [code, isCurrent(code) ? [code, ...namesOf(code)] : [code]]);
});

const abbreviations: Record<string, string[]> = {
  female: ["f", "w", "weibl."],
  male: ["m", "männl."],
  intersex: ["d", "div", "div."],
  single: ["led", "led.", "ld"],
  married: ["verh.", "vh"],
  divorced: ["gesch.", "gs"],
  widowed: ["verw.", "vw"],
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
