export const locales = ["en", "de"] as const;
export type Locale = (typeof locales)[number];

/** A text in every language of the console. */
export type Localized = Readonly<Record<Locale, string>>;

export const localized = (en: string, de: string): Localized => ({ en, de });

/** What only programs and their authors read is plain English. */
export type Wording = Localized | string;

export const localeCookie = "pairline_locale";

/** The user's own choice if there is one, else the first of the browser's languages that we speak. */
export function chooseLocale(chosen: string | undefined, acceptLanguage: string | null): Locale {
  const accepted = (acceptLanguage ?? "")
    .split(",")
    .map((entry) => {
      const [tag = "", weight = "1"] = entry
        .trim()
        .toLowerCase()
        .split(/\s*;\s*q=/);
      return { language: tag.split("-")[0], weight: Number(weight) };
    })
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight);

  return [chosen, ...accepted.map(({ language }) => language)].find(isLocale) ?? "en";
}

function isLocale(value: string | undefined): value is Locale {
  return locales.some((locale) => locale === value);
}
