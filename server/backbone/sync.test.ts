import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import {
  activePair,
  OPAQUE,
  pendingPair,
  refusal,
  sendOpaque,
  startBareBackbone,
  takeEvents,
} from "@/server/testing/bare-backbone";

const backbone = await startBareBackbone({ unfetchedMessages: 1000 });
afterAll(() => backbone.close());

function follow(party) {
  const stop = new AbortController();
  const listeners = { onWake: vi.fn(), onDrop: vi.fn() };
  const following = party.followPush({ ...listeners, signal: stop.signal });
  onTestFinished(() => (stop.abort(), following));
  return listeners;
}

test("an event is offered until its third error", async () => {
  const { templator, requestor } = await activePair(backbone);
  await sendOpaque(templator, requestor);
  const offered = [];
  for (let round = 0; round < 4; round++)
    offered.push((await takeEvents(requestor, "failed")).length);
  expect(offered).toEqual([1, 1, 1, 0]);
});

test("an open run is taken up instead of a new one until it expires, and then counts as an error", async () => {
  const { templator, requestor } = await activePair(backbone);
  await sendOpaque(templator, requestor);
  const abandoned = await requestor.startSyncRun(5);
  expect(await requestor.startSyncRun()).toEqual({ id: abandoned.id });
  expect(await requestor.getExternalEvents(abandoned.id)).toMatchObject([{ syncErrorCount: 0 }]);
  expect(await refusal(templator.getExternalEvents(abandoned.id))).toBe("recordNotFound");

  backbone.advance(5000);
  const run = await requestor.startSyncRun();
  expect(await requestor.getExternalEvents(run.id)).toMatchObject([{ syncErrorCount: 1 }]);
  expect(await requestor.finishSyncRun(run.id, [])).toEqual({
    newUnsyncedExternalEventsExist: false,
  });
  expect(await refusal(requestor.finishSyncRun(run.id, []))).toBe(
    "syncRun.syncRunAlreadyFinalized",
  );
});

test("an event that is created during a run is reported at its end", async () => {
  const { templator, requestor } = await activePair(backbone);
  await sendOpaque(templator, requestor);
  const run = await requestor.startSyncRun();
  const late = await sendOpaque(templator, requestor);
  const [event, ...others] = await requestor.getExternalEvents(run.id);
  expect(others).toEqual([]);
  expect(await requestor.finishSyncRun(run.id, [{ externalEventId: event.id }])).toEqual({
    newUnsyncedExternalEventsExist: true,
  });
  expect(await takeEvents(requestor)).toEqual([{ type: "MessageReceived", id: late.id }]);
});

test("many events come in order, over several pages and runs", async () => {
  const { templator, requestor } = await activePair(backbone);
  await Promise.all(Array.from({ length: 510 }, () => sendOpaque(templator, requestor)));
  const runs = [await takeEvents(requestor), await takeEvents(requestor)];
  expect(runs.map((events) => events.length)).toEqual([500, 10]);
  const ids = runs.flat().map(({ id }) => id);
  expect((await requestor.getMessages(ids)).map(({ id }) => id)).toEqual(ids);
});

test("the calls of an onboarding and a round trip stay within their budgets of queries", async () => {
  const { templator, requestor, id, creation } = await pendingPair(backbone);
  const newcomer = await backbone.register();
  const used = {};
  async function count(name, call) {
    backbone.queries.length = 0;
    const result = await call();
    used[name] = backbone.queries.filter((sql) => sql.includes("Backbone")).length;
    return result;
  }

  await count("createTemplate", () => templator.createTemplate({ content: OPAQUE }));
  await count("getTemplate", () => newcomer.getTemplate(creation.relationshipTemplateId));
  await count("createRelationship", () => newcomer.createRelationship(creation));
  await count("accept", () => templator.changeRelationship(id, "Accept", OPAQUE));
  const sent = await count("sendMessage", () => sendOpaque(templator, requestor));
  await count("getMessage", () => requestor.getMessage(sent.id));
  await count("sync", () => takeEvents(requestor));
  await count("idleSync", () => takeEvents(requestor));
  expect(used).toEqual({
    createTemplate: 2,
    getTemplate: 4,
    createRelationship: 8,
    accept: 5,
    sendMessage: 5,
    getMessage: 2,
    sync: 11,
    idleSync: 3,
  });
});

test("the push stream wakes its own Identity, and no other", async () => {
  const { templator, requestor } = await activePair(backbone);
  const [sender, recipient] = [follow(templator), follow(requestor)];
  await expect
    .poll(() => [sender, recipient].map(({ onWake }) => onWake.mock.calls.length))
    .toEqual([1, 1]);
  await sendOpaque(templator, requestor);
  await expect.poll(() => recipient.onWake).toHaveBeenCalledTimes(2);
  expect(sender.onWake).toHaveBeenCalledTimes(1);
});

test("a second push stream of an Identity replaces the first", async () => {
  const party = await backbone.register();
  const first = follow(party);
  await expect.poll(() => first.onWake).toHaveBeenCalled();
  follow(party);
  await expect.poll(() => first.onDrop).toHaveBeenCalled();
});
