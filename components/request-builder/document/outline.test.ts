import fc from "fast-check";
import { expect, test } from "vitest";
import { toContent, toDocument } from "./form-document";
import { record, redo, startHistory, undo } from "./history";
import { copyOf, insert, move, remove, stepFrom, toOutline, toRequest } from "./outline";

const item = (title) => ({ "@type": "AuthenticationRequestItem", title });
const group = (...titles) => ({ "@type": "RequestItemGroup", items: titles.map(item) });
const titles = (outline) =>
  outline.entries.map(
    ({ fields, children }) => children?.map((c) => c.fields.title) ?? fields.title,
  );

test("any content comes back from the editor's shape unchanged, unknown fields and their order included", () => {
  const extras = fc.dictionary(fc.stringMatching(/^x[a-z]{1,5}$/), fc.jsonValue({ maxDepth: 2 }), {
    maxKeys: 3,
  });
  const groups = fc
    .tuple(fc.array(extras), extras)
    .map(([items, more]) => ({ ...group(), items, ...more }));
  const request = fc
    .tuple(fc.array(fc.oneof(extras, groups)), extras)
    .map(([items, more]) => ({ items, ...more }));
  const contents = fc.tuple(request, fc.option(request), extras).map(([first, second, more]) => ({
    onNewRelationship: first,
    ...more,
    ...(second && { onExistingRelationship: second }),
  }));

  fc.assert(
    fc.property(contents, (content) => {
      expect(JSON.stringify(toContent(toDocument(content)))).toBe(JSON.stringify(content));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test("stepping down walks an item into a group, through it and out again", () => {
  let outline = toOutline({ items: [item("a"), group("b"), item("c")] });
  const { key } = outline.entries[0];
  const seen = [];
  for (let place; (place = stepFrom(outline, key, 1));)
    seen.push(titles((outline = move(outline, key, place))));

  expect(seen).toEqual([
    [["a", "b"], "c"],
    [["b", "a"], "c"],
    [["b"], "a", "c"],
    [["b"], "c", "a"],
  ]);
});

test("stepping up is the way back", () => {
  let outline = toOutline({ items: [group("b"), item("a")] });
  const { key } = outline.entries[1];
  const seen = [];
  for (let place; (place = stepFrom(outline, key, -1));)
    seen.push(titles((outline = move(outline, key, place))));

  expect(seen).toEqual([[["b", "a"]], [["a", "b"]], ["a", ["b"]]]);
});

test("a group steps over another group and never into it", () => {
  const outline = toOutline({ items: [group("a"), group("b")] });
  const [first, second] = outline.entries;

  expect(titles(move(outline, first.key, stepFrom(outline, first.key, 1)))).toEqual([["b"], ["a"]]);
  expect(move(outline, first.key, { group: second.key, index: 0 })).toBe(outline);
});

test("a duplicated group is edited apart from its original", () => {
  const outline = toOutline({ items: [group("a", "b")] });
  const copy = copyOf(outline.entries[0]);
  const edited = remove(insert(outline, copy, { index: 1 }), copy.children[0].key);

  expect(toRequest(edited)).toEqual({ items: [group("a", "b"), group("b")] });
});

test("typing into one field is undone in one step, and a new change drops what was undone", () => {
  let history = startHistory("");
  for (const text of ["H", "Hi"]) history = record(history, text, "title");
  history = record(history, "Hi!", "description");

  expect(undo(history).present).toBe("Hi");
  expect(undo(undo(history)).present).toBe("");
  expect(redo(undo(history)).present).toBe("Hi!");
  expect(redo(record(undo(history), "Ho")).present).toBe("Ho");
});
