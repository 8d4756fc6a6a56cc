import { chooseLocale, type Locale } from "@/protocol/content/locale";

const KEY = "pairline.locale";

/** The person's own choice, or else their browser's. */
export function preferredLocale(): Locale {
  const browsers = navigator.languages.join();
  try {
    return chooseLocale(localStorage.getItem(KEY) ?? undefined, browsers);
  } catch {
    return chooseLocale(undefined, browsers);
  }
}

export function rememberLocale(locale: Locale): void {
  try {
    localStorage.setItem(KEY, locale);
  } catch {
    // In a browser that stores nothing, the choice lasts as long as the page.
  }
}
