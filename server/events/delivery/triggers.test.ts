import { expect, it } from "vitest";
import { matchesTriggers } from "./triggers";

it.each([
  ["transport.messageSent", true],
  ["transport.*", true],
  ["*.messageSent", true],
  ["**", true],
  ["transport.**", true],
  ["**.messageSent", true],
  ["transport.messageSent.**", true],
  ["*", false],
  ["transport", false],
  ["transport.message", false],
  ["transport.*.*", false],
  ["consumption.**", false],
])("the trigger %s matches transport.messageSent: %s", (trigger, expected) => {
  expect(matchesTriggers([trigger], "transport.messageSent")).toBe(expected);
});
