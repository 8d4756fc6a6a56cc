import { expect, it } from "vitest";
import { setTargetActive } from "./manage-target";
import { pruneDeliveries, undeliveredEvents } from "./retention";
import { numberOf, webhookRigs } from "./testing/webhook-rig";

const rig = webhookRigs();
const noRetrySoon = { webhooks: { retrySchedule: [3600] } };

const erase = ({ database }, peer) =>
  database.transaction((tx) => tx.event.deleteMany({ where: { peer } }));

it("what an active target still waits for is undelivered, and only finished records are pruned", async () => {
  const { outbox, target, deliver } = rig(noRetrySoon);
  const { database, identity } = outbox;
  const crm = await target((post) => (numberOf(post) === 2 ? 500 : 204));
  const stop = deliver();
  await outbox.emit([1, 2, 3]);
  await expect.poll(crm.deliveries).toHaveLength(3);
  await stop();
  await outbox.emit([4]);
  const expendable = async () => {
    const where = { identityId: identity.id, NOT: await undeliveredEvents(database.read) };
    const events = await database.read.event.findMany({ where, orderBy: { seq: "asc" } });
    return events.map(({ data }) => JSON.parse(data).n);
  };

  expect(await expendable()).toEqual([1, 3]);
  await setTargetActive(outbox, { id: crm.id, active: false });
  expect(await expendable()).toEqual([1, 2, 3, 4]);

  await database.transaction((tx) => pruneDeliveries(tx, new Date(0)));
  expect(await crm.deliveries()).toHaveLength(3);
  await database.transaction((tx) => pruneDeliveries(tx, new Date(Date.now() + 1000)));
  expect(await crm.deliveries()).toMatchObject([{ status: "Pending" }]);
});

it("erasing a person's events erases their deliveries, and the answers that quote them", async () => {
  const { outbox, target, deliver } = rig(noRetrySoon);
  const quoting = () =>
    outbox.database.read.deliveryAttempt.count({ where: { answer: { contains: "Lovelace" } } });
  const crm = await target(
    (_, response) => void response.writeHead(422).end("Unknown customer Ada Lovelace"),
  );
  deliver();
  await outbox.emit([1], undefined, { peer: "ada" });
  await expect.poll(quoting).toBe(1);
  await erase(outbox, "ada");

  expect([await crm.deliveries(), await quoting()]).toEqual([[], 0]);
});

it("an erasure during an attempt leaves no record, and stops that person's later events", async () => {
  const { outbox, target, deliver } = rig(noRetrySoon);
  let open;
  const crm = await target((post, response) =>
    numberOf(post) === 1 ? void (open = response) : 204,
  );
  deliver();
  await outbox.emit([1, 2], undefined, { peer: "grace" });
  await outbox.emit([3]);
  await expect.poll(crm.numbers).toEqual([1]);
  await erase(outbox, "grace");
  open.writeHead(500).end("Grace Hopper");

  await expect.poll(crm.deliveries).toMatchObject([{ status: "Delivered" }]);
  expect([crm.numbers(), outbox.logged.length]).toEqual([[1, 3], 1]);
});
