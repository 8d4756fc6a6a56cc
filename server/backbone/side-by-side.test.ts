import { afterAll, expect, test, vi } from "vitest";
import {
  OPAQUE,
  pendingPair,
  refusal,
  sendOpaque,
  startBareBackbone,
  takeEvents,
} from "@/server/testing/bare-backbone";

const backbone = await startBareBackbone();
afterAll(() => backbone.close());

/** Holds the Backbone's lane until all of these calls wait for it in this order, so they meet in one batch. */
async function inOneBatch(calls) {
  let open;
  const gate = new Promise((resolve) => (open = resolve));
  const holding = backbone.database.transaction(() => gate, "backbone");
  const transaction = vi.spyOn(backbone.database, "transaction");
  const results = [];
  for (const call of calls) {
    results.push(call());
    await expect.poll(() => transaction.mock.calls.length).toBe(results.length);
  }
  transaction.mockRestore();
  open();
  await holding;
  return Promise.all(results);
}

test.each(["before", "after"])(
  "a Message sent just %s the acceptance is not held",
  async (when) => {
    const { templator, requestor, id } = await pendingPair(backbone);
    const calls = [
      () => sendOpaque(requestor, templator),
      () => templator.changeRelationship(id, "Accept", OPAQUE),
    ];

    await inOneBatch(when === "before" ? calls : calls.toReversed());

    expect(await takeEvents(templator)).toMatchObject([{ type: "MessageReceived" }]);
  },
);

test("two who apply to each other get one Relationship", async () => {
  const parties = [await backbone.register(), await backbone.register()];
  const applications = [];
  for (const [templator, requestor] of [parties, parties.toReversed()]) {
    const { id } = await templator.createTemplate({ content: OPAQUE });
    await requestor.getTemplate(id);
    const creation = { relationshipTemplateId: id, creationContent: OPAQUE };
    applications.push(() => refusal(requestor.createRelationship(creation)));
  }

  expect(await inOneBatch(applications)).toEqual([
    "no refusal",
    "relationship.relationshipToTargetAlreadyExists",
  ]);
});

test("a template for three goes to three of five, and is exhausted once", async () => {
  const [creator, ...readers] = await Promise.all(Array.from({ length: 6 }, backbone.register));
  const { id } = await creator.createTemplate({ content: OPAQUE, maxNumberOfAllocations: 3 });

  const outcomes = await inOneBatch(readers.map((one) => () => refusal(one.getTemplate(id))));

  expect(outcomes.filter((outcome) => outcome === "no refusal")).toHaveLength(3);
  expect(await takeEvents(creator)).toHaveLength(1);
  const stored = await backbone.database.read.backboneTemplate.findFirst({ where: { id } });
  expect(stored.allocations).toBe(3);
});

test("PINs that are guessed at the same moment are all counted", async () => {
  const creator = await backbone.register();
  const { id } = await creator.createTemplate({
    content: OPAQUE,
    password: OPAQUE,
    maxNumberOfAllocations: 1,
  });
  const guess = (password) => async () => {
    const route = "/api/v2/Wallet/Codes/:id";
    const { body } = await backbone.connection.send({
      method: "POST",
      route,
      id,
      json: { password },
    });
    return JSON.parse(body).error?.code.replace(/.*\./, "");
  };

  const outcomes = await inOneBatch([...Array(6).fill(guess("d3Jvbmc")), guess(OPAQUE)]);

  expect(outcomes).toEqual([...Array(4).fill("pinWrong"), ...Array(3).fill("pinLocked")]);
});

test("different pairs' calls run side by side, without the wide lock's savepoints", async () => {
  const pairs = [await pendingPair(backbone), await pendingPair(backbone)];
  backbone.queries.length = 0;

  for (const call of [
    ({ templator }) => templator.createTemplate({ content: OPAQUE }),
    ({ templator, id }) => templator.changeRelationship(id, "Accept", OPAQUE),
    ({ templator, requestor }) => sendOpaque(templator, requestor),
    ({ requestor }) => requestor.startSyncRun(),
  ])
    await inOneBatch(pairs.map((pair) => () => call(pair)));

  expect(backbone.queries.filter((sql) => sql.includes("SAVEPOINT"))).toEqual([]);
});
