import type { Locale } from "@/protocol/content/locale";

export type Messages<T> = Record<Locale, T>;

/**
 * A feature's wording. The English sets the shape, so a missing German entry is a type error.
 * An entry is a string, a function of what it mentions, or a nested table of those.
 */
export function defineMessages<T>(messages: { en: T; de: NoInfer<T> }): Messages<T> {
  return messages;
}
