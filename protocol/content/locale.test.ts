import { expect, test } from "vitest";
import { chooseLocale } from "./locale";

test.each([
  ["the user's choice wins", "en", "de-DE,de", "en"],
  ["a region is ignored", undefined, "de-AT", "de"],
  ["weights count, not the order", undefined, "fr, en;q=0.5, de;q=0.8", "de"],
  ["a refused language is not chosen", undefined, "de;q=0", "en"],
  ["an unknown cookie is ignored", "xx", "de", "de"],
  ["English is the fallback", undefined, null, "en"],
])("%s", (_, cookie, header, locale) => expect(chooseLocale(cookie, header)).toBe(locale));
