import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { BackboneError } from "@/protocol/backbone-client/errors";
import { PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { disorderEvents } from "@/server/testing/disorder";
import { accept, connect, reject } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { changeRelationship } from "../relationships/change";
import { presentRequest } from "../requests/get";
import { sendRequest } from "../requests/send";
import { sync } from "../sync/sync";
import { deleteAttribute } from "./delete";
import { notifyPeerAboutSuccession } from "./succeed";
import {
  addressOf,
  askToDelete,
  attributesOf,
  create,
  forwardingsOf,
  identityAttribute,
} from "./testing/builders";
import {
  nameQuery,
  nameValue,
  numberValue,
  ownName,
  propose,
  read,
  relationshipAttribute,
} from "./testing/builders";
import { relationshipQuery, share, succeed } from "./testing/builders";

// Two sides do whatever they like, valid or not, and sync whenever they like. Few values and keys
// are in play, so that their operations collide and cross each other.

const RUNS = Number(process.env.PAIRLINE_TEST_RUNS ?? 6);

let world;
beforeAll(async () => {
  world = await createWorld({ unfetchedMessages: 1000 });
});
afterAll(() => world.close());

const pick = (list, n) => list[n % list.length];
const name = (n) => pick(["Ada", "Bea", "Cy", "Dee", "Жан"], n);
const key = (n) => pick(["a", "b", "c"], n);
const UNKNOWN = { id: "ATT".padEnd(20, "x"), content: identityAttribute("", "Nobody") };
const anyAttribute = async (me, n) => pick(await attributesOf(me), n) ?? UNKNOWN;

async function requestsOf({ db, identity }, where = {}) {
  const rows = await db.request.findMany({
    where: { identityId: identity.id, sourceType: "Message", ...where },
    orderBy: { seq: "asc" },
  });
  return rows.map(presentRequest);
}

const sending = (item) => async (turn) => {
  const content = parse(requestSchema, { items: [await item(turn)] });
  await sendRequest(turn.me, { content, peer: addressOf(turn.peer) });
};

async function parametersFor({ me, n }, { "@type": type, query }) {
  if (type === "DeleteAttributeRequestItem") return { deletionDate: world.in(DAY) };
  if (!query) return {};
  const [existing, created] = type.startsWith("Read")
    ? ["existingAttributeId", "newAttribute"]
    : ["attributeId", "attribute"];
  if (query.key) return { [created]: relationshipAttribute(query.owner, query.key) };
  return n % 2
    ? { [existing]: (await anyAttribute(me, n >> 1)).id }
    : { [created]: identityAttribute("", name(n >> 1)) };
}

async function decide(turn) {
  await sync(turn.me);
  const request = pick(
    await requestsOf(turn.me, { isOwn: false, status: "ManualDecisionRequired" }),
    turn.n,
  );
  if (!request) return;
  if (turn.n % 7 === 0) return reject(turn.me, request.id);
  await accept(turn.me, request.id, [
    { accept: true, ...(await parametersFor(turn, request.content.items[0])) },
  ]);
}

const operations = {
  own: async ({ me, n }) => ownName(me, name(n)),
  read: sending(() => read(nameQuery())),
  propose: sending(({ n }) => propose(nameQuery(), identityAttribute("", name(n)))),
  createName: sending(({ n }) => create(identityAttribute("", name(n)))),
  createNumber: sending(({ me, n }) =>
    create(relationshipAttribute(n % 2 ? addressOf(me) : "", key(n))),
  ),
  readNumber: sending(({ me, n }) => read(relationshipQuery(n % 2 ? addressOf(me) : "", key(n)))),
  share: sending(async ({ me, n }) => share(await anyAttribute(me, n))),
  askToDelete: sending(async ({ me, n }) => askToDelete((await anyAttribute(me, n)).id)),
  decide,
  sync: ({ me }) => sync(me),

  async syncInDisorder({ me, n }) {
    const deliverLate = await disorderEvents(world, me, (index) => (n >> index) % 3);
    await sync(me);
    await deliverLate();
    await sync(me);
  },

  /** A proxy answers the next call with a page of its own, or swallows it. */
  spoil({ me, n }) {
    const faults = [{ status: 403, html: true }, { status: 502, html: true }, { silentMs: 20 }];
    world.networkOf(me).spoil(/^POST \/Messages/, pick(faults, n));
    return Promise.resolve();
  },
  delete: async ({ me, n }) => deleteAttribute(me, { attributeId: (await anyAttribute(me, n)).id }),

  async succeed({ me, peer, n }) {
    const { id, content } = await anyAttribute(me, n);
    const { successor } = await succeed(
      me,
      id,
      content.key ? numberValue(`${n}`) : nameValue(name(n >> 2)),
    );
    if (n % 3)
      await notifyPeerAboutSuccession(me, { attributeId: successor.id, peer: addressOf(peer) });
  },

  changeRelationship: ({ me, relationshipId, n }) =>
    changeRelationship(
      me,
      relationshipId,
      pick(["terminate", "requestReactivation", "acceptReactivation", "accept"], n),
    ),
};

const weights = { decide: 8, succeed: 3, delete: 2, share: 2, syncInDisorder: 4 };
const turn = fc.record({
  side: fc.nat(1),
  operation: fc.oneof(
    ...Object.keys(operations).map((each) => ({
      arbitrary: fc.constant(each),
      weight: weights[each] ?? 1,
    })),
  ),
  n: fc.noBias(fc.nat(999)),
});

/** What is refused is refused with a reason. Anything else fails the test. */
function orRefusal(error) {
  const isSpoiled = error instanceof BackboneError && error.outcome !== "refused";
  if (!isSpoiled && (!(error instanceof PairlineError) || error.status >= 500)) throw error;
}

async function settle(sides, relationshipId) {
  const [first, second] = sides;
  for (const side of sides) world.networkOf(side).heal();
  for (const side of sides) await sync(side);
  for (const [side, action] of [
    [first, "requestReactivation"],
    [second, "acceptReactivation"],
    [first, "acceptReactivation"],
  ]) {
    await sync(side);
    await changeRelationship(side, relationshipId, action).catch(orRefusal);
  }
  for (const side of [...sides, ...sides, ...sides]) await sync(side);
}

async function viewOf(me, relationshipId) {
  const [given, received] = [{}, {}];
  for (const { id, "@type": kind, content, deletionInfo } of await attributesOf(me)) {
    const [holder] =
      kind === "OwnIdentityAttribute" ? await forwardingsOf(me, id) : [{ deletionInfo }];
    if (holder && !holder.deletionInfo?.deletionStatus.startsWith("Deleted")) {
      (kind.startsWith("Own") ? given : received)[id] = {
        content,
        status: holder.deletionInfo?.deletionStatus,
      };
    }
  }
  const requests = (await requestsOf(me)).map(({ id, status, content, response }) => [
    id,
    { isCompleted: status === "Completed", content, response: response?.content },
  ]);
  const where = { identityId: me.identity.id };
  const { status, auditLog } = await me.db.relationship.findFirst({
    where: { ...where, id: relationshipId },
  });
  const setAside = (await me.db.setAside.findMany({ where })).map(({ reason }) => reason);
  return {
    given,
    received,
    requests: Object.fromEntries(requests),
    relationship: { status, auditLog },
    setAside,
  };
}

/** Each side redacts what it has deleted, so values count only where neither has. */
function withoutRedacted(mine, theirs) {
  if (typeof mine !== "object" || mine === null) return mine;
  if (mine.deletedAt ?? theirs?.deletedAt) return mine["@type"];
  return Object.fromEntries(
    Object.entries(mine).map(([name, value]) => [name, withoutRedacted(value, theirs?.[name])]),
  );
}

function expectSameAttributes(given, received) {
  for (const [id, { content }] of Object.entries(given))
    expect(received[id]?.content).toEqual(content);
  // An agreed deletion keeps its mark when the owner has deleted too.
  const unaccounted = Object.entries(received).filter(
    ([id, { status }]) => !given[id] && status !== "ToBeDeleted",
  );
  expect(unaccounted).toEqual([]);
}

it(
  "both sides agree on every Request, Relationship and shared Attribute, whatever they did",
  async () => {
    let agreed = 0;
    const property = fc.asyncProperty(
      fc.array(turn, { minLength: 50, maxLength: 50 }),
      async (turns) => {
        const sides = [await world.person(), await world.person()];
        const relationshipId = await connect(...sides);
        for (const { side, operation, n } of turns) {
          await operations[operation]({
            me: sides[side],
            peer: sides[1 - side],
            relationshipId,
            n,
          }).catch(orRefusal);
        }
        await settle(sides, relationshipId);

        const [a, b] = [
          await viewOf(sides[0], relationshipId),
          await viewOf(sides[1], relationshipId),
        ];
        expect([...a.setAside, ...b.setAside]).toEqual([]);
        expect(a.relationship).toEqual(b.relationship);
        expect(withoutRedacted(a.requests, b.requests)).toEqual(
          withoutRedacted(b.requests, a.requests),
        );
        expectSameAttributes(a.given, b.received);
        expectSameAttributes(b.given, a.received);
        agreed += Object.keys({ ...a.given, ...b.given }).length;
      },
    );
    await fc.assert(property, { seed: 1815, numRuns: RUNS, endOnFailure: true });
    expect(agreed).toBeGreaterThan(RUNS);
  },
  60_000 * RUNS,
);
