export type Locale = "en" | "de";

/** A text in every language of the console. */
export type Localized = Readonly<Record<Locale, string>>;

export const localized = (en: string, de: string): Localized => ({ en, de });
