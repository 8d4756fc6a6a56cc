import pMap from "p-map";
import { Webhook } from "standardwebhooks";
import { expect, it, onTestFinished, vi } from "vitest";
import { startReceiver } from "@/server/events/delivery/testing/receiver";
import { seededRandom } from "../resilience/random";
import { startPairline } from "../support/pairline-process";

const EVENTS = 1000;
const KILLS = 3;
const seed = Number(process.env.SEED ?? 6);
const secret = `whsec_${Buffer.alloc(32, "signing").toString("base64")}`;

/** Causes the event `n`. If a kill took the answer, the second try learns that the first one counted. */
async function createAttribute({ url, apiKey }, n) {
  const response = await fetch(`${url}/api/core/v1/Attributes`, {
    method: "POST",
    headers: { "x-api-key": apiKey, "content-type": "application/json" },
    body: JSON.stringify({ content: { value: { "@type": "Pseudonym", value: String(n) } } }),
  });
  const { error } = await response.json();
  if (error && !error.code.endsWith("cannotCreateDuplicateOwnIdentityAttribute"))
    throw new Error(error.message);
}

async function readLog({ url, apiKey }, cursor = "0") {
  const response = await fetch(`${url}/api/core/v1/Events?cursor=${cursor}`, {
    headers: { "x-api-key": apiKey },
  });
  const { result, nextCursor } = await response.json();
  const page = result.map(({ id, trigger, data }) => ({ id, trigger, data }));
  return page.length > 0 ? [...page, ...(await readLog({ url, apiKey }, nextCursor))] : [];
}

it(`delivers ${EVENTS} signed events, first attempts in order, while Pairline is killed and the target fails at random`, async () => {
  const [nextFate, nextKill] = [seededRandom(seed, "fates"), seededRandom(seed, "kills")];
  const killAt = Array.from({ length: KILLS }, (_, index) =>
    Math.floor(((index + nextKill()) * EVENTS) / KILLS),
  );
  const acknowledged = new Set();
  let restarts = Promise.resolve();

  const target = await startReceiver(({ body }, response) => {
    // The kill falls into an open attempt, and mostly into an open API call as well.
    if (killAt.includes(target.posts.length - 1)) {
      restarts = restarts.then(() => pairline.kill()).then(() => pairline.restart());
      return undefined;
    }
    const fate = nextFate();
    if (fate < 0.1) return void response.destroy();
    if (fate < 0.2) return 500;
    acknowledged.add(JSON.parse(body).data.content.value.value);
    return 204;
  });
  onTestFinished(() => target.close());
  const webhooks = {
    enabled: true,
    retrySchedule: Array(30).fill(0.05),
    webhooks: [
      {
        triggers: ["consumption.attributeCreated"],
        target: { url: target.url, signingSecrets: [secret] },
      },
    ],
  };
  const pairline = await startPairline({ config: { modules: { webhooks } } });
  onTestFinished(() => restarts.finally(() => pairline.stop()));

  const patiently = { timeout: 90_000, interval: 50 };
  const numbers = Array.from({ length: EVENTS }, (_, n) => n);
  await pMap(numbers, (n) => vi.waitFor(() => createAttribute(pairline, n), patiently), {
    concurrency: 8,
  });
  await expect.poll(() => acknowledged.size, patiently).toBe(EVENTS);

  const verifier = new Webhook(secret);
  const arrivals = target.posts.map(({ body, headers }) => [
    headers["webhook-id"],
    verifier.verify(body, headers),
  ]);
  const firstArrivals = [...new Map(arrivals)].map(([id, body]) => ({ id, ...body }));
  expect(firstArrivals).toEqual(await readLog(pairline));
  expect(firstArrivals).toHaveLength(EVENTS);
  expect(arrivals.length).toBeGreaterThan(EVENTS * 1.1);
  expect(pairline.output().match(/ is ready at /g)).toHaveLength(KILLS + 1);
}, 240_000);
