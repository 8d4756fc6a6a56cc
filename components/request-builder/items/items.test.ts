import { expect, test } from "vitest";
import { queryMismatch } from "@/protocol/content/query-match";
import { relationshipValueTypeNames, identityValueTypeNames } from "@/protocol/content/value-types";
import { requestItemSchema } from "@/protocol/content/request-items";
import { checkContent } from "../document/check";
import { starterMessages } from "../forms/starter-messages";
import { starters } from "../forms/starters";
import { applyControl } from "./apply-control";
import { controlsOf, pathsOf } from "./describe-item";
import { kindOf, kinds } from "./kinds";
import { presets } from "./presets";

const ownAddress = `did:e:localhost:dids:${"a".repeat(22)}`;
const offered = Object.values(presets("en", ownAddress))
  .flat()
  .map(({ item }) => item);
const preset = (kind) => offered.find((item) => kindOf(item) === kind);
const problemsOf = (item) => checkContent({ onNewRelationship: { items: [item] } }, "en");
const set = (item, name, value) =>
  applyControl(
    item,
    controlsOf(item).find((control) => control.name === name),
    value,
  );

test("the palette offers every item type and every kind of item", () => {
  const itemTypes = requestItemSchema.options.map((option) => option.shape["@type"].value);
  expect(new Set(offered.map((item) => item["@type"]))).toEqual(
    new Set([...itemTypes, "RequestItemGroup"]),
  );
  expect(new Set([...offered.map(kindOf), "other"])).toEqual(new Set(Object.keys(kinds)));
});

test("whatever a new item still lacks, with any value type, lies at one of its controls", () => {
  const variants = [
    ...offered.filter((item) => kindOf(item) !== "group"),
    ...["givePersonal", "suggestPersonal"].flatMap((kind) =>
      identityValueTypeNames.map((type) => set(preset(kind), "detail", type)),
    ),
    ...["giveOwn", "suggestOwn", "askOwn"].flatMap((kind) =>
      relationshipValueTypeNames.map((type) => set(preset(kind), "valueType", type)),
    ),
  ];
  for (const item of variants) {
    const shown = controlsOf(item).flatMap((control) =>
      pathsOf(item, control).map((path) => path.join(".")),
    );
    const lacking = problemsOf(item).map(({ path }) => path.slice(3).join("."));
    expect(shown).toEqual(expect.arrayContaining(lacking));
  }
});

test("a proposal follows every change to its query", () => {
  let item = set(preset("suggestOwn"), "detailName", "Meter reading");
  item = set(set(item, "valueType", "ProprietaryInteger"), "confidentiality", "private");
  item = set(item, "suggestion", { ...item.attribute.value, value: 7 });
  item = set(set(item, "detailDescription", "As of today"), "detailDescription", "");

  expect(problemsOf(item)).toEqual([]);
  expect(item.attribute).toMatchObject({ key: "meter-reading", value: { value: 7 } });
  expect(
    queryMismatch(item.query, item.attribute, { sender: ownAddress, recipient: "" }),
  ).toBeUndefined();
});

test("a detail's key follows its name until it is set by hand", () => {
  const named = set(preset("giveOwn"), "detailName", "Zähler Nr. 2");
  expect(named.attribute.key).toBe("zähler-nr-2");
  expect(set(set(named, "key", "meter"), "detailName", "Other").attribute.key).toBe("meter");
});

test("an emptied optional setting leaves the JSON, and an emptied required one is a problem", () => {
  const consent = set(set(preset("consent"), "link", "https://example.org"), "link", "");
  expect(consent).toEqual(preset("consent"));
  expect(problemsOf(consent)).toMatchObject([{ message: "Please fill this in." }]);
});

test.each(["en", "de"])("every starter is ready to publish in %s", (locale) => {
  const problems = Object.values(starters).map((starter) =>
    checkContent(starter(starterMessages[locale], "https://example.org/terms"), locale),
  );
  expect(problems).toEqual([[], [], [], [], [], []]);
  expect(checkContent(starters.onboarding(starterMessages[locale]), locale)).toMatchObject([
    { path: ["onNewRelationship", "items", 3, "link"] },
  ]);
});

test.each([
  ["IBAN", "BankAccount"],
  ["PDF", "IdentityFileReference"],
  ["hochladen", "IdentityFileReference"],
])("the palette knows the word %s", (word, valueType) => {
  const found = Object.values(presets("de", ownAddress))
    .flat()
    .find(({ keywords }) => keywords?.includes(word));
  expect(found.item.query.valueType).toBe(valueType);
});
