import { once } from "node:events";
import fc from "fast-check";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { pause } from "@/server/db/pause";
import { readEvents } from "@/server/events/log";
import { registerProjection } from "@/server/features/contacts/register";
import { awaitProjection } from "@/server/features/projections/projection";
import {
  accept,
  ask,
  askFor,
  authentication,
  connect,
  publish,
  scan,
} from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { ownName } from "./attributes/testing/builders";
import { transact } from "./context";
import { queueMessage } from "./messages/queue";
import { sendMessage } from "./messages/send";
import { deliverQueued, flushOutbox } from "./outbox/deliver";
import { createRequest } from "./requests/create";
import { sync } from "./sync/sync";

let world;
let replicas;
const people = [];
beforeAll(async () => {
  world = await createWorld({ unfetchedMessages: 1000, recipientsPerMessage: 2 });
  const first = await world.connector();
  replicas = [first, await first.replica()];
  while (people.length < 5) {
    people.push(await world.person());
    await connect(first, people.at(-1));
  }
});
afterEach(() => replicas[0].network.heal());
afterAll(() => world.close());

const say = (from, to, value) =>
  sendMessage(from, {
    recipients: [to].flat().map(({ identity }) => identity.address),
    content: { "@type": "ArbitraryMessageContent", value },
  });

/** Makes the same call on both replicas at once. Exactly one may succeed. */
async function race(call) {
  const results = await Promise.allSettled(replicas.map(call));
  const errors = results.flatMap(({ reason }) => reason ?? []);
  expect(errors).toEqual([expect.any(PairlineError)]);
  expect(errors[0].status).toBeLessThan(500);
}

const lockName = (name) =>
  `pairline:${new URL(replicas[0].location).searchParams.get("schema")}:${name}`;

async function deadlocks() {
  const [{ count }] = await replicas[0].db
    .$queryRaw`SELECT deadlocks AS count FROM pg_stat_database WHERE datname = current_database()`;
  return count;
}

test("conflicting operations on two replicas lose no update, skip no event and repeat no nonce", async () => {
  const [first] = replicas;
  const name = await ownName(first, "Office");
  const sharingOfName = {
    "@type": "ShareAttributeRequestItem",
    mustBeAccepted: true,
    attributeId: name.id,
    attribute: name.content,
  };
  const deadlocksBefore = await deadlocks();
  const stop = new AbortController();
  const followers = replicas.map(async (replica) => {
    const seen = [];
    for (let isLast = false, page = []; !isLast || page.length > 0; await pause(1)) {
      isLast = stop.signal.aborted;
      page = await readEvents(replica, { after: seen.at(-1) });
      seen.push(...page.map(({ seq }) => seq));
    }
    return seen;
  });

  const operations = {
    tell: ({ replica, person }) => say(replica, person, "news"),
    tellTwo: ({ replica, person }) =>
      say(replica, [person, people[(people.indexOf(person) + 1) % 5]], "news"),
    sync: ({ replica }) => sync(replica),
    project: ({ replica }) => awaitProjection(replica, registerProjection),
    async apply({ replica }) {
      const person = await world.person();
      const code = await publish(replica, [sharingOfName], {
        maxNumberOfAllocations: 1,
        autoAccept: true,
      });
      await accept(person, (await scan(person, code)).id);
      await Promise.all(replicas.map(sync));
      await Promise.all(replicas.map((one) => awaitProjection(one, registerProjection)));
    },
    async sendOneRequestTwice({ replica, person }) {
      const draft = {
        peer: person.identity.address,
        content: parse(requestSchema, { items: [authentication] }),
      };
      const { content } = await createRequest(replica, draft);
      await race((one) => sendMessage(one, { recipients: [draft.peer], content }));
    },
    async shareOneAttributeTwice({ replica, person }) {
      const id = await ask(person, replica, [askFor("GivenName")]);
      await race((one) => accept(one, id, [{ accept: true, existingAttributeId: name.id }]));
    },
  };
  const turn = fc.record({
    operation: fc.constantFrom(...Object.values(operations)),
    replica: fc.constantFrom(...replicas),
    person: fc.constantFrom(...people),
  });
  const wave = fc.array(turn, { minLength: 12, maxLength: 12 });
  try {
    for (const turns of fc.sample(wave, {
      seed: 1843,
      numRuns: Number(process.env.PAIRLINE_TEST_RUNS ?? 5),
    }))
      await Promise.all(turns.map((one) => one.operation(one)));
    await Promise.all(replicas.map(sync));
  } finally {
    stop.abort();
  }

  const logged = await first.db.event.findMany({ select: { seq: true }, orderBy: { seq: "asc" } });
  for (const seen of await Promise.all(followers))
    expect(seen).toEqual(logged.map(({ seq }) => seq));

  await awaitProjection(first, registerProjection);
  const active = await first.db.relationship.count({ where: { status: "Active" } });
  expect(active).toBeGreaterThan(people.length);
  expect(await first.db.contactTally.findMany({ where: { kind: "status" } })).toMatchObject([
    { key: "Active", count: active },
  ]);

  const forwards = await first.db.forwarding.count({ where: { attributeId: name.id } });
  expect(forwards).toBeGreaterThan(1);
  expect(await first.db.attribute.findFirst({ where: { id: name.id } })).toMatchObject({
    numberOfForwards: forwards,
  });

  const [nonces, ids] = [[], new Set()];
  for await (const { id, createdBy, recipients } of first.backbone.messagesNewestFirst()) {
    if (createdBy !== first.address) continue;
    ids.add(id);
    for (const { address, encryptedKey } of recipients)
      nonces.push(`${address} ${JSON.parse(Buffer.from(encryptedKey, "base64url")).cnt}`);
  }
  expect(new Set(nonces).size).toBe(nonces.length);
  expect(await first.db.message.count({ where: { isOwn: true } })).toBe(ids.size);
  expect([await first.db.job.count(), await first.db.setAside.count(), await deadlocks()]).toEqual([
    0,
    0,
    deadlocksBefore,
  ]);
});

