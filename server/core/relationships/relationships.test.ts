import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { readEvents } from "@/server/events/log";
import {
  accept,
  answerWith,
  applyTo,
  ask,
  askFor,
  connect,
  eventNames,
  publish,
  scan,
} from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { transact } from "../context";
import { getRequest } from "../requests/get";
import { sync } from "../sync/sync";
import { getTemplateRow } from "../templates/get";
import { loadTemplate } from "../templates/load";
import { changeRelationship, decomposeRelationship, eraseContact } from "./change";
import { canCreateRelationship, createRelationship } from "./create";
import { createRelationshipJob, planCreation } from "./create-job";
import { getRelationship, getRelationshipRow } from "./get";

let world;
let school;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
});
afterAll(() => world.close());

const names = [askFor("GivenName"), askFor("Surname")];
const ada = [answerWith("GivenName", "Ada"), answerWith("Surname", "Lovelace")];
const statusOf = async (ctx, id) => (await getRelationship(ctx, id)).status;
const attributesOf = (person) =>
  school.db.attribute.count({ where: { peer: person.identity.address } });
const code = (name) => ({ code: `error.transport.relationships.${name}` });

describe("onboarding", () => {
  test("a person arrives Pending under their name, with their Response and Attributes, and is accepted", async () => {
    const person = await world.person();
    const id = await applyTo(school, person, names, ada);

    expect(await getRelationshipRow(school, id)).toMatchObject({
      status: "Pending",
      peerName: "Ada Lovelace",
    });
    const events = (await readEvents(school)).filter(
      ({ peer }) => peer === person.identity.address,
    );
    expect(events.map(({ name }) => name)).toEqual([
      "transport.relationshipChanged",
      "consumption.attributeCreated",
      "consumption.attributeCreated",
      "consumption.outgoingRequestCreatedAndCompleted",
      "consumption.outgoingRequestFromRelationshipCreationCreatedAndCompleted",
    ]);

    const accepted = await changeRelationship(school, id, "accept");
    await sync(person);

    expect(accepted.status).toBe("Active");
    expect((await getRelationship(person, id)).auditLog).toEqual(accepted.auditLog);
  });

  test("only the templator accepts or rejects, and only the initiator revokes", async () => {
    const person = await world.person();
    const id = await applyTo(school, person);

    await expect(changeRelationship(person, id, "accept")).rejects.toMatchObject(
      code("operationOnlyAllowedForPeer"),
    );
    await expect(changeRelationship(person, id, "reject")).rejects.toMatchObject(
      code("operationOnlyAllowedForPeer"),
    );
    await expect(changeRelationship(school, id, "revoke")).rejects.toMatchObject(
      code("operationOnlyAllowedForPeer"),
    );
  });

  test("a revoked Relationship cannot be accepted, before or after we hear of it", async () => {
    const person = await world.person();
    const id = await applyTo(school, person, names, ada);
    await changeRelationship(person, id, "revoke");

    await expect(changeRelationship(school, id, "accept")).rejects.toMatchObject(
      code("wrongRelationshipStatus"),
    );
    await sync(school);
    await expect(changeRelationship(school, id, "accept")).rejects.toThrow(
      "is Revoked, but must be Pending",
    );
    expect(await attributesOf(person)).toBe(0);
  });

  test("rejecting deletes the person's Attributes, and they can apply again", async () => {
    const person = await world.person();
    const first = await applyTo(school, person, names, ada);

    await changeRelationship(school, first, "reject");
    expect(await attributesOf(person)).toBe(0);
    await sync(person);
    const second = await connect(school, person, names, ada);

    expect([await statusOf(person, first), await statusOf(person, second)]).toEqual([
      "Rejected",
      "Active",
    ]);
    expect(await attributesOf(person)).toBe(2);
  });

  test("of two accepts at once, one succeeds and the other names the status", async () => {
    const id = await applyTo(school, await world.person());

    const [first, second] = await Promise.allSettled(
      [1, 2].map(() => changeRelationship(school, id, "accept")),
    );

    expect(first.value.status).toBe("Active");
    expect(second.reason.message).toContain("is Active, but must be Pending");
  });

  test("the same state fetched twice is announced once", async () => {
    const id = await applyTo(school, await world.person());
    const again = {
      identityId: school.identity.id,
      type: "RelationshipStatusChanged",
      payload: JSON.stringify({ relationshipId: id }),
    };
    await transact(school, (step) => step.db.syncItem.createMany({ data: [again, again] }));

    await sync(school);

    expect(await school.db.syncItem.count()).toBe(0);
    expect(await eventNames(school, id)).toEqual(["relationshipChanged"]);
  });

  test("an answer given in time is kept, although the templator was offline until after the expiry", async () => {
    const person = await world.person();
    const request = await scan(person, await publish(school, names));
    await accept(person, request.id, ada);

    world.advance(2 * DAY);
    await sync(school);

    expect(await getRequest(school, "outgoing", request.id)).toMatchObject({ status: "Completed" });
    expect(await attributesOf(person)).toBe(2);
  });

  test.each([
    ["cannot be read", { "@type": "Postcard" }, 1],
    ["holds no Response", { "@type": "ArbitraryRelationshipCreationContent", value: 1 }, 0],
  ])(
    "someone whose creation content %s is not accepted by a rule, and can be rejected",
    async (_case, content, setAside) => {
      const person = await world.person();
      const template = await publish(school, names, { autoAccept: true });
      await scan(person, template);
      const { payload } = planCreation(person, await getTemplateRow(person, template.id), content);
      const { id } = await createRelationshipJob.call(person, payload);

      await sync(school);

      expect(await school.db.setAside.count({ where: { subject: id } })).toBe(setAside);
      expect(await changeRelationship(school, id, "reject")).toMatchObject({ status: "Rejected" });
    },
  );

  test("an arbitrary template takes arbitrary creation content, once", async () => {
    const person = await world.person();
    const template = await publish(school, undefined, {
      content: { "@type": "ArbitraryRelationshipTemplateContent", value: 1 },
    });
    await loadTemplate(person, { reference: template.reference.url });
    const input = {
      templateId: template.id,
      creationContent: { "@type": "ArbitraryRelationshipCreationContent", value: { a: [] } },
    };
    expect(await canCreateRelationship(person, input)).toEqual({ isSuccess: true });

    const { id } = await createRelationship(person, input);
    await sync(school);

    expect((await getRelationship(school, id)).creationContent).toEqual(input.creationContent);
    expect(await canCreateRelationship(person, input)).toMatchObject({
      isSuccess: false,
      ...code("relationshipCurrentlyExists"),
    });
  });
});

