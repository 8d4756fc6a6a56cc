import { expect, test, vi } from "vitest";
import { compiledOnce } from "./compiled-once";
import { sql } from "./sql";

const jobsOf = (identityId, peers) =>
  sql
    .selectFrom("Job")
    .select("seq")
    .where("peer", "in", peers)
    .where("isOwed", "=", true)
    .where("identityId", "=", identityId);

test("each call gets its own values, among the statement's fixed ones", () => {
  const statement = compiledOnce(jobsOf);
  const calls = [statement(1, ["a", "b"]), statement(2, ["c", "d"]), statement(0, ["e", "", "g"])];

  expect(calls.map((call) => call.compile().parameters)).toEqual([
    ["a", "b", true, 1],
    ["c", "d", true, 2],
    ["e", "", "g", "g", true, 0],
  ]);
  expect(calls[1].compile().sql).toBe(jobsOf(2, ["c", "d"]).compile().sql);
});

test("ten statements serve lists of up to 512", () => {
  const build = vi.fn(jobsOf);
  const statement = compiledOnce(build);
  for (let length = 1; length <= 512; length++) statement(1, Array(length).fill("a"));
  expect(build).toHaveBeenCalledTimes(10);
});

test("computing with an argument fails, instead of fixing the first call's value", () => {
  const statement = compiledOnce((identityId) => jobsOf(identityId + 1, ["a"]));
  expect(() => statement(1)).toThrow("can only pass its arguments on");
});
