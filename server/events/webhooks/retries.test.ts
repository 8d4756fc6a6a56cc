import { describe, expect, it } from "vitest";
import { getTarget } from "../delivery/list-targets";
import { deleteTarget, setTargetActive } from "../delivery/manage-target";
import { numberOf, webhookRigs } from "../delivery/testing/webhook-rig";
import { getDelivery, listDeliveries } from "./deliveries";
import { recoverDeliveries, recoverSchema } from "./recover";
import { resendDelivery, sendTest } from "./send-by-hand";

const rig = webhookRigs();

// Retries that only a jump of the clock brings about, however slow the machine is.
const hourly = { webhooks: { retrySchedule: [3600, 3600] } };
const PAST_THE_JITTER = 4400;

const statuses = async (target) =>
  (await target.deliveries()).map(({ status }) => status).reverse();
const secondsUntil = (time, from) => (Date.parse(time) - Date.parse(from)) / 1000;

describe("retries", () => {
  it("leave first attempts in order, and bring the same id and body again", async () => {
    const { outbox, target, deliver } = rig(hourly);
    const crm = await target((post) => (numberOf(post) === 2 && crm.posts.length < 4 ? 500 : 200));
    deliver();
    await outbox.emit([1, 2, 3]);
    await expect.poll(() => statuses(crm)).toEqual(["Delivered", "Pending", "Delivered"]);
    outbox.advance(PAST_THE_JITTER);

    await expect.poll(() => statuses(crm)).toEqual(["Delivered", "Delivered", "Delivered"]);
    expect(crm.numbers()).toEqual([1, 2, 3, 2]);
    const ids = crm.posts.map(({ headers }) => headers["webhook-id"]);
    expect([new Set(ids).size, ids[3]]).toEqual([3, ids[1]]);
    const { attempts, webhookId } = await getDelivery(outbox, (await crm.deliveries())[1]);
    expect([webhookId, ...attempts.map(({ httpStatus }) => httpStatus)]).toEqual([
      ids[1],
      200,
      500,
    ]);
  });

  it("reach a target that was down for an hour, across a restart", async () => {
    const { outbox, target, deliver } = rig();
    const crm = await target((_, response) => void response.destroy());
    const stop = deliver();
    await outbox.emit([1]);
    await expect.poll(() => statuses(crm)).toEqual(["Pending"]);
    await stop();
    await outbox.emit([2]);
    outbox.advance(3600);
    crm.respond = () => 204;
    deliver();

    await expect.poll(() => statuses(crm)).toEqual(["Delivered", "Delivered"]);
    expect(await getTarget(outbox, crm)).toMatchObject({ waiting: 0, lastError: null });
  });

  it("end when the schedule is used up, and log the reason once without the URL", async () => {
    const { outbox, target, deliver } = rig(hourly);
    const crm = await target(() => 500);
    deliver();
    await outbox.emit([1]);
    for (const attemptCount of [1, 2]) {
      await expect.poll(crm.deliveries).toMatchObject([{ status: "Pending", attemptCount }]);
      outbox.advance(PAST_THE_JITTER);
    }

    await expect
      .poll(crm.deliveries)
      .toMatchObject([{ status: "Failed", attemptCount: 3, nextAttemptAt: null }]);
    expect(await getTarget(outbox, crm)).toMatchObject({
      waiting: 0,
      failed: 1,
      lastError: "HTTP 500",
    });
    expect(outbox.logged).toEqual([expect.stringContaining("HTTP 500")]);
    expect(outbox.logged[0]).not.toContain(crm.url);
  });

  it("wait for Retry-After, and after a 429 so do later events", async () => {
    const { outbox, target, deliver } = rig();
    const crm = await target(
      (_, response) => void response.writeHead(429, { "retry-after": "7200" }).end(),
    );
    const witness = await target();
    deliver();
    await outbox.emit([1]);
    await expect.poll(() => statuses(crm)).toEqual(["Pending"]);
    const [{ nextAttemptAt, createdAt }] = await crm.deliveries();
    expect(secondsUntil(nextAttemptAt, createdAt)).toBeGreaterThanOrEqual(7200);

    outbox.advance(3600);
    await outbox.emit([2, 3, 4]);
    await expect.poll(() => statuses(witness)).toHaveLength(4);
    expect(crm.numbers()).toEqual([1]);

    crm.respond = () => 204;
    outbox.advance(3600);
    await expect.poll(() => statuses(crm)).toEqual(Array(4).fill("Delivered"));
  });

  it("stop at a 410 until the target is resumed, and lose nothing meanwhile", async () => {
    const { outbox, target, deliver } = rig(hourly);
    const crm = await target(() => 410);
    deliver();
    await outbox.emit([1, 2, 3]);
    await expect.poll(() => getTarget(outbox, crm)).toMatchObject({ status: "Gone", waiting: 3 });
    outbox.advance(PAST_THE_JITTER);
    expect(crm.numbers()).toEqual([1]);

    crm.respond = () => 204;
    await setTargetActive(outbox, { id: crm.id, active: true });
    await expect.poll(() => statuses(crm)).toEqual(Array(3).fill("Delivered"));
  });
});

