import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { deleteAttribute } from "@/server/core/attributes/delete";
import { sendMessage } from "@/server/core/messages/send";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { otherConnectorSeenAt } from "@/server/core/restored/missed-runs";
import { sync } from "@/server/core/sync/sync";
import { openDatabase } from "@/server/db/database";
import { isStopped, setStopped } from "@/server/features/email/address-keys";
import { findWarnings } from "@/server/features/health/warnings";
import { openConnector } from "@/server/runtime/open-connector";
import { testClient } from "@/server/testing/bare-backbone";
import { temporaryStore } from "@/server/testing/database";
import {
  accept,
  answerWith,
  applyTo,
  askFor,
  connect,
  publish,
  roundTrip,
  scan,
} from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { backUp } from "./back-up";
import { restore } from "./restore";
import { dump } from "./testing/stores";

let world;
const folder = mkdtempSync(join(tmpdir(), "pairline-"));
const closers = [];

beforeAll(async () => {
  world = await createWorld();
});
afterAll(async () => {
  for (const close of closers.reverse()) await close();
  await world.close();
  rmSync(folder, { recursive: true });
});

async function backupOf({ database, location }) {
  const file = join(folder, `${randomUUID()}.db`);
  await backUp(database.dialect === "sqlite" ? location : database, file);
  return file;
}

/** Restores into the given database, or into an empty one, and starts on it. */
async function restored(office, file, database?) {
  if (!database) {
    const { location, remove } = await temporaryStore();
    database = await openDatabase({ location });
    closers.push(() => database.close().then(remove));
  }
  const { vault, network } = office;
  const result = await restore(database, { file, vault, replace: true, now: world.now() });
  const backbone = { baseUrl: network.url, ...testClient };
  const connector = await openConnector({
    database,
    vault,
    backbone,
    log: world.log,
    now: world.now,
  });
  closers.push(() => connector.close());
  return { ...connector.operator(), result };
}

const naming = (name) => [[askFor("GivenName")], [answerWith("GivenName", name)]];
const everything = async ({ db }) => JSON.stringify(await dump(db));
const write = (from, to) =>
  sendMessage(from, {
    recipients: [to.identity.address],
    content: { "@type": "ArbitraryMessageContent", value: 1 },
  });

async function applyBy(office, template, name) {
  const person = await world.person();
  await accept(person, (await scan(person, template)).id, naming(name)[1]);
  await sync(office);
  const { id } = await office.db.relationship.findFirst({
    where: { peer: person.identity.address },
  });
  return { ...person, id };
}

it("recovers an applicant, and shows and releases those whose keys are lost", async () => {
  const office = await world.connector();
  const poster = await publish(office, naming("")[0]);
  const file = await backupOf(office);

  const [waiting, joined] = [
    await applyBy(office, poster, "Waiting"),
    await applyBy(office, poster, "Joined"),
  ];
  await changeRelationship(office, joined.id, "accept");
  await sync(joined);
  await write(joined, office);
  const byLostCode = await world.person();
  await applyTo(office, byLostCode);

  const again = await restored(office, file);
  await sync(again);
  expect(await again.db.relationship.findMany()).toMatchObject([
    { id: waiting.id, status: "Pending", peerName: "Waiting" },
  ]);
  const shown = await again.db.setAside.findMany({ orderBy: { seq: "asc" } });
  expect(shown.map(({ kind, peer }) => `${kind} ${peer}`).sort()).toEqual(
    [
      `Message ${joined.identity.address}`,
      `Relationship ${joined.identity.address}`,
      `Relationship ${byLostCode.identity.address}`,
    ].sort(),
  );
  expect(JSON.stringify(shown)).toContain("Joined");
  expect(await findWarnings(again, { dataDir: folder })).toContainEqual({
    kind: "lostContacts",
    count: 2,
  });

  await sync(joined);
  await eraseContact(joined, joined.id);
  await sync(byLostCode);
  for (const person of [joined, byLostCode]) {
    await connect(again, person);
    expect(await roundTrip(again, person)).toMatchObject({ status: "Completed" });
  }
});

it("erases people again: at once if the replaced database knows them, or else once the Backbone tells", async () => {
  const office = await world.connector();
  const [ada, bea, cleo] = [await world.person(), await world.person(), await world.person()];
  const erased = await connect(office, ada, ...naming("Zyxada"));
  const rejected = await applyTo(office, bea, ...naming("Zyxbea"));
  await changeRelationship(office, rejected, "reject");
  await connect(office, cleo, ...naming("Zyxcleo"));
  const file = await backupOf(office);

  for (const id of [erased, rejected]) await eraseContact(office, id);
  await deleteAttribute(office, { attributeId: (await office.db.attribute.findFirst()).id });
  const entry = { at: world.now(), actor: "user:admin", action: "contacts.erase", subject: erased };
  await office.database.transaction((tx) => tx.auditEntry.create({ data: entry }));
  await setStopped(office, "an address", world.now());

  const elsewhere = await restored(office, file);
  expect(await everything(elsewhere)).toContain("Zyxada");
  await sync(elsewhere);
  expect(await everything(elsewhere)).not.toMatch(new RegExp(`Zyxada|${ada.identity.address}`));

  const inPlace = await restored(office, file, office.database);
  expect(inPlace.result.erasedAgain).toBe(2);
  expect(await everything(inPlace)).not.toMatch(/Zyx/);
  expect(await inPlace.db.auditEntry.findMany()).toMatchObject([entry]);
  expect(await isStopped(inPlace, "an address")).toBe(true);
  await sync(inPlace);
  expect(await inPlace.db.setAside.count()).toBe(0);
  expect(await roundTrip(inPlace, cleo)).toMatchObject({ status: "Completed" });
});

it("notices a second Connector on its Identity, fetches what that took, and ends none of its contacts", async () => {
  const [office, ada, bea] = [await world.connector(), await world.person(), await world.person()];
  await connect(office, ada);
  const twin = await restored(office, await backupOf(office));
  await sync(twin);
  expect(await otherConnectorSeenAt(office)).toBeUndefined();

  const theirs = await connect(twin, bea);
  for (const reader of [twin, office]) {
    await write(ada, office);
    await sync(reader);
  }
  expect(await otherConnectorSeenAt(office)).toBeDefined();
  expect(await office.db.message.count()).toBe(2);
  expect(await office.db.setAside.findMany()).toMatchObject([{ subject: theirs }]);
  expect(await roundTrip(twin, bea)).toMatchObject({ status: "Completed" });
});
