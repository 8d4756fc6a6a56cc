import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { OPAQUE } from "@/server/testing/bare-backbone";
import { connect } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { sendMessage } from "../messages/send";
import { sync } from "./sync";

let world;
let peer;
beforeAll(async () => {
  world = await createWorld();
  peer = await world.person();
});
afterAll(() => world.close());

const send = (to, content) => sendMessage(peer, { recipients: [to.address], content });
const say = (to, value) => send(to, { "@type": "ArbitraryMessageContent", value });
const has = async (ctx, { id }) => (await ctx.db.message.count({ where: { id } })) === 1;

describe("on request", () => {
  let us;
  beforeAll(async () => {
    us = await world.connector();
    await connect(us, peer);
  });
  afterEach(() => us.network.heal());

  test("an event that is created while a run is open is fetched by the same sync", async () => {
    let during;
    await say(us, "before");
    us.network.spoil(/Finalize/, async () => (during = await say(us, "during")));

    await sync(us);

    expect(await has(us, during)).toBe(true);
  });

  test.each([
    { status: 404, code: "error.platform.recordNotFound" },
    { status: 500, code: "error.platform.unexpected" },
  ])(
    "an object that is answered $status at first is tried more often than the Backbone would offer it",
    async (answer) => {
      const [slow, next] = [await say(us, "slow"), await say(us, "next")];

      us.network.spoil(new RegExp(`^GET /Messages.*${slow.id}`), answer, Infinity);
      for (let round = 0; round < 5; round++) await sync(us);
      expect([await has(us, slow), await has(us, next)]).toEqual([false, true]);

      us.network.heal();
      await sync(us);

      expect(await has(us, slow)).toBe(true);
    },
  );

  test("events that were acknowledged before the connection broke are applied later", async () => {
    const message = await say(us, "acknowledged");
    us.network.spoil(/^GET \/Messages/, "dropRequest", Infinity);
    await expect(sync(us)).rejects.toMatchObject({ status: 503 });

    us.network.heal();
    us = await us.restart();
    await sync(us);

    expect(await has(us, message)).toBe(true);
  });

  test("a lost answer in the middle of a run loses no event", async () => {
    const message = await say(us, "persistent");
    us.network.spoil(/ExternalEvents/, "dropAnswer", 2);
    us.network.spoil(/Finalize/, "dropAnswer");

    await sync(us);

    expect(await has(us, message)).toBe(true);
  });

  test("a Message that cannot be decrypted or parsed is set aside, and the next one is processed", async () => {
    const recipients = [{ address: us.address, encryptedKey: OPAQUE }];
    const garbled = await peer.backbone.sendMessage({ body: OPAQUE, attachments: [], recipients });
    const unknown = await send(us, { "@type": "Postcard" });
    const fine = await say(us, "fine");

    await sync(us);

    const setAside = ({ id }) => us.db.setAside.findFirst({ where: { subject: id } });
    expect([await setAside(garbled), await setAside(unknown)]).toMatchObject([
      { peer: peer.identity.address, content: null },
      { reason: expect.stringContaining("Postcard"), content: '{"@type":"Postcard"}' },
    ]);
    expect([await has(us, unknown), await has(us, fine)]).toEqual([false, true]);
  });
});

describe("by push", () => {
  let us;
  beforeAll(async () => {
    us = await world.connector({ workers: true, settings: { syncIntervalSeconds: 3600 } });
    await connect(us, peer);
  });

  test("a Message arrives without anyone asking", async () => {
    const message = await say(us, "pushed");
    await expect.poll(() => has(us, message)).toBe(true);
  });

  test("a stream that drops and is then answered 503 is opened again, and what was missed is fetched", async () => {
    const streams = () => us.network.calls.filter((call) => call.endsWith("/sse")).length;
    await expect.poll(streams).toBe(1);
    us.network.spoil(/sse/, { status: 503, code: "error.platform.unexpected" }, 2);
    us.network.cutConnections();

    const message = await say(us, "missed");

    await expect.poll(() => has(us, message)).toBe(true);
    await expect.poll(streams).toBe(4);
  });
});
