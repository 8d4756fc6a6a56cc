import { expect, test } from "vitest";
import { webUrl } from "./web-url";

test.each([
  ["https://example.org/a?b=c", "https://example.org/a?b=c"],
  ["example.org/privacy", "https://example.org/privacy"],
  ["example.org:8080/x", "https://example.org:8080/x"],
  [" HTTP://example.org ", "http://example.org/"],
])("%j leads to %j", (link, url) => expect(webUrl(link)).toBe(url));

test.each([
  "javascript:alert(1)",
  " JaVaScRiPt:alert(1)",
  "java\nscript:alert(1)",
  "data:text/html,hello",
  "ftp://example.org",
  "https://bank.example@other.example",
  "",
])("%j is no link", (link) => expect(webUrl(link)).toBeUndefined());
