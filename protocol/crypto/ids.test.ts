import sodium from "sodium-native";
import { expect, test, vi } from "vitest";
import { randomText } from "./ids";

test("each of the 62 letters and digits comes from equally many bytes", () => {
  let next = 0;
  vi.spyOn(sodium, "randombytes_buf").mockImplementation((bytes) =>
    bytes.forEach((_, index) => (bytes[index] = next++)),
  );

  const counts = new Map();
  for (const letter of randomText(4 * 62)) counts.set(letter, (counts.get(letter) ?? 0) + 1);

  expect([...counts.keys()].join("")).toMatch(/^[A-Za-z0-9]{62}$/);
  expect(new Set(counts.values())).toEqual(new Set([4]));
});
