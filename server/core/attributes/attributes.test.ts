import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { parse } from "@/protocol/content/parse";
import {
  accept,
  applyTo,
  ask,
  connect,
  eventNames,
  reject,
  roundTrip,
} from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { transact } from "../context";
import { receiveNotification } from "../notifications/receive";
import { changeRelationship, eraseContact } from "../relationships/change";
import { sync } from "../sync/sync";
import { carryOutAgreedDeletions } from "./agreed-deletions";
import { canCreateAttribute } from "./create";
import { deleteAttribute, stopSharingAttribute } from "./delete";
import { getAttribute, getSharedVersions, getVersions } from "./get";
import {
  executeIdentityAttributeQuerySchema,
  executeQuery,
  executeRelationshipAttributeQuery,
} from "./query";
import { matchingAttributes, validateIqlQuery } from "./query";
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
  read,
  relationshipAttribute,
} from "./testing/builders";
import { relationshipQuery, share, succeed, thirdPartyQuery } from "./testing/builders";

let world, owner, holder, other;

beforeAll(async () => {
  world = await createWorld();
  [owner, holder, other] = [await world.connector(), await world.connector(), await world.person()];
  await connect(owner, holder);
  await connect(owner, other);
  await connect(holder, other);
});
afterAll(() => world.close());

const at = (ctx, attributeId) => getAttribute(ctx, { attributeId });
const markAt = async (ctx, id) => (await at(ctx, id)).deletionInfo?.deletionStatus;
const marksOfHolders = async (id) =>
  (await forwardingsOf(owner, id)).map((each) => each.deletionInfo?.deletionStatus);
const code = (name) => ({ code: expect.stringMatching(`\\.${name}$`) });
const notify = (attributeId, peer = holder) =>
  notifyPeerAboutSuccession(owner, { attributeId, peer: addressOf(peer) });

async function sharedName(value, ...holders) {
  const own = await ownName(owner, value);
  for (const each of holders) await roundTrip(owner, each, [share(own)]);
  return own.id;
}

async function ownedNumber(key, peer = holder) {
  const { response } = await roundTrip(owner, peer, [
    create(relationshipAttribute(owner.address, key)),
  ]);
  return response.content.items[0].attributeId;
}

