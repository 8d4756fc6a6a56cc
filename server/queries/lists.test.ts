import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createWorld } from "@/server/testing/world";
import { transact } from "@/server/core/context";
import { newFileRow } from "@/server/core/files/get";
import { newMessageRow } from "@/server/core/messages/get";
import { readAll, readPage, restrict } from "./list";
import { quickestMessageList } from "./messages";
import { fileList } from "./referenced";

let world, ctx;

const files = [
  { filename: "a", title: "100% cotton", filesize: 5, tags: ["x:a_b"], day: 1 },
  { filename: "b", title: "1000 cotton", filesize: 50, tags: ["x:a-b", 'x:"q"'], day: 2 },
  { filename: "c", title: "C:\\Über_uns (.*)", filesize: 500, tags: ["X:A_B"], day: 3 },
  { filename: "d", title: "ÜBERxuns", filesize: 500, day: 4 },
  { filename: "true", filesize: 0, day: 5 },
];

function storeFiles(owner, descriptions) {
  const { address } = owner.identity;
  const data = descriptions.map(({ day = 1, ...metadata }, index) => {
    const createdAt = `2030-01-0${day}T12:00:00Z`;
    const id = `FIL${String(index).padStart(17, "0")}`;
    const file = {
      id,
      owner: address,
      createdBy: address,
      createdByDevice: "DVC",
      createdAt,
      expiresAt: createdAt,
    };
    const ownershipToken = `token-${metadata.filename}`;
    const key = Buffer.alloc(32).toString("base64url");
    return newFileRow(
      owner,
      { ...file, ownershipToken },
      { mimetype: "text/plain", filesize: 1, ...metadata },
      key,
    );
  });
  return transact(owner, ({ db }) => db.file.createMany({ data }));
}

function filtersOf(query) {
  const parameters = new URLSearchParams(query);
  return Object.fromEntries([...parameters.keys()].map((name) => [name, parameters.getAll(name)]));
}

async function all(owner, list, filters) {
  const items = [];
  for await (const batch of readAll(owner, list, filters)) items.push(...batch);
  return items;
}

const namesOf = (items) => items.map((file) => file.filename).join(" ");

beforeAll(async () => {
  world = await createWorld();
  ctx = await world.person();
  await storeFiles(ctx, files);
});
afterAll(() => world.close());

