import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { parse } from "@/protocol/content/parse";
import { DELETION_STARTED } from "@/server/backbone/housekeeping";
import { startBackbone } from "@/server/backbone/start";
import { dump } from "@/server/backup/testing/stores";
import { changeRelationship, decomposeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { testClient } from "@/server/testing/bare-backbone";
import { temporaryDatabase } from "@/server/testing/database";
import {
  accept,
  answerWith,
  applyTo,
  askFor,
  authentication,
  connect,
  publish,
  scan,
} from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { findWarnings } from "../health/warnings";
import { createList, createOptionsSchema } from "../invitations/create";
import { givenName } from "../invitations/forms.fixture";
import { workOnLists } from "../invitations/job";
import { applyChosenRetention, chooseRetention, countDue } from "./chosen-retention";
import { confirmClock, hasClockJumped } from "./clock";
import { retainIfClockAllows } from "./retention";

let world, office;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

const retention = { eventDays: 90, deliveryDays: 30, auditDays: 730 };
const names = async () =>
  [...new Set(JSON.stringify(await dump(office.db)).match(/Zyx\w+/g))].sort();

async function rejected(person, name) {
  const id = await applyTo(office, person, [askFor("GivenName")], [answerWith("GivenName", name)]);
  await changeRelationship(office, id, "reject");
  return id;
}

test("a clock far in the future deletes nothing, whether or not the Backbone shares it", async () => {
  await connect(office, await world.person());
  const events = await office.db.event.count();
  const later = new Date(Date.now() + 1000 * DAY);
  const wrong = { ...office, now: () => later };
  const sharing = { ...wrong, backbone: { getTime: () => Promise.resolve(later) } };
  const [external, embedded] = [{ url: "set" }, {}].map((backbone) => ({ retention, backbone }));
  const isDoubted = async () =>
    (await findWarnings(office, { dataDir: "." })).some(({ kind }) => kind === "clock");

  await retainIfClockAllows(wrong, external);
  await retainIfClockAllows(sharing, embedded);
  expect([await office.db.event.count(), await isDoubted()]).toEqual([events, true]);
  await retainIfClockAllows(office, embedded);
  expect([await office.db.event.count(), await isDoubted()]).toEqual([events, false]);

  const nextYear = { ...office, now: () => new Date(Date.now() + 365 * DAY) };
  await retainIfClockAllows(nextYear, embedded);
  expect(await office.db.event.count()).toBe(events);
  expect(await hasClockJumped(office.db, nextYear.now())).toBe(true);
  await confirmClock(nextYear);
  await retainIfClockAllows(nextYear, embedded);
  expect([await office.db.event.count(), await isDoubted()]).toEqual([0, false]);

  // Another machine's clock agrees, so the time has really passed.
  await connect(office, await world.person());
  await retainIfClockAllows(sharing, external);
  expect(await office.db.event.count()).toBe(0);
});

test("nor does the embedded Backbone delete anything while the clock is doubted", async () => {
  const database = await temporaryDatabase();
  const isClockDoubted = vi.fn().mockResolvedValue(true);
  const options = { ...testClient, database, host: "127.0.0.1", port: 0, log: world.log };
  const backbone = await startBackbone({ ...options, isClockDoubted });
  onTestFinished(() => backbone.close().then(database.close));
  const data = { id: "expired", expiresAt: new Date(0) };
  await database.transaction((tx) => tx.backboneChallenge.create({ data }));
  function leftAfterWaking() {
    database.signals.send(DELETION_STARTED, "");
    return database.read.backboneChallenge.count();
  }

  await vi.waitUntil(async () => (await leftAfterWaking(), isClockDoubted.mock.calls.length > 2), {
    timeout: 30_000,
  });
  expect(await leftAfterWaking()).toBe(1);
  isClockDoubted.mockResolvedValue(false);
  await expect.poll(leftAfterWaking).toBe(0);
});

test("decomposing a rejected applicant erases them", async () => {
  const id = await rejected(await world.person(), "Zyxrest");
  expect(await names()).toEqual(["Zyxrest"]);
  await decomposeRelationship(office, id);
  expect(await names()).toEqual([]);
});

test("an erased attempt takes its personal code along, although the person stays", async () => {
  const person = await world.person();
  const template = await publish(office, [{ ...authentication, title: "Zyxcode" }], {
    maxNumberOfAllocations: 1,
  });
  await accept(person, (await scan(person, template)).id);
  await sync(office);
  const { id } = await office.db.relationship.findFirst({ where: { templateId: template.id } });
  await changeRelationship(office, id, "reject");
  await sync(person);
  await connect(office, person);

  expect(await names()).toEqual(["Zyxcode"]);
  await decomposeRelationship(office, id);
  expect(await names()).toEqual([]);
});

test("rejected applicants and expired invitations stay until an admin chooses a time, and then for that long", async () => {
  const returning = await world.person();
  await rejected(await world.person(), "Zyxrejected");
  await rejected(returning, "Zyxattempt");
  await sync(returning);
  await connect(office, returning, [askFor("Surname")], [answerWith("Surname", "Zyxcontact")]);
  const options = parse(createOptionsSchema, {
    form: { items: [givenName] },
    expiresAt: world.in(10 * DAY),
  });
  await createList(office, {
    file: Buffer.from("First name\nZyxinvited\n"),
    filename: "7b.csv",
    options,
  });
  await workOnLists(office, new AbortController().signal);
  const all = await names();

  world.advance(35 * DAY);
  await applyChosenRetention(office);
  expect(await names()).toEqual(all);

  const chosen = { rejectedApplicantDays: 30, expiredInvitationDays: 30 };
  expect(await countDue(office, chosen)).toEqual({ rejectedApplicants: 2, expiredInvitations: 0 });
  await chooseRetention(office, chosen);
  await applyChosenRetention(office);
  expect(await names()).toEqual(["Zyxcontact", "Zyxinvited"]);

  world.advance(6 * DAY);
  await applyChosenRetention(office);
  expect(await names()).toEqual(["Zyxcontact"]);
  expect(await office.db.auditEntry.count()).toBe(3);
});
