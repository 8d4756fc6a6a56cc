import { expect, test } from "vitest";
import { destination } from "./destination";

const origin = "https://console.example";

test("signing in leads back to the page that was asked for", () => {
  expect(destination("/contacts?q=Ada", origin)).toBe(`${origin}/contacts?q=Ada`);
});

test.each([
  "https://other.example",
  "//other.example",
  "/\\other.example",
  "javascript:alert(1)",
  "http://",
])("signing in does not lead to %s", (next) => {
  expect(destination(next, origin)).toBe(origin);
});
