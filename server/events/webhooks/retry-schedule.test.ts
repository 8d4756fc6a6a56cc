import { expect, it } from "vitest";
import { DEFAULT_RETRY_SCHEDULE, parseRetryAfter, retryDelay } from "./retry-schedule";

it("backs off from five seconds over about three days, and then gives up", () => {
  const delays = DEFAULT_RETRY_SCHEDULE.map((_, index) =>
    retryDelay(DEFAULT_RETRY_SCHEDULE, index + 1, () => 0),
  );

  expect(delays.slice(0, 3)).toEqual([5000, 10_000, 20_000]);
  expect(delays.reduce((sum, delay) => sum + delay) / 86_400_000).toBeCloseTo(3, 0);
  expect(retryDelay(DEFAULT_RETRY_SCHEDULE, delays.length + 1)).toBeUndefined();
});

it("lengthens a delay by up to a fifth at random", () => {
  expect([0, 0.5, 1].map((draw) => retryDelay([10], 1, () => draw))).toEqual([
    10_000, 11_000, 12_000,
  ]);
});

it.each([
  ["120", "2030-01-01T00:02:00.000Z"],
  ["Tue, 01 Jan 2030 01:00:00 GMT", "2030-01-01T01:00:00.000Z"],
  ["9".repeat(400), "2030-01-02T00:00:00.000Z"],
  ["Mon, 31 Dec 2029 01:00:00 GMT", undefined],
  ["-5", undefined],
  ["soon", undefined],
])("reads Retry-After number %#", (header, expected) => {
  expect(parseRetryAfter(header, new Date("2030-01-01T00:00:00Z"))?.toISOString()).toBe(expected);
});