describe("a target that never answers", () => {
  it("delays neither another target nor the log", async () => {
    const { outbox, target, deliver } = rig({ webhooks: { timeout: 120 } });
    const [stuck, crm] = [await target(() => undefined), await target()];
    deliver();
    await outbox.emit([1]);
    await expect.poll(stuck.numbers).toEqual([1]);
    await outbox.emit([2, 3]);

    await expect.poll(crm.numbers).toEqual([1, 2, 3]);
    expect(await stuck.deliveries()).toEqual([]);
  });

  it("gets the event again after a stop, which does not count as its failure", async () => {
    const { outbox, target, deliver } = rig({ webhooks: { timeout: 120 } });
    const crm = await target(() => undefined);
    const stop = deliver();
    await outbox.emit([1]);
    await expect.poll(crm.numbers).toEqual([1]);
    await stop();
    crm.respond = () => 204;
    deliver();

    await expect.poll(crm.deliveries).toMatchObject([{ status: "Delivered", attemptCount: 1 }]);
  });

  it("has its open attempt dropped when it is deleted", async () => {
    const { outbox, target, deliver } = rig({ webhooks: { timeout: 120 } });
    let dropped = false;
    const crm = await target((_, response) => void response.on("close", () => (dropped = true)));
    deliver();
    await outbox.emit([1]);
    await expect.poll(crm.numbers).toEqual([1]);
    await deleteTarget(outbox, crm);

    await expect.poll(() => dropped).toBe(true);
  });
});

describe("by hand", () => {
  const givesUpAtOnce = { webhooks: { retrySchedule: [] } };
  const recover = (outbox, id, since, more = {}) =>
    recoverDeliveries(outbox, recoverSchema.parse({ id, since: since.toISOString(), ...more }));

  it("one delivery is resent under its id, and a failed resend takes back no success", async () => {
    const { outbox, settings, target, deliver } = rig(givesUpAtOnce);
    const crm = await target(() => (crm.posts.length === 2 ? 204 : 500));
    deliver();
    await outbox.emit([1]);
    await expect.poll(() => statuses(crm)).toEqual(["Failed"]);
    const [delivery] = await crm.deliveries();

    expect(await resendDelivery(outbox, settings, delivery)).toMatchObject({ succeeded: true });
    expect(await resendDelivery(outbox, settings, delivery)).toMatchObject({ succeeded: false });
    expect(await crm.deliveries()).toMatchObject([{ status: "Delivered", attemptCount: 3 }]);
    expect(new Set(crm.posts.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
  });

  it("recovery sends what failed or was never sent since a time, in order", async () => {
    const { outbox, target, deliver } = rig(givesUpAtOnce);
    await outbox.emit([1]);
    outbox.advance(60);
    const since = outbox.now();
    await outbox.emit([2]);
    await outbox.emit([0], "consumption.attributeCreated");
    const crm = await target((post) => (numberOf(post) === 3 ? 500 : 204), {
      triggers: ["transport.**"],
    });
    deliver();
    await outbox.emit([3, 4]);
    await expect.poll(() => statuses(crm)).toEqual(["Failed", "Delivered"]);
    crm.respond = () => 204;

    expect(await recover(outbox, crm.id, since)).toEqual({ queued: 2 });
    await expect.poll(() => statuses(crm)).toEqual(Array(3).fill("Delivered"));
    expect(await recover(outbox, crm.id, since, { includeDelivered: true })).toEqual({ queued: 3 });
    await expect.poll(crm.numbers).toEqual([3, 4, 2, 3, 2, 3, 4]);
  });

  it("recovery and the list go on past their first page", async () => {
    const { outbox, target } = rig();
    await outbox.emit(Array(510).fill(1));
    const crm = await target();
    expect(await recover(outbox, crm.id, new Date(0))).toEqual({ queued: 510 });

    const seen = new Set();
    let cursor;
    do {
      const page = await listDeliveries(outbox, { targetId: crm.id, cursor });
      for (const { id } of page.items) seen.add(id);
      cursor = page.nextCursor;
    } while (cursor);
    expect(seen.size).toBe(510);
  });

  it("another Identity finds neither a target nor its deliveries", async () => {
    const { outbox, settings, target } = rig();
    const crm = await target();
    await sendTest(outbox, settings, crm);
    const [delivery] = await crm.deliveries();
    const other = rig().outbox;

    await expect(sendTest(other, settings, crm)).rejects.toMatchObject({ status: 404 });
    await expect(getDelivery(other, delivery)).rejects.toMatchObject({ status: 404 });
    expect((await listDeliveries(other, { targetId: crm.id })).items).toEqual([]);
  });
});
