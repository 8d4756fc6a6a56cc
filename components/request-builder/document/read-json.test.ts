import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { templateCall } from "./curl";
import { readFormFile } from "./read-file";
import { MAX_JSON_BYTES, readJson } from "./read-json";

const consent = {
  "@type": "ConsentRequestItem",
  mustBeAccepted: true,
  consent: "Grüße // <b> ... it's fine",
};
const request = { items: [consent] };
const json = JSON.stringify(request);

test.each([
  ["a bare Request", json],
  ["the body of a validation call", `{"content": ${json}, "peer": "<Address of Recipient>"}`],
  ["an API answer", `{"result": {"id": "REQ...", "content": ${json}}}`],
  ["a list of items", JSON.stringify([consent])],
  ["a single item", JSON.stringify(consent)],
  [
    "comments, dots and trailing commas",
    `{ // first\n /* second */ "items": [${JSON.stringify(consent)}, ...], }`,
  ],
  ["a Markdown code block", "```json\n" + json + "\n```"],
  ["text indented with no-break spaces", `\u00a0\u00a0${json}`],
])("%s opens as the Request", (_, text) => {
  expect(readJson(text).pasted).toEqual({ content: { onNewRelationship: request } });
});

test("an exported form keeps its name, on one line", () => {
  const exported = { name: " Spring\n term\0", content: { onNewRelationship: request } };
  expect(readJson(JSON.stringify(exported)).pasted).toEqual({ ...exported, name: "Spring term" });
});

test("a template opens with both Requests, placeholders and all", () => {
  const { pasted } = readJson(`{
    "maxNumberOfAllocations": 3,
    "content": { "metadata": <custom metadata>, "onNewRelationship": ${json}, "onExistingRelationship": { ... } }
  }`);

  expect(pasted).toMatchObject({
    content: {
      metadata: "<custom metadata>",
      onNewRelationship: request,
      onExistingRelationship: {},
    },
  });
});

test.each([
  ["  ", { kind: "empty" }],
  ['{\r\n  "items": [}', { kind: "syntax", line: 2, column: 13 }],
  [`${json}\n${json}`, { kind: "syntax", line: 2, column: 1 }],
  ['{"items": [{"accept": true}]}', { kind: "noRequest" }],
  ['{"reference": "UkxU"}', { kind: "noRequest" }],
  ['{"items": {}}', { kind: "notAList", path: "items" }],
  [
    '{"onNewRelationship": {"items": [{}, 7]}}',
    { kind: "notAnObject", path: "onNewRelationship.items[1]" },
  ],
  ["[".repeat(10_000), { kind: "tooDeep" }],
  [`"${"ä".repeat(MAX_JSON_BYTES / 2)}"`, { kind: "tooLarge" }],
])("what cannot be opened names its cause (%#)", (text, problem) => {
  expect(readJson(text)).toEqual({ problem });
});

test.each([
  ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${json}`)],
  ["UTF-16", Buffer.from(`\ufeff${json}`, "utf16le")],
  ["big-endian UTF-16 without a mark", Buffer.from(json, "utf16le").swap16()],
])("a file in %s is imported with its umlauts", async (_, bytes) => {
  expect((await readFormFile(new Blob([bytes]))).pasted).toEqual({
    content: { onNewRelationship: request },
  });
});

test("a file in a legacy code page is refused rather than misread", async () => {
  expect(await readFormFile(new Blob([Buffer.from(json, "latin1")]))).toEqual({
    problem: { kind: "encoding" },
  });
});

test("a shell hands the body of a copied curl call over untouched", () => {
  const body = { consent: 'It\'s $HOME, `date` and \\n\n"quoted"' };
  const script = `curl() { for last; do :; done; printf %s "$last"; }\n${templateCall("http://localhost", body)}`;

  expect(
    JSON.parse(execFileSync("sh", ["-c", script], { encoding: "utf8" })).content,
  ).toMatchObject(body);
});
