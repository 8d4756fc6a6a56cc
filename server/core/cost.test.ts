import pMap from "p-map";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { readEvents } from "@/server/events/log";
import { registerProjection } from "@/server/features/contacts/register";
import { queueProjection } from "@/server/features/home/queue-projection";
import { awaitProjection } from "@/server/features/projections/projection";
import { participantsProjection } from "@/server/features/responses/participants";
import { accept, answerWith, applyTo, askFor, publish, scan } from "@/server/testing/flows";
import { planSteps } from "@/server/testing/query-plans";
import { createWorld } from "@/server/testing/world";
import { ownName } from "./attributes/testing/builders";
import { changeRelationship, eraseContact } from "./relationships/change";
import { sendRequest } from "./requests/send";
import { sync } from "./sync/sync";

// Guards the benchmark's results by counting, which no machine's speed can disturb. A number that
// has to rise here should be worth it. The tests build on each other.

const PEOPLE = 10;
const questions = ["GivenName", "Surname", "JobTitle"];

let world;
let school;
let people;
let template;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
  people = await pMap(Array(PEOPLE).keys(), world.person, { concurrency: 1 });
});
afterAll(() => world.close());

/** `roundTrips` are the waits for the database: for rows, a commit or a lock. Both databases have the same. */
async function costOf(work, { roundTrips, network } = school) {
  const [tripsBefore, callsBefore] = [roundTrips.count, network.calls.length];
  await work();
  return {
    roundTrips: roundTrips.count - tripsBefore,
    calls: network.calls.length - callsBefore,
  };
}

/** A sync saves a round trip if noting its time happens to share another commit. */
async function expectSyncWithin(most) {
  const { roundTrips, calls } = await costOf(() => sync(school));
  expect([most - 1, most]).toContain(roundTrips);
  expect(calls).toBe(4);
}

// Calls that overlap share round trips as their timing allows, so these are counted one by one.
const inTurn = { concurrency: 1 };
const relationships = () => school.db.relationship.findMany();

test("creating a template", async () => {
  const create = async () =>
    (template = await publish(
      school,
      questions.map((type) => askFor(type)),
    ));
  await create();
  expect(await costOf(create)).toEqual({ roundTrips: 1, calls: 1 });
});

test("taking in onboardings costs the same for one or many", async () => {
  for (const group of [people.slice(0, 1), people.slice(1)]) {
    for (const person of group) {
      await accept(
        person,
        (await scan(person, template)).id,
        questions.map((type) => answerWith(type, "Ada")),
      );
    }
    await expectSyncWithin(17);
  }
});

test("accepting a Relationship", async () => {
  const pending = await relationships();
  const acceptAll = () =>
    pMap(pending, ({ id }) => changeRelationship(school, id, "accept"), inTurn);
  await changeRelationship(school, pending.pop().id, "accept");
  expect(await costOf(acceptAll)).toEqual({
    roundTrips: 8 * pending.length,
    calls: pending.length,
  });
});

test("a Request's round trip by Message", async () => {
  const content = parse(requestSchema, { items: [askFor("Nationality")] });
  let requests;
  const askAll = async () =>
    (requests = await pMap(
      people,
      ({ identity }) => sendRequest(school, { content, peer: identity.address }),
      inTurn,
    ));
  expect.soft(await costOf(askAll)).toEqual({ roundTrips: 12 * PEOPLE + 1, calls: PEOPLE });

  for (const [index, person] of people.entries()) {
    await sync(person);
    await accept(person, requests[index].id, [answerWith("Nationality", "GB")]);
  }
  await expectSyncWithin(15);
});

test("none of this, nor an erasure, reads through a table that grows", async ({ skip }) => {
  skip(school.database.dialect !== "sqlite", "PostgreSQL plans by the size that a table has now.");
  await eraseContact(school, (await relationships())[0].id);

  const growing =
    /^(SCAN|SEARCH) (main\.)?(Attribute|Event|Forwarding|Message|Relationship|Request|Template)\b/;
  const narrowed =
    /\b(id|peer|rowid|attributeId|createdBy|forIdentity|furtherRecipients|sourceReference)[=>]/;
  const wide = planSteps(school).filter(
    ({ detail, sql }) => /WHERE [`"(]/i.test(sql) && growing.test(detail) && !narrowed.test(detail),
  );
  expect(wide).toEqual([]);
});

test("personal codes that share our name are answered side by side, and each is counted", async () => {
  const office = await world.connector();
  const { id: attributeId, content: attribute } = await ownName(office, "Office");
  const items = [
    { "@type": "ShareAttributeRequestItem", mustBeAccepted: true, attributeId, attribute },
  ];
  const costs = [];
  for (const group of [people.slice(0, 2), people.slice(2, 4), people.slice(4, 10)]) {
    for (const person of group) {
      const code = await publish(office, items, { maxNumberOfAllocations: 1 });
      await accept(person, (await scan(person, code)).id);
    }
    costs.push((await costOf(() => sync(office), office)).roundTrips);
  }

  expect(office.queries.filter((sql) => sql.includes("SAVEPOINT"))).toEqual([]);
  // Two statements for each person travel together with the others', but are counted singly.
  // PostgreSQL's answers to them may arrive in several parts, which splits what follows.
  if (office.database.dialect === "sqlite")
    expect(costs[2] - 2 * 6).toBeLessThanOrEqual(costs[1] - 2 * 2 + 1);
  const events = await readEvents(office);
  expect(events.flatMap(({ data }) => data.numberOfForwards || [])).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 10,
  ]);
});

test("five onboardings cost the projections no more round trips than one", async ({ skip }) => {
  skip(school.database.dialect === "sqlite", "SQLite is given one statement for each row.");
  const office = await world.connector();
  const projections = [registerProjection, queueProjection, participantsProjection];
  const project = () => pMap(projections, (one) => awaitProjection(office, one), inTurn);
  await project();
  const [items, answers] = [[askFor("GivenName")], [answerWith("GivenName", "Ada")]];
  const apply = async () => applyTo(office, await world.person(), items, answers);

  const costs = [];
  for (const count of [1, 5]) {
    const ids = await pMap(Array(count).keys(), apply, inTurn);
    const applying = await costOf(project, office);
    await pMap(ids, (id) => changeRelationship(office, id, "accept"), inTurn);
    costs.push([applying, await costOf(project, office)]);
  }
  const [one, five] = costs.map((steps) => steps.map(({ roundTrips }) => roundTrips));
  for (const step of [0, 1]) expect(five[step]).toBeLessThanOrEqual(one[step]);
});
