import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { Wakeup } from "@/server/db/wakeup";
import { accept, applyTo, ask, connect, publish, scan } from "@/server/testing/flows";
import { createWorld, DAY, HOUR } from "@/server/testing/world";
import { sendMessage } from "../messages/send";
import { changeRelationship } from "../relationships/change";
import { findLiveRelationship, getRelationship } from "../relationships/get";
import { getRequest } from "../requests/get";
import { sync } from "../sync/sync";
import { flushOutbox, outboxWorker } from "./deliver";

let world;
let us;
let peer;
beforeAll(async () => {
  world = await createWorld();
  [us, peer] = [await world.connector(), await world.connector()];
  await connect(peer, us);
});
afterEach(() => us.network.heal());
afterAll(() => world.close());

const goOffline = () => us.network.spoil(/./, "dropRequest", Infinity);
const send = (value) =>
  sendMessage(us, {
    recipients: [peer.address],
    content: { "@type": "ArbitraryMessageContent", value },
  });
const copiesAt = (ctx, text) => ctx.db.message.count({ where: { content: { contains: text } } });
const incomingStatus = async (id) => (await getRequest(us, "incoming", id)).status;

describe("a queued Response", () => {
  test("stays Decided, visibly, while the Backbone is down, and goes out once after a restart", async () => {
    const id = await ask(peer, us);
    goOffline();

    expect(await accept(us, id)).toMatchObject({ status: "Decided" });
    expect(await us.db.job.findMany()).toMatchObject([
      { subject: id, lastError: expect.stringContaining("The Backbone at") },
    ]);

    us.network.heal();
    us = await us.restart();
    us.connector.start();
    await expect.poll(() => incomingStatus(id)).toBe("Completed");
    us = await us.restart();

    await sync(peer);
    expect(await getRequest(peer, "outgoing", id)).toMatchObject({ status: "Completed" });
    expect(await copiesAt(peer, `"requestId":"${id}"`)).toBe(1);
  });

  test("whose answer was lost is found on the Backbone, and not sent again", async () => {
    const id = await ask(peer, us);
    us.network.spoil(/^POST \/Messages/, "dropAnswer");
    await accept(us, id);
    expect(await incomingStatus(id)).toBe("Decided");

    await flushOutbox(us);
    await sync(peer);

    expect(await incomingStatus(id)).toBe("Completed");
    expect(await copiesAt(peer, `"requestId":"${id}"`)).toBe(1);
  });

  test("waits, in order, behind 20 unfetched Messages, while a direct send is told why it cannot go", async () => {
    const ids = [await ask(peer, us), await ask(peer, us)];
    for (let count = 0; count < 20; count++) await send(count);

    await expect(send("one too many")).rejects.toMatchObject({
      code: expect.stringContaining("maxNumberOfUnreceivedMessagesReached"),
    });
    for (const id of ids) await accept(us, id);
    expect(await Promise.all(ids.map(incomingStatus))).toEqual(["Decided", "Decided"]);

    await sync(peer);
    await flushOutbox(us);
    await sync(peer);

    const last = await peer.db.message.findMany({ orderBy: { seq: "desc" }, take: 2 });
    expect(last.reverse().map(({ content }) => JSON.parse(content).requestId)).toEqual(ids);
    expect(await copiesAt(peer, "one too many")).toBe(0);
  });

  test("that the Backbone refuses for good is set aside, and its Request ends", async () => {
    const request = await scan(
      us,
      await publish(await world.person(), undefined, { expiresAt: world.in(HOUR) }),
    );
    goOffline();
    await accept(us, request.id);
    world.advance(DAY);
    us.network.heal();

    await flushOutbox(us);

    expect(await us.db.setAside.findMany()).toMatchObject([
      { kind: "Request", subject: request.id },
    ]);
    expect([await incomingStatus(request.id), await us.db.job.count()]).toEqual(["Expired", 0]);
  });
});

describe("a direct call", () => {
  test("whose answer was lost succeeds all the same", async () => {
    us.network.spoil(/^POST \/Messages/, "dropAnswer");

    const { id } = await send("lost answer");

    await sync(peer);
    expect(
      await peer.db.message.findMany({ where: { content: { contains: "lost answer" } } }),
    ).toMatchObject([{ id }]);
  });

  test("that never arrived fails, and is not made behind its caller's back", async () => {
    goOffline();
    await expect(send("never arrived")).rejects.toMatchObject({ status: 503 });

    us.network.heal();
    await sync(us);
    await sync(peer);

    expect([
      await copiesAt(us, "never arrived"),
      await copiesAt(peer, "never arrived"),
      await us.db.job.count(),
    ]).toEqual([0, 0, 0]);
  });

  test("whose outcome could not be found out is recorded later, with the keys that the peer holds", async () => {
    const person = await world.person();
    const id = await applyTo(us, person);
    us.network.spoil(/Accept$/, "dropAnswer");
    goOffline();
    await expect(changeRelationship(us, id, "accept")).rejects.toMatchObject({ status: 503 });

    us.network.heal();
    await flushOutbox(us);
    await sync(person);

    expect(await getRelationship(us, id)).toMatchObject({ status: "Active" });
    expect(await getRequest(person, "incoming", await ask(us, person))).toBeDefined();
  });
});

test("a Relationship whose creation was never confirmed appears with the templator's decision", async () => {
  const templator = await world.person();
  const request = await scan(us, await publish(templator));
  us.network.spoil(/^POST \/Relationships$/, "dropAnswer");
  await accept(us, request.id);
  await sync(us);
  expect(await findLiveRelationship(us, templator.identity.address)).toBeUndefined();

  await sync(templator);
  const { id } = await findLiveRelationship(templator, us.address);
  await changeRelationship(templator, id, "accept");
  const nextId = await ask(templator, us);

  expect(await getRelationship(us, id)).toMatchObject({ status: "Active" });
  expect([await incomingStatus(request.id), await incomingStatus(nextId)]).toEqual([
    "Completed",
    "ManualDecisionRequired",
  ]);
});

test("no nonce is used twice, also by Messages that are sent at once or fail", async () => {
  await Promise.all([1, 2, 3, 4, 5].map(send));

  const counters = [];
  for await (const { createdBy, recipients } of us.backbone.messagesNewestFirst()) {
    const [{ address, encryptedKey }] = recipients;
    if (createdBy === us.address && address === peer.address)
      counters.push(JSON.parse(Buffer.from(encryptedKey, "base64url")).cnt);
  }
  expect(counters.length).toBeGreaterThanOrEqual(5);
  expect(new Set(counters).size).toBe(counters.length);
});

test("the outbox sleeps until its next Job is due", async () => {
  const now = new Date();
  const job = { identityId: us.identity.id, kind: "sendMessage", subject: "", peer: "" };
  const state = { sealedPayload: "", isOwed: true, isInDoubt: false, createdAt: now };
  const data = [4000, 3000].map((ms) => ({ ...job, ...state, runAt: new Date(+now + ms) }));
  await us.database.transaction((db) => db.job.createMany({ data }));
  const stop = new AbortController();
  const wait = vi.spyOn(Wakeup.prototype, "wait").mockImplementation(async () => stop.abort());

  await outboxWorker({ ...us, now: () => now }).run(stop.signal);

  expect(wait).toHaveBeenCalledWith(3000, stop.signal);
});