test("Steps for different peers are open at once, and their events are numbered as they commit", async () => {
  const [slow, quick] = people.map(({ identity }) => ({ peer: identity.address }));
  const announce = (step, about, subject) =>
    step.emit("pairline.setAside", {}, { ...about, subject });
  const gate = new AbortController();
  const entered = new AbortController();

  const waiting = transact(
    replicas[0],
    async (step) => {
      announce(step, slow, "began first");
      await step.db.job.count();
      entered.abort();
      await once(gate.signal, "abort");
    },
    slow,
  );
  await once(entered.signal, "abort");
  await transact(replicas[1], async (step) => announce(step, quick, "committed first"), quick);
  gate.abort();
  await waiting;

  const last = await replicas[0].db.event.findMany({ orderBy: { seq: "desc" }, take: 2 });
  expect(last.map(({ subject }) => subject)).toEqual(["began first", "committed first"]);
});

test("a projection locks the peers of its events, and no other", async () => {
  const [projected, other] = people;
  const [gate, entered] = [new AbortController(), new AbortController()];
  const projection = {
    name: "held up",
    backfills: [() => Promise.resolve([])],
    skipsHistory: true,
    events: ["transport.messageSent"],
    apply: () => (entered.abort(), once(gate.signal, "abort")),
  };
  await awaitProjection(replicas[0], projection);
  await say(replicas[0], projected, "first");

  const projecting = awaitProjection(replicas[0], projection);
  await once(entered.signal, "abort");
  for (const replica of replicas) await say(replica, other, "meanwhile");
  const waiting = say(replicas[1], projected, "second");
  const lock = lockName(`key:${replicas[0].identity.id}:${projected.identity.address}`);
  const waits = () =>
    replicas[0].db.$queryRaw`SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted
      AND (classid::bigint << 32 | objid::bigint) = hashtextextended(${lock}, 0)`;
  await expect
    .poll(waits)
    .toHaveLength(1)
    .finally(() => gate.abort());
  await Promise.all([projecting, waiting]);
});

test("a backlog that both replicas apply keeps each peer's order", async () => {
  const values = Array.from({ length: 50 }, (_, index) => `backlog ${index}`);
  await Promise.all(
    people.map(async (person) => {
      for (const value of values) await say(person, replicas[0], value);
    }),
  );
  // The first batch is fetched last, and the other replica has claimed the next by then.
  const claims = () =>
    replicas[0].db.syncItem.groupBy({ by: ["claim"], where: { claim: { not: null } } });
  replicas[0].network.spoil(/^GET \/Messages/, () => expect.poll(claims).toHaveLength(2));

  await Promise.all(replicas.map(sync));

  for (const { identity } of people) {
    const where = { peer: identity.address, content: { contains: "backlog" } };
    const rows = await replicas[0].db.message.findMany({ where, orderBy: { seq: "asc" } });
    expect(rows.map(({ content }) => JSON.parse(content).value)).toEqual(values);
  }
});

test("a replica that has lost its lock makes no further call, so nothing is sent twice", async () => {
  const [first, second] = replicas;
  const peer = people[0].identity.address;
  const items = [
    {
      "@type": "ForwardedAttributeDeletedByPeerNotificationItem",
      attributeId: "ATT".padEnd(20, "x"),
    },
  ];
  const ids = ["NOT".padEnd(20, "1"), "NOT".padEnd(20, "2")];
  for (const id of ids)
    await transact(first, (step) =>
      queueMessage(step, { peer, content: { "@type": "Notification", id, items } }),
    );
  const posts = () => first.network.calls.filter((call) => call === "POST /Messages").length;
  const before = posts();

  await first.database.exclusively("watch", async (lost) => {
    const lock = lockName("watch");
    first.network.spoil(/^POST \/Messages/, async () => {
      await first.db
        .$queryRaw`SELECT pg_terminate_backend(pid) FROM pg_locks WHERE locktype = 'advisory'
        AND (classid::bigint << 32 | objid::bigint) = hashtextextended(${lock}, 0)`;
      if (!lost.aborted) await once(lost, "abort");
    });
    await deliverQueued(first, peer);
  });
  expect(posts() - before).toBe(1);

  await flushOutbox(second);
  expect([posts() - before, await first.db.job.count()]).toEqual([2, 0]);
});

test("both replicas work, but only the leader opens a push stream", async () => {
  for (const { connector } of replicas) connector.start();
  const streams = () => replicas[0].network.calls.filter((call) => call.endsWith("/sse"));
  await expect.poll(streams).not.toHaveLength(0);

  const { id } = await say(people[0], replicas[0], "pushed");

  await expect.poll(() => replicas[1].db.message.count({ where: { id } })).toBe(1);
  expect(streams()).toHaveLength(1);
});