describe("ending", () => {
  async function terminated() {
    const person = await world.person();
    const id = await connect(school, person, names, ada);
    await changeRelationship(school, id, "terminate");
    await sync(person);
    return { person, id };
  }

  test("one side asks for reactivation, and only the other can grant it", async () => {
    const { person, id } = await terminated();
    await expect(changeRelationship(school, id, "acceptReactivation")).rejects.toMatchObject(
      code("reactivationNotRequested"),
    );

    await changeRelationship(person, id, "requestReactivation");
    await expect(changeRelationship(person, id, "requestReactivation")).rejects.toMatchObject(
      code("reactivationAlreadyRequested"),
    );
    await expect(changeRelationship(person, id, "acceptReactivation")).rejects.toMatchObject(
      code("operationOnlyAllowedForPeer"),
    );
    await sync(school);
    await changeRelationship(school, id, "acceptReactivation");
    await sync(person);

    for (const side of [school, person]) {
      expect(await statusOf(side, id)).toBe("Active");
      expect((await eventNames(side, id)).filter((name) => name.includes("Reactivation"))).toEqual([
        "relationshipReactivationRequested",
        "relationshipReactivationCompleted",
      ]);
    }
    expect(await getRequest(person, "incoming", await ask(school, person))).toBeDefined();
  });

  test("decomposing erases the peer here, and marks their copy as proposed for deletion", async () => {
    const { person, id } = await terminated();

    await decomposeRelationship(school, id);
    await sync(person);

    await expect(getRelationship(school, id)).rejects.toMatchObject({ status: 404 });
    expect(await eventNames(school, id)).toEqual(["relationshipDecomposedBySelf"]);
    expect(await statusOf(person, id)).toBe("DeletionProposed");
  });

  test("both sides may decompose at once, with a Message in flight, and later events still flow", async () => {
    const person = await world.person();
    const id = await connect(school, person);
    const requestId = await ask(school, person);
    await accept(person, requestId);
    await changeRelationship(school, id, "terminate");
    await sync(person);

    await Promise.all([decomposeRelationship(school, id), decomposeRelationship(person, id)]);
    await Promise.all([sync(school), sync(person)]);

    const where = { peer: person.identity.address };
    expect([
      await school.db.message.count({ where }),
      await school.db.setAside.count({ where }),
    ]).toEqual([0, 0]);
    expect(await statusOf(school, await connect(school, person))).toBe("Active");
  });

  test.each([
    ["Pending", applyTo, "Rejected"],
    ["Active", connect, "DeletionProposed"],
  ])("a contact who is %s can be erased in one step", async (_status, establish, seenByPerson) => {
    const person = await world.person();
    const id = await establish(school, person, names, ada);

    await eraseContact(school, id);
    await sync(person);

    expect(JSON.stringify(await school.db.event.findMany())).not.toContain(person.identity.address);
    expect(await school.db.request.count({ where: { peer: person.identity.address } })).toBe(0);
    expect(await statusOf(person, id)).toBe(seenByPerson);
  });

  test("erasing a rejected attempt spares the same person's later Relationship", async () => {
    const person = await world.person();
    const attempt = await applyTo(school, person, names, ada);
    await changeRelationship(school, attempt, "reject");
    await sync(person);
    const current = await connect(school, person, names, ada);

    await eraseContact(school, attempt);

    const rows = await school.db.relationship.findMany({
      where: { peer: person.identity.address },
    });
    expect(rows.map(({ id }) => id)).toEqual([current]);
    expect(await attributesOf(person)).toBe(2);
  });

  test("a peer that is deleting its Identity gets no Requests until it cancels that", async () => {
    const person = await world.person();
    const id = await connect(school, person);

    const process = await person.backbone.startIdentityDeletion();
    await sync(school);
    expect((await getRelationship(school, id)).peerDeletionInfo.deletionStatus).toBe("ToBeDeleted");
    await expect(ask(school, person)).rejects.toMatchObject({
      code: "error.consumption.requests.peerIsInDeletion",
    });

    await person.backbone.cancelIdentityDeletion(process.id);
    await sync(school);
    expect((await getRelationship(school, id)).peerDeletionInfo).toBeUndefined();

    await person.backbone.startIdentityDeletion(1);
    world.advance(2 * DAY);
    await expect
      .poll(() => sync(school).then(() => eventNames(school, id)))
      .toEqual(expect.arrayContaining(["peerToBeDeleted", "peerDeletionCancelled", "peerDeleted"]));
  });
});