describe("creating", () => {
  it("gives an own IdentityAttribute, and refuses its value a second time", async () => {
    const created = await ownName(owner, " Once ");
    expect(created).toMatchObject({ "@type": "OwnIdentityAttribute", numberOfForwards: 0 });
    expect(created.content).toEqual(identityAttribute(owner.address, "Once"));
    expect(await eventNames(owner, created.id)).toEqual(["attributeCreated"]);
    await expect(ownName(owner, "Once", ["x:a"])).rejects.toMatchObject(
      code("cannotCreateDuplicateOwnIdentityAttribute"),
    );
  });

  it("makes one of two equal Attributes that are created at the same time", async () => {
    const outcomes = await Promise.allSettled([ownName(owner, "Race"), ownName(owner, "Race")]);
    expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it.each([
    [{ value: nameValue("Fine") }, { isSuccess: true }],
    [{ value: nameValue("Ада") }, code("forbiddenCharactersInAttribute")],
    [{ value: nameValue("Fine"), tags: ["bkb:unknown"] }, code("invalidTags")],
    [
      { value: { "@type": "PhoneNumber", value: " 1 " } },
      { message: expect.stringContaining("at least 3") },
    ],
  ])("can be tried first: %j", async (content, expected) => {
    expect(await canCreateAttribute(owner, { content })).toMatchObject(expected);
  });
});

describe("succession", () => {
  it("of an IdentityAttribute reaches a holder on request, skipping the versions between", async () => {
    const first = await sharedName("First", holder);
    const second = (await succeed(owner, first, nameValue("Second"))).successor.id;
    const third = (await succeed(owner, second, nameValue("Third"))).successor.id;
    const { notificationId } = await notify(third);
    await sync(holder);

    const ids = (versions) => versions.map(({ id }) => id);
    expect(ids(await getVersions(owner, { attributeId: second }))).toEqual([third, second, first]);
    expect(ids(await getVersions(holder, { attributeId: first }))).toEqual([third, first]);
    const shared = { attributeId: first, peer: holder.address };
    expect(ids(await getSharedVersions(owner, shared))).toEqual([third]);
    expect(ids(await getSharedVersions(owner, { ...shared, onlyLatestVersions: false }))).toEqual([
      third,
      first,
    ]);
    expect(await at(holder, third)).toMatchObject({ sourceReference: notificationId });
    expect(await eventNames(holder, third)).toEqual(["attributeSucceeded"]);

    await expect(notify(third)).rejects.toMatchObject(
      code("ownIdentityAttributeHasAlreadyBeenSharedWithPeer"),
    );
    await expect(notify(second)).rejects.toMatchObject(
      code("successorOfOwnIdentityAttributeHasAlreadyBeenSharedWithPeer"),
    );
    await expect(notify(third, other)).rejects.toMatchObject(
      code("peerHasNoPreviousVersionOfAttribute"),
    );
  });

  it("of a RelationshipAttribute reaches its peer at once", async () => {
    const id = await ownedNumber("succeeded");
    const { successor } = await succeed(owner, id, numberValue("2"));
    await sync(holder);
    expect(await at(holder, successor.id)).toMatchObject({
      succeeds: id,
      content: successor.content,
    });
    await expect(succeed(holder, successor.id, numberValue("3"))).rejects.toMatchObject(
      code("isNotOwnRelationshipAttribute"),
    );
  });

  it("has to change the content of the newest version, and keep its type", async () => {
    const { id } = await ownName(owner, "Rules");
    await expect(succeed(owner, id, nameValue("Rules "))).rejects.toMatchObject(
      code("successionMustChangeContent"),
    );
    for (const value of [{ "@type": "Surname", value: "Rules" }, numberValue("1")]) {
      await expect(succeed(owner, id, value)).rejects.toMatchObject(
        code("successionMustNotChangeValueType"),
      );
    }
    await succeed(owner, id, nameValue("Rules"), ["x:tagged"]);
    await expect(succeed(owner, id, nameValue("Later"))).rejects.toMatchObject(
      code("cannotSucceedAttributesWithASuccessor"),
    );
  });
});

describe("deleting", () => {
  it("tells each holder of the version that they have, and takes the predecessors along", async () => {
    const first = await sharedName("Doomed", holder, other);
    const second = (await succeed(owner, first, nameValue("Doomed too"))).successor.id;
    const third = (await succeed(owner, second, nameValue("Survivor"))).successor.id;
    await notify(second);

    expect((await deleteAttribute(owner, { attributeId: second })).notificationIds).toHaveLength(2);
    await Promise.all([sync(holder), sync(other)]);
    expect(await getVersions(owner, { attributeId: third })).toMatchObject([
      { id: third, succeeds: undefined },
    ]);
    expect([
      await markAt(holder, first),
      await markAt(holder, second),
      await markAt(other, first),
    ]).toEqual(Array(3).fill("DeletedByEmitter"));
    expect(await eventNames(other, first)).toContain("ownAttributeDeletedByOwner");
  });

  it("a copy tells its owner, who can then share it anew", async () => {
    const id = await sharedName("Returned", holder);
    await deleteAttribute(holder, { attributeId: id });
    await sync(owner);
    expect(await marksOfHolders(id)).toEqual(["DeletedByRecipient"]);

    await roundTrip(owner, holder, [share(await at(owner, id))]);
    expect(await marksOfHolders(id)).toEqual([undefined]);
  });

  it("a peer's RelationshipAttribute tells its owner and those it was passed on to", async () => {
    const id = await ownedNumber("passed on");
    await roundTrip(holder, other, [share(await at(holder, id))]);
    await deleteAttribute(holder, { attributeId: id });
    await Promise.all([sync(owner), sync(other)]);

    expect([await markAt(owner, id), await markAt(other, id)]).toEqual([
      "DeletedByRecipient",
      "DeletedByEmitter",
    ]);
    await expect(succeed(owner, id, numberValue("2"))).rejects.toMatchObject(
      code("cannotSucceedSharedAttributesDeletedByPeer"),
    );
    await ownedNumber("passed on");
  });

  it("for one holder leaves the Attribute to everyone else", async () => {
    const id = await sharedName("Withdrawn", holder, other);
    await stopSharingAttribute(owner, { attributeId: id, peer: holder.address });
    await sync(holder);
    expect(await markAt(holder, id)).toBe("DeletedByEmitter");
    expect(await at(owner, id)).toMatchObject({ numberOfForwards: 1 });

    await deleteAttribute(holder, { attributeId: id });
    await sync(owner);
    expect(await owner.db.setAside.count()).toBe(0);
  });

  it("waits for a Pending Relationship, whose rejection removes what was exchanged", async () => {
    const [own, applicant] = [await ownName(owner, "For applicants"), await world.person()];
    const answers = [
      { accept: true },
      { accept: true, newAttribute: identityAttribute("", "Applicant") },
    ];
    const id = await applyTo(owner, applicant, [share(own), read(nameQuery())], answers);
    await expect(deleteAttribute(owner, { attributeId: own.id })).rejects.toMatchObject(
      code("cannotDeleteSharedAttributeWhileRelationshipIsPending"),
    );

    await changeRelationship(owner, id, "reject");
    await sync(applicant);
    expect(await attributesOf(applicant)).toMatchObject([
      { "@type": "OwnIdentityAttribute", numberOfForwards: 0 },
    ]);
    expect(await owner.db.attribute.count({ where: { peer: addressOf(applicant) } })).toBe(0);
    expect(await deleteAttribute(owner, { attributeId: own.id })).toEqual({ notificationIds: [] });
  });

  it("is noted for everything exchanged when the peer decomposes the Relationship", async () => {
    const leaver = await world.person();
    const relationshipId = await connect(owner, leaver);
    const [given, number] = [await sharedName("Given", leaver), await ownedNumber("kept", leaver)];
    const received = await ownName(leaver, "Leaver");
    await roundTrip(leaver, owner, [share(received)]);
    await eraseContact(leaver, relationshipId);
    await sync(owner);

    expect([
      ...(await marksOfHolders(given)),
      await markAt(owner, number),
      await markAt(owner, received.id),
    ]).toEqual(["DeletedByRecipient", "DeletedByRecipient", "DeletedByEmitter"]);
  });
});

describe("a deletion that is asked for", () => {
  const agree = (id, days) =>
    accept(holder, id, [{ accept: true, deletionDate: world.in(days * DAY) }]);

  it("is marked at each step, and carried out on the agreed date", async () => {
    const id = await sharedName("Promised", holder);
    await reject(holder, await ask(owner, holder, [askToDelete(id)]));
    expect(await marksOfHolders(id)).toEqual(["DeletionRequestSent"]);
    await sync(owner);
    expect(await marksOfHolders(id)).toEqual(["DeletionRequestRejected"]);

    const requestId = await ask(owner, holder, [askToDelete(id)]);
    await expect(agree(requestId, -1)).rejects.toMatchObject({
      path: ["items", 0, "deletionDate"],
    });
    await agree(requestId, 2);
    await sync(owner);
    expect(await marksOfHolders(id)).toEqual(["ToBeDeletedByRecipient"]);
    await expect(ask(owner, holder, [askToDelete(id)])).rejects.toThrow(/agreed/);

    const next = await carryOutAgreedDeletions(holder);
    expect(await at(holder, id)).toMatchObject({
      deletionInfo: { deletionStatus: "ToBeDeleted", deletionDate: next.toISOString() },
    });
    world.advance(2 * DAY);
    await carryOutAgreedDeletions(holder);
    await sync(holder);
    await sync(owner);
    await expect(at(holder, id)).rejects.toMatchObject({ status: 404 });
    expect(await marksOfHolders(id)).toEqual(["DeletedByRecipient"]);
  });

  it("is carried out in the background", async () => {
    const worker = await world.connector({ workers: true, settings: { sync: "manual" } });
    await connect(owner, worker);
    const id = await sharedName("Unattended", worker);
    await roundTrip(
      owner,
      worker,
      [askToDelete(id)],
      [{ accept: true, deletionDate: world.in(DAY) }],
    );
    world.advance(DAY);
    await expect.poll(() => attributesOf(worker)).toEqual([]);
  });

  it("stays agreed when the owner deletes too, and is lifted when the owner shares again", async () => {
    const [deleted, again] = [await sharedName("Both", holder), await sharedName("Again", holder)];
    for (const id of [deleted, again]) await agree(await ask(owner, holder, [askToDelete(id)]), 30);
    await sync(owner);
    await deleteAttribute(owner, { attributeId: deleted });
    await roundTrip(owner, holder, [share(await at(owner, again))]);

    expect([await markAt(holder, deleted), await markAt(holder, again)]).toEqual([
      "ToBeDeleted",
      undefined,
    ]);
    expect(await marksOfHolders(again)).toEqual([undefined]);
  });
});

describe("news that crosses a deletion", () => {
  it("leaves no copy unmarked when the owner deletes what an open Request shares", async () => {
    const own = await ownName(owner, "Crossed");
    const requestId = await ask(owner, holder, [share(own)]);
    await deleteAttribute(owner, { attributeId: own.id });
    await accept(holder, requestId);
    await sync(owner);
    await sync(holder);
    expect(await markAt(holder, own.id)).toBe("DeletedByEmitter");
  });

  it("does not bring back what the holder has deleted, and the owner learns so", async () => {
    const first = await sharedName("Unwanted", holder);
    await deleteAttribute(holder, { attributeId: first });
    const { successor } = await succeed(owner, first, nameValue("Still unwanted"));
    await notify(successor.id);
    await sync(holder);
    await sync(owner);
    await expect(at(holder, successor.id)).rejects.toMatchObject({ status: 404 });
    expect(await marksOfHolders(successor.id)).toEqual(["DeletedByRecipient"]);
  });
});

describe("a Notification", () => {
  const deleted = (attributeId) => ({
    "@type": "OwnAttributeDeletedByOwnerNotificationItem",
    attributeId,
  });
  function receive(sender, name, ...items) {
    const content = { "@type": "Notification", id: `NOT${name}`.padEnd(20, "x"), items };
    return transact(holder, (step) =>
      receiveNotification(step, { messageId: name, peer: addressOf(sender), content }),
    );
  }
  const reasonFor = (subject) => holder.db.setAside.findFirst({ where: { subject } });

  it("from someone other than the Attribute's peer is set aside", async () => {
    const id = await sharedName("Guarded", holder);
    await receive(other, "foreign", deleted(id));
    const successorContent = identityAttribute(addressOf(other), "Usurper");
    const succession = { predecessorId: id, successorId: "ATT".padEnd(20, "u"), successorContent };
    await receive(other, "usurper", {
      "@type": "PeerAttributeSucceededNotificationItem",
      ...succession,
    });

    expect(await at(holder, id)).toMatchObject({ deletionInfo: undefined, succeededBy: undefined });
    expect(await reasonFor("foreign")).toMatchObject(code("senderIsNotPeerOfSharedAttribute"));
    expect(await reasonFor("usurper")).toMatchObject(code("senderIsNotPeerOfSharedAttribute"));
  });

  it("is applied whole or not at all, and only once", async () => {
    const [id, own] = [await sharedName("Whole", holder), await ownName(holder, "Mine")];
    await receive(owner, "partly", deleted(id), deleted(own.id));
    expect(await markAt(holder, id)).toBeUndefined();
    expect(await reasonFor("partly")).toMatchObject(code("wrongTypeOfAttribute"));

    await receive(owner, "twice", deleted(id));
    await receive(owner, "twice", deleted(id));
    expect(await eventNames(holder, id)).toEqual([
      "attributeCreated",
      "ownAttributeDeletedByOwner",
    ]);
  });
});

describe("a query", () => {
  const ids = (attributes) => attributes.map(({ id }) => id);

  it("finds own IdentityAttributes by tag or by IQL, and offers only current versions as answers", async () => {
    const first = await ownName(other, "Sought", ["x:sought"]);
    const { successor } = await succeed(other, first.id, nameValue("Found"), ["x:sought"]);
    const input = parse(executeIdentityAttributeQuerySchema, {
      query: { valueType: "GivenName", tags: ["x:sought", "x:or"] },
    });
    const iql = { "@type": "IQLQuery", queryString: "#x:sought && GivenName=Sought" };

    expect(ids(await executeQuery(other, input))).toEqual([first.id, successor.id]);
    expect(ids(await executeQuery(other, { query: iql }))).toEqual([first.id]);
    expect(ids(await matchingAttributes(other, input.query))).toEqual([successor.id]);
    expect(validateIqlQuery({ query: { queryString: "GivenName &&" } })).toMatchObject({
      isValid: false,
    });
  });

  it("finds RelationshipAttributes, but offers nobody those of their own Relationship", async () => {
    const id = await ownedNumber("queried");
    const query = thirdPartyQuery("", "queried", "");
    expect(
      await executeRelationshipAttributeQuery(owner, { query: relationshipQuery("", "queried") }),
    ).toMatchObject({ id });
    expect(ids(await matchingAttributes(holder, query, addressOf(other)))).toEqual([id]);
    expect(await matchingAttributes(holder, query, owner.address)).toEqual([]);
  });
});
