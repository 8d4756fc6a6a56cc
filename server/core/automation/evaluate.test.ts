import { describe, expect, it } from "vitest";
import { automationConfigSchema } from "./config";
import { evaluate } from "./evaluate";
import { autoAcceptRule, compileRule } from "./rule";

const item = (type, more = {}) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted: true,
  ...more,
});
const attribute = (kind, owner) => ({
  "@type": `${kind}Attribute`,
  owner,
  value: { "@type": "GivenName" },
});
const share = item("ShareAttribute", {
  attribute: { ...attribute("Identity", "sender"), tags: ["x:a", "x:b"] },
});
const read = item("ReadAttribute", {
  query: { "@type": "IdentityAttributeQuery", valueType: "Website" },
});
const group = (...items) => ({ "@type": "RequestItemGroup", items });
const [yes, no] = [{ accept: true }, { accept: false }];
const forKind = (type) => ({ "content.item.@type": `${type}RequestItem` });

function decide(rules, ...items) {
  const config = automationConfigSchema.parse(
    rules.map(([requestConfig, responseConfig]) => ({ requestConfig, responseConfig })),
  );
  return evaluate(
    config.map((rule, index) => compileRule(`rule ${index}`, rule)),
    caseWith(items),
  );
}

const caseWith = (items) => ({
  request: {
    peer: "sender",
    createdAt: "2030-06-01T00:00:00.000Z",
    source: { type: "Message", reference: "MSG1" },
    content: { title: "Hello", metadata: { a: 1, b: 2 }, items },
  },
  now: new Date("2030-06-02T00:00:00Z"),
  hasRelationship: async () => true,
  ownAttributeId: async () => undefined,
});

describe("conditions", () => {
  it.each([
    [{}, true],
    [{ peer: "sender", "source.type": "Message" }, true],
    [{ peer: "sender", "source.type": "RelationshipTemplate" }, false],
    [{ "content.title": ["Bye", "Hello"] }, true],
    [{ "content.title": "hello" }, false],
    [{ "content.description": "Hello" }, false],
    [{ "content.metadata": { b: 2, a: 1 } }, true],
    [{ "content.metadata": [{ a: 1 }] }, false],
    [{ "content.metadata.a": 1 }, true],
    [{ "content.metadata.constructor.name": "Object" }, false],
    [{ createdAt: "2030-06-01T02:00:00+02:00" }, true],
    [{ createdAt: [">2030-01-01", "<2031-01-01"] }, true],
    [{ createdAt: [">2030-01-01", "<2030-02-01"] }, false],
    [{ "content.expiresAt": "<2099-01-01" }, false],
    [{ relationshipAlreadyExists: true }, true],
    [{ relationshipAlreadyExists: false }, false],
    [{ "content.item.mustBeAccepted": false }, false],
    [{ "content.item.attribute.value.@type": ["Surname", "GivenName"] }, true],
    [{ "content.item.attribute.tags": ["x:b", "x:c"] }, true],
    [{ "content.item.attribute.tags": ["x:c"] }, false],
  ])("%j holds: %s", async (conditions, holds) => {
    expect((await decide([[conditions, yes]], share)).verdict).toBe(holds ? "accept" : "wait");
  });
});

describe("a Request", () => {
  it("takes each item's answer from the first rule that fits, in the shape of its groups", async () => {
    const refusal = { accept: false, code: "not.ours", message: "Ask the office." };
    const rules = [
      [forKind("ShareAttribute"), yes],
      [{}, refusal],
      [{}, no],
    ];

    expect(
      await decide(rules, share, group({ ...read, mustBeAccepted: false }, share), share),
    ).toEqual({
      verdict: "accept",
      rules: ["rule 0", "rule 1"],
      decision: { items: [yes, { items: [refusal, yes] }, yes] },
    });
  });

  it("is rejected when all its items are", async () => {
    expect(await decide([[{}, no]], share, read)).toMatchObject({
      verdict: "reject",
      decision: { items: [no, no] },
    });
  });

  it("gets a deletion date counted from now", async () => {
    const rules = [[forKind("DeleteAttribute"), { accept: true, deletionInDays: 30 }]];
    const { decision } = await decide(rules, item("DeleteAttribute"));
    expect(decision.items).toEqual([{ accept: true, deletionDate: "2030-07-02T00:00:00.000Z" }]);
  });

  it.each([
    ["needsPerson", [[{}, no]], [share, group(item("Consent"))]],
    ["needsPerson", [[forKind("Authentication"), yes]], [item("Authentication")]],
    ["unansweredItem", [[{}, yes]], [share, read]],
    ["unansweredItem", [[{}, yes]], [item("TransferFileOwnership")]],
    ["needsAnswer", [[{ "content.item.mustBeAccepted": true }, yes]], [read]],
    [
      "requiredItemRejected",
      [
        [{}, yes],
        [{}, no],
      ],
      [share, read],
    ],
  ])("waits for a person with %s (case %#)", async (obstacle, rules, items) => {
    expect(await decide(rules, ...items)).toEqual({ verdict: "wait", obstacle });
  });
});

it.each([
  ["CreateAttribute", "Relationship", "sender", "accept"],
  ["CreateAttribute", "Relationship", "recipient", "wait"],
  ["CreateAttribute", "Relationship", "", "wait"],
  ["CreateAttribute", "Identity", "recipient", "wait"],
  ["ShareAttribute", "Identity", "sender", "accept"],
  ["ShareAttribute", "Identity", "third party", "wait"],
  ["ShareAttribute", "Relationship", "sender", "wait"],
  ["ProposeAttribute", "Identity", "", "wait"],
])(
  "AUTO_ACCEPT meets %s of a %s Attribute owned by '%s' with: %s",
  async (type, kind, owner, verdict) => {
    const items = [item(type, { attribute: attribute(kind, owner) })];
    expect(await evaluate([autoAcceptRule], caseWith(items))).toMatchObject({ verdict });
  },
);

it.each([
  [{ "content.titel": "Hello" }, yes, ["requestConfig", "content.titel"]],
  [{ peer: Array(10).fill("x".repeat(4000)) }, yes, ["requestConfig"]],
  [{ peer: [] }, yes, ["requestConfig", "peer"]],
  [{ createdAt: ">tomorrow" }, yes, ["requestConfig", "createdAt"]],
  [{ relationshipAlreadyExists: "yes" }, yes, ["requestConfig", "relationshipAlreadyExists"]],
  [forKind("ReadAttribute"), yes, ["responseConfig"]],
  [forKind("ReadAttribute"), { accept: true, withOwnAttribute: true }, ["responseConfig"]],
  [
    forKind("DeleteAttribute"),
    { accept: true, deletionInDays: 1, deletionDate: "2099-01-01" },
    ["responseConfig"],
  ],
  [{}, { accept: true, deletionInDays: 1 }, ["responseConfig"]],
])("the faulty rule %# is refused at its key", (requestConfig, responseConfig, path) => {
  const { error } = automationConfigSchema.safeParse([{ requestConfig, responseConfig }]);
  expect(error.issues.map((issue) => issue.path)).toEqual([[0, ...path]]);
});
