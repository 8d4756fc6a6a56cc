import { expect, test } from "vitest";
import { decideItem, refusalAt, toDecision } from "./decide";

const item = (type, mustBeAccepted, fields = {}) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted,
  ...fields,
});
const ask = (valueType, mustBeAccepted, more = {}) =>
  item("ReadAttribute", mustBeAccepted, {
    query: { "@type": "IdentityAttributeQuery", valueType, ...more },
  });
const surname = (value) => ({
  "@type": "IdentityAttribute",
  owner: "",
  value: { "@type": "Surname", value },
});
const offer = { id: "ATT1", content: surname("Byron") };
const decide = (asked, answer = {}, offers = []) => decideItem(asked, answer, offers, "en");
const declined = { decision: { accept: false }, problems: [] };

test("nothing optional is accepted or shared unless the person acts", () => {
  const untouched = [
    decide(item("Consent", false)),
    decide(item("CreateAttribute", false)),
    decide(item("DeleteAttribute", false)),
    decide(ask("Surname", false), {}, [offer]),
    decide(ask("StreetAddress", false), { value: { "@type": "StreetAddress", city: " " } }),
    decide({
      ...ask("Surname", false),
      "@type": "ProposeAttributeRequestItem",
      attribute: surname("King"),
    }),
  ];
  expect(untouched).toEqual(untouched.map(() => declined));
});

test("a required consent has to be ticked, also where it is kept as an Attribute", () => {
  const attributeCreationHints = {
    title: "News",
    description: "Send me news",
    valueType: "Consent",
    confidentiality: "private",
  };
  const stored = item("ReadAttribute", true, {
    query: {
      "@type": "RelationshipAttributeQuery",
      key: "news",
      owner: "",
      attributeCreationHints,
    },
  });

  for (const asked of [item("Consent", true), stored]) {
    expect(decide(asked).problems).toEqual([{ path: [], message: "Tick this box to go on." }]);
  }
  expect(decide(stored, { ticked: true }).decision.newAttribute.value).toEqual({
    "@type": "Consent",
    consent: "Send me news",
  });
});

test("a required detail is answered with the newest one held, unless another was typed", () => {
  expect(decide(ask("Surname", true), {}, [offer]).decision).toEqual({
    accept: true,
    existingAttributeId: "ATT1",
  });
  expect(decide(ask("Surname", true), { value: { value: "King" } }, [offer]).decision).toEqual({
    accept: true,
    newAttribute: surname("King"),
  });
});

test("a file that was sent earlier is never chosen for the person", () => {
  const value = { "@type": "IdentityFileReference", value: "A".repeat(40) };
  const earlier = { id: "ATT2", content: { ...surname(""), value } };
  const asked = ask("IdentityFileReference", true);
  expect(decide(asked, {}, [earlier]).problems).toMatchObject([{ path: ["value"] }]);
  expect(decide(asked, { source: "ATT2" }, [earlier]).decision.existingAttributeId).toBe("ATT2");
});

test("a new detail gets one of the tags that were asked for", () => {
  const { decision } = decide(ask("Surname", true, { tags: ["x:work", "x:home"] }), {
    value: { value: "King" },
  });
  expect(decision.newAttribute.tags).toEqual(["x:work"]);
});

test("a half-filled optional detail is not dropped silently: its missing fields are named", () => {
  const { problems } = decide(ask("BirthPlace", false), { value: { city: "London" } });
  expect(problems).toMatchObject([{ path: ["country"], message: "Please fill this in." }]);
});

test.each([
  ["BooleanFormFieldSettings", false],
  ["IntegerFormFieldSettings", 0],
])("in %s, %s is an answer", (type, value) => {
  const asked = item("FormField", false, { settings: { "@type": type } });
  expect(decide(asked, { value }).decision).toEqual({ accept: true, response: value });
});

test("a decision has the groups of its Request", () => {
  const request = {
    items: [item("Consent", true), { items: [item("Consent", true), item("Consent", false)] }],
  };
  const [yes, no] = [{ accept: true }, { accept: false }];
  expect(toDecision(request, [no, yes, no])).toEqual({ items: [no, { items: [yes, no] }] });
  expect(toDecision(request, [])).toEqual({ items: [no, { items: [no, no] }] });
});

test("the server's refusal stands at the field that it names", () => {
  const refusal = {
    path: ["items", 1, "items", 0, "newAttribute", "value", "city"],
    message: "No.",
  };
  expect(refusalAt([refusal], ["items", 1, "items", 0])).toEqual([
    { path: ["city"], message: "No." },
  ]);
  expect(refusalAt([refusal], ["items", 0])).toEqual([]);
});
