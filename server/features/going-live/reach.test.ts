import { expect, test } from "vitest";
import { reachOf } from "./reach";

test.each([
  ["http://localhost:3001", "thisMachine"],
  ["http://[::1]:3001", "thisMachine"],
  ["http://192.168.0.12:3001", "localNetwork"],
  ["https://office.local", "localNetwork"],
  ["http://answer.example.org", "plainHttp"],
  ["https://answer.example.org", "everyone"],
])("a code at %s reaches %s", (url, reach) => {
  expect(reachOf(url)).toBe(reach);
});
