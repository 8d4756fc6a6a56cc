import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { dump } from "@/server/backup/testing/stores";
import { changeRelationship, decomposeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { answerWith, applyTo, askFor, connect } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { findWarnings } from "../health/warnings";
import { createList, createOptionsSchema } from "../invitations/create";
import { givenName } from "../invitations/forms.fixture";
import { workOnLists } from "../invitations/job";
import { applyChosenRetention, chooseRetention, countDue } from "./chosen-retention";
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

  // Another machine's clock agrees, so the time has really passed.
  await retainIfClockAllows(sharing, external);
  expect(await office.db.event.count()).toBe(0);
});

test("decomposing a rejected applicant erases them", async () => {
  const id = await rejected(await world.person(), "Zyxrest");
  expect(await names()).toEqual(["Zyxrest"]);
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
