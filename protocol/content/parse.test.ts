import { describe, expect, it } from "vitest";
import { z } from "zod";
import { messageContentSchema, templateContentSchema } from "./carriers";
import { decisionSchema } from "./decisions";
import { parse, tryParse } from "./parse";
import { dateSchema, jsonSchema, text } from "./primitives";
import { requestSchema } from "./requests";

const problem = (schema, input, locale?) => tryParse(schema, input, locale).problems[0];
const item = { "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Is it you?" };
const nested = (levels) => (levels === 0 ? 1 : [nested(levels - 1)]);

describe("a refusal", () => {
  it("names a misspelt field and the nearest valid one, before the field that is then missing", () => {
    const { title, ...rest } = item;
    expect(() => parse(requestSchema, { items: [{ ...rest, titel: title }] })).toThrow(
      expect.objectContaining({
        code: "error.runtime.requestDeserialization",
        description: 'items[0].titel: Unknown field "titel". Did you mean "title"?',
      }),
    );
  });

  it.each([
    [
      { "@type": "Reqest" },
      "unknownType",
      ["@type"],
      'Unknown type "Reqest". Did you mean "Request"?',
    ],
    [{ items: [item] }, "validation.invalidPropertyValue", ["@type"], "Is required."],
    [
      { "@type": "Request", items: [{ ...item, "@type": "ConsentItem" }] },
      "requestDeserialization",
      ["items", 0, "@type"],
      expect.stringContaining('"ConsentRequestItem"'),
    ],
    [{ "@type": "Request", items: [] }, "requestDeserialization", ["items"], "Must not be empty."],
    [
      { "@type": "Request", items: [item], title: null },
      "requestDeserialization",
      ["title"],
      "Must be text, not null.",
    ],
    [
      { "@type": "Request", items: [item], title: "a".repeat(201) },
      "requestDeserialization",
      ["title"],
      "Must have at most 200 characters.",
    ],
  ])("of %j has enmeshed's code, the path and a plain message", (input, code, path, message) => {
    expect(problem(messageContentSchema, input)).toEqual({
      code: `error.runtime.${code}`,
      path,
      message,
      wording: { en: message, de: expect.any(String) },
    });
  });

  it("suggests the nearest value type", () => {
    const query = { "@type": "IdentityAttributeQuery", valueType: "emailaddress" };
    const read = { "@type": "ReadAttributeRequestItem", mustBeAccepted: true, query };
    expect(problem(requestSchema, { items: [read] }).message).toContain(
      'Did you mean "EMailAddress"?',
    );
  });

  it("points into the alternative that was meant", () => {
    const decision = {
      items: [{ items: [{ accept: "yes" }] }, { accept: true, newAtribute: {} }, {}],
    };
    expect(tryParse(decisionSchema, decision).problems.map(({ path }) => path)).toEqual([
      ["items", 1, "newAtribute"],
      ["items", 0, "items", 0, "accept"],
      ["items", 2, "accept"],
    ]);
  });

  it("is worded in German on request", () => {
    expect(problem(requestSchema, { items: [] }, "de").message).toBe("Darf nicht leer sein.");
  });

  it("does not repeat an overlong name", () => {
    const { message, path } = problem(requestSchema, { items: [item], ["x".repeat(100_000)]: 1 });
    expect(message.length + String(path).length).toBeLessThan(400);
  });

  it("states the limit of 64 levels, however deep the input is", () => {
    expect(parse(jsonSchema, nested(64))).toEqual(nested(64));
    for (const input of [nested(65), JSON.parse("[".repeat(100_000) + "]".repeat(100_000))]) {
      expect(problem(jsonSchema, input).message).toContain("64 levels");
    }
  });
});

describe("text", () => {
  it("is normalised before its length is checked", () => {
    expect(parse(text(4), "Rene\u0301")).toBe("René");
  });

  it("is measured as official peers measure it", () => {
    expect(parse(text(4), "😀😀")).toBe("😀😀");
    expect(problem(text(3), "😀😀").message).toContain("emoji counting as two");
  });

  it.each(["a\0b", "a\ud83d"])("is refused if no database can hold it: %j", (input) => {
    expect(tryParse(text(10), input).success).toBe(false);
  });
});

describe("a date", () => {
  it.each([
    ["2030", "2030-01-01T00:00:00.000Z"],
    ["2030-02-28", "2030-02-28T00:00:00.000Z"],
    ["2030-02-28 12:30:00Z", "2030-02-28T12:30:00.000Z"],
    ["2030-02-28T12:30", "2030-02-28T12:30:00.000Z"],
    ["2030-02-28T12:30:00.123456+01:00", "2030-02-28T11:30:00.123Z"],
  ])("%s is read as %s", (input, expected) => {
    expect(parse(dateSchema, input)).toBe(expected);
  });

  it.each([
    "2030-02-30",
    "0000-01-01",
    "2030-13-01",
    "28.02.2030",
    "2030-02-28T25:00",
    "9999-12-31T23:00-05:00",
    "",
  ])("%j is refused", (input) => expect(problem(dateSchema, input).message).toContain("ISO 8601"));
});

it.each(["input", "output"] as const)("content can be described as JSON Schema for %s", (io) => {
  const all = z.object({
    message: messageContentSchema,
    template: templateContentSchema,
    decision: decisionSchema,
  });
  expect(z.toJSONSchema(all, { io }).$defs?.GivenName).toMatchObject({
    properties: { value: { type: "string", maxLength: 100, title: "First name" } },
    required: ["@type", "value"],
  });
});
