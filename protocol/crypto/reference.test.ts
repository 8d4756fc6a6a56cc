import fc from "fast-check";
import { expect, test } from "vitest";
import { PairlineError } from "@/protocol/content/errors";
import { generateKey } from "./primitives";
import { formatReference, parseReference } from "./reference";

const encode = (text) => Buffer.from(text).toString("base64url");
const id = "RLTabcdefghijklmnop1";
const key = generateKey();
const plain = { id, key, backboneBaseUrl: "https://backbone.example.org" };
const salt = Buffer.alloc(16, 0xfb).toString("base64url");
const guarded = {
  ...plain,
  forIdentity: "ab12",
  passwordProtection: { passwordType: "pin6", salt, passwordLocationIndicator: "Letter" },
};

test.each([
  plain,
  guarded,
  { ...plain, id: "FILabcdefghijklmnop1", backboneBaseUrl: "http://localhost:3001/relay" },
  { ...plain, passwordProtection: { passwordType: "pw", salt, passwordLocationIndicator: 50 } },
  {
    ...plain,
    passwordProtection: { passwordType: "pw", salt, passwordLocationIndicator: "RecoveryKit" },
  },
])("both forms of a reference read back as they were written (%#)", (reference) => {
  for (const form of Object.values(formatReference(reference))) {
    expect(parseReference(form)).toEqual({ ...reference, kind: expect.any(String) });
  }
});

test("white space around a reference, and a line break inside it, do no harm", () => {
  for (const form of Object.values(formatReference(guarded))) {
    expect(parseReference(` \t${form.slice(0, 72)}\r\n${form.slice(72)}\u00a0\n`)).toMatchObject(
      guarded,
    );
  }
});

test("the three-part form and a URL that names an app are read", () => {
  expect(parseReference(encode(`${id}|3|${key}`))).toEqual({
    kind: "RelationshipTemplate",
    id,
    key,
  });
  expect(parseReference(formatReference(plain).url.replace("#", "?app=eu.example#"))).toMatchObject(
    plain,
  );
});

test("a reference that is cut off anywhere after its start says so", () => {
  const { truncated, url } = formatReference(plain);
  for (const [form, start] of [
    [truncated, 4],
    [url, url.indexOf("RLT") + 3],
  ]) {
    for (let length = start; length < form.length; length++) {
      expect(() => parseReference(form.slice(0, length))).toThrow("is cut off");
    }
  }
  expect(() => parseReference(formatReference(guarded).url.slice(0, -12))).toThrow("is cut off");
});

test.each([
  ["  ", "is empty"],
  ["https://example.org/menu", "does not point to an enmeshed"],
  [encode(`MSGabcdefghijklmnop1|3|${key}`), "does not point to an enmeshed"],
  ["UkxU…", 'holds "…"'],
  [encode(`${id}|1|${key}||`), "unknown encryption algorithm"],
  [encode(`${id}|3|${key.slice(1)}||`), "damaged key"],
  [encode(`${id}|3|${key}||pin3&${salt}`), "damaged password details"],
  [encode(`${id}|3|${key}||pw&${salt}&&secret`), "adding a device"],
  ["A".repeat(2001), "longer than 2000"],
])("wrong input names its cause (%#)", (input, cause) => {
  expect(() => parseReference(input)).toThrow(cause);
});

test("a mutated reference gives a typed error or a usable reference", () => {
  const { truncated, url } = formatReference(guarded);
  const inner = Buffer.from(truncated, "base64url").toString();
  const edits = [
    fc.nat(200),
    fc.nat(8),
    fc.oneof(fc.string({ unit: "binary", maxLength: 4 }), fc.constantFrom("|", "&", "@", "#")),
  ];
  fc.assert(
    fc.property(fc.constantFrom(truncated, url, inner), ...edits, (text, at, drop, insert) => {
      const mutated = text.slice(0, at) + insert + text.slice(at + drop);
      let parsed;
      try {
        parsed = parseReference(text === inner ? encode(mutated) : mutated);
      } catch (error) {
        expect(error).toBeInstanceOf(PairlineError);
        return;
      }
      expect(parsed.id).toMatch(/^(RLT|TOK|FIL)\w{17}$/);
      expect(Buffer.from(parsed.key, "base64url")).toHaveLength(32);
      expect(Buffer.from(parsed.passwordProtection?.salt ?? salt, "base64url")).toHaveLength(16);
    }),
    { seed: 7, numRuns: 2000 },
  );
});
