import { randomBytes } from "node:crypto";
import { afterAll, expect, test } from "vitest";
import { startReceiver } from "@/server/events/delivery/testing/receiver";
import { temporaryStore } from "@/server/testing/database";
import { startBackboneProcess, startPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { checkAgreement, onboard, roundTrip } from "./workload";

// Two Connector replicas on one PostgreSQL store, and two Backbone replicas on another.
const [store, backboneStore] = [await temporaryStore(), await temporaryStore()];
const on = ({ location }) => ({ DATABASE_URL: location, PAIRLINE_MASTER_KEY: masterKey });
const masterKey = randomBytes(32).toString("base64");
const twice = (start) => Promise.all([start(), start()]);

const receiver = await startReceiver();
const webhook = { triggers: ["consumption.attributeCreated"], target: { url: receiver.url } };
const config = {
  modules: {
    webhooks: { enabled: true, retrySchedule: Array(100).fill(0.2), webhooks: [webhook] },
  },
};

const backbones = await twice(() => startBackboneProcess({ env: on(backboneStore) }));
const [replicas, peer] = await Promise.all([
  twice(() => startPairline({ config, env: on(store), backboneUrl: backbones[0].backboneUrl })),
  startPairline({ backboneUrl: backbones[1].backboneUrl }),
]);
afterAll(async () => {
  await Promise.all([...replicas, peer, ...backbones].map((process) => process.stop()));
  await Promise.all([store.remove(), backboneStore.remove(), receiver.close()]);
});

const [first, second, person] = await Promise.all([...replicas, peer].map(restParty));
const [requestIds, values] = [[], ["Ada"]];

async function exchange(asker, answerer) {
  const value = `answer ${values.length}`;
  values.push(value);
  requestIds.push(await roundTrip(asker, answerer, value));
}

async function liveFeed({ url, apiKey }) {
  const answer = await fetch(`${url}/api/core/v1/Events/Stream`, {
    headers: { "x-api-key": apiKey },
  });
  return async function until(text) {
    let received = "";
    for await (const chunk of answer.body.pipeThrough(new TextDecoderStream())) {
      received += chunk;
      if (received.includes(text)) return received;
    }
  };
}

test("replicas that start together share one Identity", () => {
  expect(first.address).toBe(second.address);
});

test("each replica serves the API and the live feed, and pushes cross Backbone replicas", async () => {
  const feeds = await Promise.all(replicas.map(liveFeed));
  const relationshipId = await onboard(first, person, "Ada");
  for (const until of feeds) expect(await until("AcceptanceOfCreation")).toContain(relationshipId);
  expect(await second.relationships()).toMatchObject([{ id: relationshipId, status: "Active" }]);
});

test("Requests through both replicas at once complete once each", async () => {
  await Promise.all(
    [first, second, first, second].flatMap((replica) => [
      exchange(replica, person),
      exchange(person, replica),
    ]),
  );
  await checkAgreement(second, person, requestIds, values);
});

test("a File that one replica stored is served by the other", async () => {
  const content = randomBytes(100_000);
  const { id } = await first.uploadFile({
    content,
    filename: "a.bin",
    mimetype: "application/octet-stream",
  });
  expect(content.equals((await second.downloadFile({ id })).content)).toBe(true);
});

// Nothing here calls Sync, so a round trip completes only if the survivor does the background work.
// Whichever replica led at first, one of the two kills hits the leader.
test("when either replica is killed, the other takes over its work", async () => {
  for (const [victim, survivor] of [
    [replicas[0], second],
    [replicas[1], first],
  ]) {
    await victim.kill("SIGKILL");
    await Promise.all([exchange(survivor, person), exchange(person, survivor)]);
    await checkAgreement(survivor, person, requestIds, values);
    await victim.restart();
  }
});

test("a webhook that was under way when a replica died is sent again, under its id", async () => {
  const sent = (value) => receiver.posts.filter(({ body }) => body.includes(value));
  const patiently = { timeout: 60_000 };

  for (const [index, victim] of replicas.entries()) {
    const value = `unanswered ${index}`;
    const held = [];
    receiver.respond = ({ body }, response) =>
      body.includes(value) ? void held.push(response) : 204;
    await first.createAttribute({ content: { value: { "@type": "Pseudonym", value } } });
    await expect.poll(() => sent(value), patiently).toHaveLength(1);

    receiver.respond = () => 204;
    await victim.kill("SIGKILL");
    for (const response of held) response.destroy();
    await expect.poll(() => sent(value).length, patiently).toBeGreaterThan(1);
    expect(new Set(sent(value).map(({ headers }) => headers["webhook-id"])).size).toBe(1);
    await victim.restart();
  }
});
