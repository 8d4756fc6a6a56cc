import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { disorderEvents } from "@/server/testing/disorder";
import { accept, answerWith, applyTo, ask, askFor, connect } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { notifyPeerAboutSuccession } from "../attributes/succeed";
import { attributesOf, nameValue, succeed } from "../attributes/testing/builders";
import { sendMessage } from "../messages/send";
import { changeRelationship } from "../relationships/change";
import { getRequest } from "../requests/get";
import { sync } from "./sync";

let world;
let us;
beforeAll(async () => {
  world = await createWorld();
  us = await world.connector();
});
afterEach(() => us.network.heal());
afterAll(() => world.close());

const say = (from, value) =>
  sendMessage(from, {
    recipients: [us.address],
    content: { "@type": "ArbitraryMessageContent", value },
  });
const heardFrom = async ({ identity }) =>
  (
    await us.db.message.findMany({ where: { peer: identity.address }, orderBy: { seq: "asc" } })
  ).map(({ content }) => JSON.parse(content).value);

test.each([
  ["before the acceptance's", () => 0],
  ["a whole sync before the acceptance's", (index) => Number(index === 0)],
  ["twice", () => 2],
])(
  "Messages whose events come %s are read once, in the order of their sending",
  async (_, fate) => {
    const office = await world.person();
    await changeRelationship(office, await applyTo(office, us), "accept");
    for (const value of ["first", "second"]) await say(office, value);

    const deliverLate = await disorderEvents(world, us, fate);
    await sync(us);
    await deliverLate();
    await sync(us);

    expect(await heardFrom(office)).toEqual(["first", "second"]);
    expect([await us.db.syncItem.count(), await us.db.setAside.count()]).toEqual([0, 0]);
  },
);

test.each(["comes late", "cannot be fetched"])(
  "a succession does not overtake the Response that %s",
  async (fault) => {
    const person = await world.person();
    await connect(us, person);
    const id = await ask(us, person, [askFor("GivenName")]);
    await accept(person, id, [answerWith("GivenName", "Ada")]);
    const [given] = await attributesOf(person);
    const { successor } = await succeed(person, given.id, nameValue("Augusta"));
    await notifyPeerAboutSuccession(person, { attributeId: successor.id, peer: us.address });

    const deliverLate = await disorderEvents(world, us, (index) =>
      Number(fault === "comes late" && index === 0),
    );
    const { reference } = (await getRequest(person, "incoming", id)).response.source;
    us.network.spoil(
      new RegExp(reference),
      { status: 500, code: "error.platform.unexpected" },
      Infinity,
    );
    await sync(us);
    us.network.heal();
    await deliverLate();
    await sync(us);

    expect(await us.db.attribute.findFirst({ where: { id: successor.id } })).toMatchObject({
      succeeds: given.id,
    });
  },
);

test("a try is counted before it is made, and an event that no process survives is set aside alone", async () => {
  const person = await world.person();
  await connect(us, person);
  const [deadly] = [await say(person, "deadly"), await say(person, "harmless")];
  let whileFetching;
  us.network.spoil(/^GET \/Messages/, async () => {
    whileFetching = await us.db.syncItem.findMany();
    us.network.cutConnections();
  });
  us.network.spoil(/^GET \/Messages/, "dropRequest", Infinity);
  await expect(sync(us)).rejects.toMatchObject({ status: 503 });
  expect(whileFetching).toMatchObject([{ openTries: 1 }, { openTries: 1 }]);
  expect(await us.db.syncItem.findMany()).toMatchObject(
    Array(2).fill({ openTries: 0, claim: null }),
  );

  // What five deaths leave behind: the first two had both events in their batch.
  await us.database.transaction(async (db) => {
    await db.syncItem.updateMany({ data: { openTries: 2 } });
    await db.syncItem.updateMany({
      where: { payload: { contains: deadly.id } },
      data: { openTries: 5, claim: "inbox:of a dead process" },
    });
  });
  us.network.heal();
  await sync(us);

  expect(await heardFrom(person)).toEqual(["harmless"]);
  expect(await us.db.setAside.findMany()).toMatchObject([
    { subject: deadly.id, code: "error.pairline.sync.neverSurvived" },
  ]);
});
