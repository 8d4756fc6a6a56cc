import { expect, test } from "vitest";
import { withFastSpread } from "@/scripts/fast-spread.mjs";

test.each([
  ["x = { ...a, b };", "x = { ...{}, ...a, b };"],
  ["x = { ...f({ ...a, b }), c };", "x = { ...{}, ...f({ ...{}, ...a, b }), c };"],
  ['x = ["🙂", { ...a, ...b }];', 'x = ["🙂", { ...{}, ...a, ...b }];'],
])("the bundle has %s as %s", (code, rewritten) => {
  expect(withFastSpread(code)).toBe(rewritten);
});

test.each(["x = { ...a };", "x = { b, ...a };", "let { ...a } = x;", "x = '{ ...a, b }';", ""])(
  "the bundle keeps %j",
  (code) => expect(withFastSpread(code)).toBe(code),
);