describe("a filter", () => {
  test.each([
    ["", "a b c d true"],
    ["filename=b", "b"],
    ["filename=B", ""],
    ["filename=true", "true"],
    ["filename=a&filename=c", "a c"],
    ["filename=!a&filename=!c", "b d true"],
    ["title=", "a b c d"],
    ["title=!", "true"],
    ["title=!1000 cotton", "a c d true"],
    ["title=^100%25", "a"],
    ["title=$COTTON", "a b"],
    ["title=~über", "c d"],
    ["title=~r_u", "c"],
    ["title=~:\\", "c"],
    ["title=~(.*)", "a b c d"],
    ["title=~^1", "a b"],
    ["title=^1\\d{3} cot.on", "b"],
    ["title=$s (.*)", "c"],
    ["title=~0.cotton", "b"],
    ["filesize=big", ""],
    ["isOwn=!yes", "a b c d true"],
    ["createdAt=<20300102", "a"],
    ["title=^1&title=~%25", "a"],
    ["filename=>b&filename=<e", "c d"],
    ["filesize=>5&filesize=<=500&filesize=!50", "c d"],
    ["filesize=0", "true"],
    ["filesize=$0", "b c d true"],
    ["createdAt=>=2030-01-04", "d true"],
    ["createdAt=<2030-01-02T13:00:00+01:00", "a"],
    ["createdAt=^2030-01-03", "c"],
    ["isOwn=TRUE&filesize=500", "c d"],
    ["isOwn=false", ""],
    ["tags=x:a_b", "a"],
    ['tags=x:"q"', "b"],
    ["tags=!x:a_b", "b c d true"],
    ["tags=!", "d true"],
    ["ownershipToken=token-d", "d"],
    ["ownershipIsLocked=true", ""],
    ["ownershipIsLocked=!", "a b c d true"],
  ])("%s selects [%s]", async (query, expected) => {
    expect(namesOf(await all(ctx, fileList, filtersOf(query)))).toBe(expected);
  });

  test.each([
    ["filenme=a", 'filenme: This list has no such filter. Did you mean "filename"?'],
    ["limt=1", 'Did you mean "limit"?'],
    ["constructor=a", "constructor: This list has no such filter."],
    ["filesize=>big", 'filesize: "big" is not a whole number'],
    ["title=~a(?=b)", "has a look-around"],
    ["title=~(a{999}){999}", "too many repetitions"],
    ["filesize=>2147483648", "at most 2147483647"],
    ["createdAt=>01/02/2030", 'createdAt: "01/02/2030" is not a date'],
    [`title=${"x".repeat(1001)}`, "at most 1000 characters"],
    ["title=x&".repeat(201), "at most 200 filter values"],
  ])("is refused with the cause (%#)", (query, description) => {
    expect(() => readAll(ctx, fileList, filtersOf(query))).toThrow(
      expect.objectContaining({ status: 400, description: expect.stringContaining(description) }),
    );
  });

  test("finds exactly the titles that hold a text, also with the wildcards of SQL", async () => {
    const owner = await world.person();
    const text = (maxLength) =>
      fc.string({ unit: fc.constantFrom(..."aAüÜ%_'\"😀"), minLength: 1, maxLength });
    const titles = fc.sample(text(9), { numRuns: 40, seed: 1 });
    await storeFiles(
      owner,
      titles.map((title) => ({ filename: "f", title })),
    );

    const methods = { "^": "startsWith", $: "endsWith", "~": "includes" };
    const property = fc.asyncProperty(
      fc.constantFrom(...Object.keys(methods)),
      fc.oneof(text(3), fc.constantFrom(...titles)),
      async (sign, pattern) => {
        const found = await all(owner, fileList, { title: [sign + pattern] });
        const holds = (title) => title.toLowerCase()[methods[sign]](pattern.toLowerCase());
        expect(found.map((file) => file.title)).toEqual(titles.filter(holds));
      },
    );
    await fc.assert(property, { seed: 2, numRuns: 80 });
  });

  test("on a Message's parties covers sender, recipients and ourselves", async () => {
    const us = ctx.identity.address;
    const message = (id, createdBy, ...to) =>
      newMessageRow(ctx, {
        id,
        isOwn: createdBy === us,
        createdBy,
        createdByDevice: "DVC",
        createdAt: "2030-01-01T00:00:00Z",
        content: { "@type": "ArbitraryMessageContent", value: 1 },
        recipients: to.map((address) => ({ address, relationshipId: `REL-${address}` })),
        attachments: [],
      });
    const data = [
      message("in", "ann", us),
      message("out", us, "ann"),
      message("both", us, "bob", "ann"),
      message("bob", us, "bob"),
    ];
    await transact(ctx, ({ db }) => db.message.createMany({ data }));

    const ids = async (filters) =>
      (await all(ctx, await quickestMessageList(ctx), filters)).map(({ id }) => id);
    expect(await ids({ participant: ["ann"] })).toEqual(["in", "out", "both"]);
    expect(await ids({ participant: ["!ann"] })).toEqual(["bob"]);
    expect(await ids({ participant: [us] })).toHaveLength(4);
    expect(await ids({ "recipients.address": ["ann"] })).toEqual(["out", "both"]);
    expect(await ids({ "recipients.address": [us] })).toEqual(["in"]);
    expect(await ids({ "recipients.relationshipId": ["REL-ann"] })).toEqual(["out", "both"]);
    await expect(ids({ "content.@type": ["Email"] })).rejects.toThrow('Did you mean "Mail"?');
  });
});

describe("a list", () => {
  async function pages(list, filters, limit) {
    const names = [];
    let cursor;
    do {
      const page = await readPage(ctx, list, filters, { limit, cursor });
      names.push(namesOf(page.items));
      cursor = page.nextCursor;
    } while (cursor);
    return names;
  }

  test("has full pages, also where a filter is confirmed in memory", async () => {
    expect(await pages(fileList, {}, 2)).toEqual(["a b", "c d", "true"]);
    expect(await pages(fileList, { tags: ["!x:a_b"] }, 2)).toEqual(["b c", "d true"]);
  });

  test("is paged across its sources", async () => {
    const list = [
      ...restrict(fileList, { filesize: 500 }),
      ...restrict(fileList, { filesize: { lt: 500 } }),
    ];
    expect(await pages(list, {}, 3)).toEqual(["c d a", "b true"]);
  });

  test("refuses a cursor that it did not give", async () => {
    await expect(readPage(ctx, fileList, {}, { limit: 1, cursor: "7" })).rejects.toMatchObject({
      path: ["cursor"],
    });
  });

  test("comes in batches, and holds only its Identity's rows", async () => {
    const owner = await world.person();
    await storeFiles(
      owner,
      Array.from({ length: 1001 }, (_, index) => ({ filename: `${index}` })),
    );
    const batches = [];
    for await (const batch of readAll(owner, fileList))
      batches.push([batch[0].filename, batch.length]);
    expect(batches).toEqual([
      ["0", 500],
      ["500", 500],
      ["1000", 1],
    ]);
  });
});
