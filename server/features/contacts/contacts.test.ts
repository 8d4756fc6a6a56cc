import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { createAttribute } from "@/server/core/attributes/create";
import { notifyPeerAboutSuccession, succeedAttribute } from "@/server/core/attributes/succeed";
import { transact } from "@/server/core/context";
import { changeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { accept, answerWith, applyTo, askFor, connect } from "@/server/testing/flows";
import { createWorld, type TestConnector, type World } from "@/server/testing/world";
import { acceptMany } from "./change-contacts";
import { getContact } from "./contact";
import { followLog } from "@/server/features/activity/follow-log";
import { listHolders, shareAttribute, tellHolders } from "@/server/features/attributes/holders";
import { countWaiting, recentTemplates } from "@/server/features/home/home";
import { listContacts, listContactsSchema } from "./list-contacts";
import { find } from "@/server/features/search/search";
import { registerProjection } from "./register";
import { awaitRegister } from "./selection";
import { getTimeline } from "./timeline";

let world: World;
let school: TestConnector;

beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
});
afterAll(() => world.close());

const consent = (text: string) => ({
  "@type": "ConsentRequestItem",
  mustBeAccepted: false,
  consent: text,
});
const form = [
  askFor("GivenName"),
  askFor("Surname"),
  askFor("JobTitle"),
  consent("Keep my details."),
  consent("Show my photo."),
];
const list = async (input: object) => {
  await awaitRegister(school);
  return listContacts(school, parse(listContactsSchema, input));
};

async function arrive(given: string, surname: string, step = applyTo) {
  const { sandbox } = school.connector;
  const person = await sandbox.person((await sandbox.add(given)).address);
  const answers = [
    answerWith("GivenName", given),
    answerWith("Surname", surname),
    answerWith("JobTitle", "Pupil"),
    { accept: true },
    { accept: false },
  ];
  return {
    person,
    peer: person.identity.address,
    id: await step(school, person, form as never, answers as never),
  };
}

test("someone who waits is counted, and listed with their answers but without their name again", async () => {
  await arrive("Ada", "Lovelace");

  const { items } = await list({ status: "Pending", locale: "de" });
  expect(items).toMatchObject([{ name: "Ada Lovelace", needsDecision: true }]);
  expect(items[0]?.glance.map(({ text }) => text)).toEqual(["Pupil", "Erteilt", "Nicht erteilt"]);
  expect(await countWaiting(school)).toMatchObject({ contacts: 1, requests: 0 });
  expect(await recentTemplates(school)).toMatchObject([{ pending: 1, active: 0 }]);
});

test("a contact is found by first name, surname, address or id, whatever the case and accents", async () => {
  const { id, peer } = await arrive("Zoë", "Müßig");
  await awaitRegister(school);

  for (const text of ["zoe", "MÜSS", "Müßig, Zoë", "zoë mü", peer, ` ${id} `]) {
    expect(await find(school, { text }), text).toEqual([
      { kind: "contact", id, title: "Zoë Müßig" },
    ]);
  }
  for (const text of ["%", "_", " ", "zoex"])
    expect(await find(school, { text }), text).toEqual([]);
});

test("one who has withdrawn does not keep the others from being accepted", async () => {
  const [stays, leaves] = [await arrive("Stella", "Stay"), await arrive("Leo", "Leave")];
  await changeRelationship(leaves.person, leaves.id, "revoke");
  await sync(school);

  expect(await acceptMany(school, { ids: [leaves.id, stays.id, stays.id] })).toEqual({
    done: 1,
    queued: 0,
    refused: [
      {
        subject: leaves.id,
        reason: {
          en: expect.stringContaining("Revoked"),
          de: expect.stringContaining("Zurückgezogen"),
        },
      },
    ],
  });
  expect((await getContact(school, stays.id)).changes).toEqual(["terminate"]);
});

test("a contact's page has each detail with its earlier versions, and each consent in its words", async () => {
  const { id, person } = await arrive("Grace", "Murray", connect);
  const attributeId = (await getContact(school, id)).theirs[1]?.current.id ?? "";
  const { successor } = await succeedAttribute(person, {
    attributeId,
    successorContent: { value: { "@type": "Surname", value: "Hopper" } },
  });
  await notifyPeerAboutSuccession(person, { attributeId: successor.id, peer: school.address });
  await sync(school);

  expect(await getContact(school, id)).toMatchObject({
    name: "Grace Hopper",
    theirs: [
      { earlier: [] },
      { current: { value: { value: "Hopper" } }, earlier: [{ value: { value: "Murray" } }] },
      { earlier: [] },
    ],
    consents: [
      { consent: "Keep my details.", given: true },
      { consent: "Show my photo.", given: false },
    ],
  });
  expect(await getTimeline(school, { id, limit: 2 })).toMatchObject({
    moments: [
      { what: "DetailChanged", byUs: false },
      { what: "AcceptanceOfCreation", byUs: true },
    ],
    hasMore: true,
  });
});

test("those who hold an earlier version of our detail are told once", async () => {
  const { person, peer } = await arrive("Hedy", "Lamarr", connect);
  const named = (value: string) => ({ value: { "@type": "DisplayName", value } as const });
  const { id: attributeId } = await createAttribute(school, { content: named("Old School") });
  await shareAttribute(school, { attributeId, peers: [peer] });
  await sync(person);
  const offer = await person.db.request.findFirstOrThrow({
    where: { identityId: person.identity.id },
    orderBy: { seq: "desc" },
  });
  await accept(person, offer.id);
  await sync(school);

  const { successor } = await succeedAttribute(school, {
    attributeId,
    successorContent: named("New School"),
  });
  const current = { attributeId: successor.id };
  expect((await listHolders(school, current)).items).toMatchObject([{ isOutdated: true }]);
  expect(await tellHolders(school, current)).toMatchObject({ done: 1, refused: [] });
  expect(await tellHolders(school, current)).toMatchObject({ done: 0, refused: [] });
  expect((await listHolders(school, current)).items).toMatchObject([
    { person: { name: "Hedy Lamarr" }, isOutdated: false },
  ]);
});

test("a tab that reconnects hears at once of what it missed", async () => {
  const first = followLog(school.database, {});
  const seen = (await first.next()).value as number;
  await first.return();
  await arrive("Missed", "Meanwhile");

  const again = followLog(school.database, { seen });
  expect((await again.next()).value).toBeGreaterThan(seen);
  await again.return();
});

test("contacts from before the register are indexed and paged through, at a fixed cost for a page", async () => {
  const { seq, ...model } = await school.db.relationship.findFirstOrThrow({
    where: { identityId: school.identity.id },
  });
  const data = Array.from({ length: 230 }, (_, n) => ({
    ...model,
    id: `REL${String(n).padStart(17, "0")}`,
    peer: `peer-${n}`,
    peerName: `Kim ${n}`,
  }));
  await transact(school, async ({ db }) => {
    await db.relationship.createMany({ data });
    await db.projectionCursor.deleteMany({ where: { name: registerProjection.name } });
  });
  await awaitRegister(school);

  const found = new Set<string>();
  for (let cursor: string | null | undefined; cursor !== null;) {
    school.queries.length = 0;
    const page = await listContacts(school, parse(listContactsSchema, { search: "Kim", cursor }));
    expect(school.queries.length).toBeLessThanOrEqual(15);
    for (const { id } of page.items) found.add(id);
    cursor = page.nextCursor;
  }
  expect(found.size).toBe(230);
});
