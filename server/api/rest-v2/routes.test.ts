import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { served } from "@/server/api/rest/testing/served";
import { transact } from "@/server/core/context";
import { changeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { accept, applyTo, ask, askFor, connect, roundTrip } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { withIds } from "./views";

// The test client holds each answer against its route's status and schema.
let world, org, ada, bob;

beforeAll(async () => {
  world = await createWorld();
  [org, ada] = [served(await world.connector()), served(await world.connector())];
  bob = await world.person();
});
afterAll(() => world.close());

const displayName = (value) => ({ value: { "@type": "DisplayName", value } });

describe("Sync", () => {
  test("tells what background sync fetched first, and tells it once", async () => {
    const id = await applyTo(org, bob);
    expect((await org.v2.post("/Account/Sync")).relationships).toMatchObject([
      { id, status: "Pending" },
    ]);

    await changeRelationship(org, id, "accept");
    await sync(bob);
    expect(await org.v2.post("/Account/Sync")).toEqual({ messages: [], relationships: [] });
  });

  test("answers 204 for clients of version 6", async () => {
    const { v2 } = served(org, { PAIRLINE_V2_SYNC_STATUS: "204" });
    expect((await v2.raw("POST", "/Account/Sync")).status).toBe(204);
  });
});

describe("content of version 4", () => {
  const content = { any: ["json"] };
  let template;

  async function apply() {
    await ada.v2.post("/RelationshipTemplates/Peer", { reference: template.truncatedReference });
    const { id, changes } = await ada.v2.post("/Relationships", {
      templateId: template.id,
      content,
    });
    await org.v2.post("/Account/Sync");
    return { id, change: `/Relationships/${id}/Changes/${changes[0].id}` };
  }

  test("without a type is wrapped, and a change shows it bare", async () => {
    template = await org.v2.post("/RelationshipTemplates/Own", {
      content,
      expiresAt: world.in(DAY),
    });
    expect((await org.v7.get(`/RelationshipTemplates/${template.id}`)).content.value).toEqual(
      content,
    );

    const { change } = await apply();
    expect(await ada.v2.put(`${change}/Revoke`)).toMatchObject({
      creationContent: { "@type": "ArbitraryRelationshipCreationContent", value: content },
      changes: [{ status: "Revoked", request: { content } }],
    });
  });

  test("is refused in the answer to a change, and so is a foreign change id", async () => {
    const { id, change } = await apply();
    await expect(org.v2.put(`${change}/Reject`, { content })).rejects.toMatchObject({
      code: "error.pairline.v2.noCounterpart",
    });
    await expect(
      org.v2.put(`/Relationships/${id}/Changes/RCH00000000000000000/Reject`),
    ).rejects.toMatchObject({ status: 404 });
    expect((await org.v2.put(`${change}/Reject`, { content: {} })).changes[0].status).toBe(
      "Rejected",
    );
    expect((await ada.v2.post("/Account/Sync")).relationships).toMatchObject([
      { id, status: "Rejected" },
    ]);
  });

  test("a Relationship whose template was deleted still names it", async () => {
    await org.v2.delete(`/RelationshipTemplates/${template.id}`);
    const relationships = await org.v2.get(`/Relationships?template.id=${template.id}`);
    expect(relationships.map((relationship) => relationship.template)).toEqual(
      Array(2).fill({ id: template.id }),
    );
  });
});

describe("what has no counterpart", () => {
  const validate = (item) => () =>
    org.v2.post("/Requests/Outgoing/Validate", { content: { items: [item] } });
  const validFrom = "2030-01-01";
  const read = askFor("Surname");

  test.each([
    [
      validate({ "@type": "RegisterAttributeListenerRequestItem" }),
      /^content.items\[0\].@type: .*ReadAttributeRequestItem/,
    ],
    [
      validate({ ...read, query: { ...read.query, validTo: validFrom } }),
      /^content.items\[0\].query.validTo: .*succeed or delete/,
    ],
    [validate(askFor("ZipCode")), /query.valueType: .*Use StreetAddress instead of ZipCode/],
    [
      validate({ ...read, requireManualDecision: true }),
      /requireManualDecision: .*Authentication or Consent/,
    ],
    [
      validate({ "@type": "RequestItemGroup", mustBeAccepted: false, items: [read] }),
      /mustBeAccepted: .*on its items/,
    ],
    [
      () => org.v2.post("/Attributes", { content: { ...displayName("x"), validFrom } }),
      /^content.validFrom: /,
    ],
    [
      () => org.v2.post("/Attributes", { content: { value: { "@type": "BirthYear", value: 1 } } }),
      /Use BirthDate/,
    ],
    [() => org.v2.get("/Attributes?parentId=ATT"), /^parentId: .*value of the whole/],
    [() => org.v2.get("/Attributes/Own/Repository?content.validTo="), /^content.validTo: /],
  ])("is refused with a way out (%#)", async (call, message) => {
    await expect(call()).rejects.toMatchObject({
      status: 400,
      code: "error.pairline.v2.noCounterpart",
      message: expect.stringMatching(message),
    });
  });

  test("passes where it changes nothing", async () => {
    const item = {
      "@type": "AuthenticationRequestItem",
      mustBeAccepted: true,
      requireManualDecision: true,
    };
    const group = { "@type": "RequestItemGroup", mustBeAccepted: true, items: [item] };
    expect((await validate(group)()).isSuccess).toBe(true);
  });
});

test("version 7 refuses the recipient as a query's owner, where /api/v2 translates it", async () => {
  await connect(org, ada);
  const attributeCreationHints = {
    title: "Meter",
    valueType: "ProprietaryString",
    confidentiality: "public",
  };
  const query = {
    "@type": "RelationshipAttributeQuery",
    key: "meter",
    owner: ada.address,
    attributeCreationHints,
  };
  const body = {
    peer: ada.address,
    content: { items: [{ ...askFor(""), title: "Your meter", query }] },
  };

  await expect(org.v7.post("/Requests/Outgoing", body)).rejects.toMatchObject({ status: 400 });
  const { id } = await org.v2.post("/Requests/Outgoing", body);
  const { content } = await org.v7.get(`/Requests/Outgoing/${id}`);
  expect(content.items).toMatchObject([{ title: "Your meter", query: { owner: "" } }]);
  expect((await org.v2.post("/Messages", { recipients: [ada.address], content })).content).toEqual(
    content,
  );
});

describe("a shared Attribute", () => {
  let name, requestId;
  const holders = async (query) =>
    (await org.v2.get(`/Attributes${query}`)).map(({ shareInfo }) => shareInfo?.peer);

  test("is answered in the older form, also inside the Message", async () => {
    name = await org.v2.post("/Attributes", { content: displayName("Town Hall") });
    const items = [
      {
        "@type": "ShareAttributeRequestItem",
        mustBeAccepted: true,
        attributeId: name.id,
        attribute: name.content,
      },
    ];
    await roundTrip(org, bob, items);
    requestId = await ask(org, ada, items);
    await accept(ada, requestId);

    const { messages } = await org.v2.post("/Account/Sync");
    const answers = [
      { "@type": "ShareAttributeAcceptResponseItem", result: "Accepted", attributeId: name.id },
    ];
    expect(messages.at(-1).content.response.items).toEqual(answers);
    expect(await org.v2.get(`/Requests/Outgoing/${requestId}`)).toMatchObject({
      content: { items: [{ sourceAttributeId: name.id }] },
      response: { content: { items: answers } },
    });
  });

  test("appears once without shareInfo, and once for each holder", async () => {
    const both = [bob.identity.address, ada.address];
    expect(await holders("")).toEqual([undefined, ...both]);
    expect(await holders("/Own/Repository")).toEqual([undefined]);
    expect(await holders("?shareInfo=!")).toEqual([undefined]);
    expect(
      await holders(`?shareInfo.sourceAttribute=${name.id}&content.value.@type=DisplayName`),
    ).toEqual(both);
    expect(await holders(`?shareInfo.peer=!${ada.address}`)).toEqual([undefined, both[0]]);
    expect(
      await holders(
        `/Own/Shared/Identity?peer=${ada.address}&query.shareInfo.requestReference=${requestId}`,
      ),
    ).toEqual([ada.address]);
    expect(await holders(`/${name.id}/Versions/Shared`)).toEqual(expect.arrayContaining(both));
    expect(await holders("?shareInfo.notificationReference=")).toEqual([]);
  });

  test("is withdrawn from one holder only, who sees the older deletion status", async () => {
    const path = `/Attributes/Own/Shared/${name.id}`;
    await expect(org.v2.delete(path)).rejects.toMatchObject({
      message: expect.stringContaining("?peer="),
    });
    const { notificationId } = await org.v2.delete(`${path}?peer=${ada.address}`);
    expect(await holders("")).toEqual([undefined, bob.identity.address]);

    expect((await ada.v2.post("/Account/Sync")).messages.at(-1).content).toMatchObject({
      id: notificationId,
      items: [{ "@type": "OwnSharedAttributeDeletedByOwnerNotificationItem" }],
    });
    expect(
      await ada.v2.get("/Attributes?deletionInfo.deletionStatus=DeletedByOwner"),
    ).toMatchObject([{ id: name.id, deletionInfo: { deletionStatus: "DeletedByOwner" } }]);
  });

  test("is not deleted by the route for another kind", async () => {
    await expect(org.v2.delete(`/Attributes/Peer/Shared/${name.id}`)).rejects.toMatchObject({
      status: 400,
    });
    await expect(ada.v2.delete(`/Attributes/${name.id}`)).rejects.toMatchObject({ status: 400 });
    expect((await org.v7.get(`/Attributes/${name.id}`)).content).toEqual(name.content);
  });

  test("of another Relationship is deleted by the third party's route", async () => {
    const value = { "@type": "ProprietaryString", title: "Number", value: "7" };
    const attribute = {
      "@type": "RelationshipAttribute",
      owner: org.address,
      key: "n",
      confidentiality: "public",
      value,
    };
    const created = await roundTrip(org, bob, [
      { "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute },
    ]);
    const { attributeId } = created.response.content.items[0];
    const thirdPartyAddress = bob.identity.address;
    await roundTrip(org, ada, [
      {
        "@type": "ShareAttributeRequestItem",
        mustBeAccepted: true,
        attribute,
        attributeId,
        thirdPartyAddress,
      },
    ]);

    const copies = `/Attributes?shareInfo.thirdPartyAddress=${thirdPartyAddress}`;
    expect(await ada.v2.get(copies)).toMatchObject([
      { id: attributeId, shareInfo: { peer: org.address } },
    ]);
    await ada.v2.delete(`/Attributes/ThirdParty/${attributeId}`);
    await org.v2.post("/Account/Sync");
    expect(await org.v2.get(copies)).toMatchObject([
      { shareInfo: { peer: ada.address }, deletionInfo: { deletionStatus: "DeletedByPeer" } },
    ]);
  });
});

test("lists hold more rows than a query has parameters", async () => {
  const { id } = await ada.v7.post("/Attributes", { content: displayName("Version") });
  const { seq, ...row } = await ada.db.attribute.findFirst({ where: { id } });
  const idAt = (index) => `ATT${String(index).padStart(17, "0")}`;
  const ids = Array.from({ length: 1100 }, (_, index) => idAt(index));
  const { identityId, createdAt: sharedAt } = row;
  const versions = ids.map((id, index) => ({
    ...row,
    id,
    lineage: idAt(0),
    succeeds: ids[index - 1],
    succeededBy: ids[index + 1],
  }));
  const peer = bob.identity.address;
  const given = ids
    .slice(0, -1)
    .map((attributeId) => ({ identityId, attributeId, peer, sourceReference: "NOT", sharedAt }));
  await transact(ada, async ({ db }) => {
    await db.attribute.createMany({ data: versions });
    await db.forwarding.createMany({ data: given });
  });

  expect(await ada.v2.get(`/Attributes?shareInfo.peer=${peer}&limit=1000`)).toHaveLength(1000);
  for (const path of [
    `/Attributes/Own/Shared/Identity?peer=${peer}`,
    `/Attributes/${idAt(0)}/Versions/Shared?peers=${peer}`,
  ]) {
    expect(await ada.v2.get(path)).toMatchObject([{ id: idAt(1098) }]);
  }
  expect(await ada.db.attribute.findMany(withIds(ada, ids))).toHaveLength(1100);
});
