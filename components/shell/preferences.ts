export const themeCookie = "pairline_theme";
export type Theme = "system" | "light" | "dark";

const oneYear = 365 * 24 * 60 * 60;

/** Preferences are cookies, so that the server draws the first page in the right theme and language. */
export function savePreference(cookie: string, value: string): void {
  document.cookie = `${cookie}=${value}; path=/; max-age=${oneYear}; samesite=lax`;
}

export function currentTheme(): Theme {
  const { theme } = document.documentElement.dataset;
  return theme === "light" || theme === "dark" ? theme : "system";
}

export function applyTheme(theme: Theme): void {
  savePreference(themeCookie, theme);
  document.documentElement.dataset.theme = theme;
}
