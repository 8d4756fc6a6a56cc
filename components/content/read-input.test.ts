import { expect, test } from "vitest";
import { readNumber } from "./read-input";

test.each([
  ["1,5", "de", 1.5],
  ["1.5", "de", 1.5],
  ["1,5", "en", 1.5],
  ["1,234", "de", 1.234],
  ["0.125", "de", 0.125],
  [" -7 ", "en", -7],
  ["", "en", undefined],
])("%j typed in %s is %s", (typed, locale, number) => {
  expect(readNumber(typed, locale)).toBe(number);
});

test.each([
  ["1.234", "de"],
  ["1,234", "en"],
  ["1.234,5", "de"],
  ["0x10", "en"],
  ["12 kg", "en"],
])("%j typed in %s is not guessed at", (typed, locale) => {
  expect(readNumber(typed, locale)).toBe(typed);
});
