import { describe, expect, test } from "vitest";
import { APIS, ask, decide, nextYear, part, useConnectors } from "./support";

const connectors = useConnectors(["sender", "recipient"]);

const create = (attribute, mustBeAccepted = true) => ({
  "@type": "CreateAttributeRequestItem",
  mustBeAccepted,
  attribute,
});
const identity = (value, owner = "") => ({ "@type": "IdentityAttribute", owner, value });
const ofRelationship = (key, owner) => ({
  "@type": "RelationshipAttribute",
  owner,
  key,
  confidentiality: "public",
  value: { "@type": "ProprietaryString", title: "Student number", value: "S-20417" },
});

describe.each(APIS)("on $base", ({ version }) => {
  // Values differ by API, as an Identity holds each value only once.
  const email = { "@type": "EMailAddress", value: `grace.${version}@campus.example` };
  const birthDate = { "@type": "BirthDate", day: version === "v2" ? 9 : 10, month: 12, year: 1996 };
  const birthPlace = { "@type": "BirthPlace", city: "Kiel", country: "DE" };
  const sides = () => [connectors.sender[version], connectors.recipient[version]];

  test("by template, a group is accepted in part, and both sides hold what was accepted", async () => {
    await part(connectors.sender, connectors.recipient);
    const [sender, recipient] = sides();
    const owner = connectors.recipient.address;
    const items = [
      create(identity(email)),
      {
        "@type": "RequestItemGroup",
        items: [create(identity(birthDate)), create(identity(birthPlace), false)],
      },
    ];
    const template = await sender.post("/RelationshipTemplates/Own", {
      expiresAt: nextYear,
      content: {
        "@type": "RelationshipTemplateContent",
        onNewRelationship: { "@type": "Request", items },
      },
    });
    await recipient.post("/RelationshipTemplates/Peer", {
      reference: template.reference.truncated,
    });
    const [{ id }] = await recipient.get(`/Requests/Incoming?source.reference=${template.id}`);

    await expect(
      recipient.put(`/Requests/Incoming/${id}/Accept`, {
        items: [{ accept: true }, { items: [{ accept: false }, { accept: true }] }],
      }),
    ).rejects.toMatchObject({
      status: 400,
      code: "error.consumption.requests.decide.validation.mustBeAcceptedItemNotAccepted",
    });
    await decide(recipient, id, [
      { accept: true },
      { items: [{ accept: true }, { accept: false }] },
    ]);

    await sender.post("/Account/Sync");
    const [{ response }] = await sender.get(`/Requests/Outgoing?source.reference=${template.id}`);
    const created = { "@type": "CreateAttributeAcceptResponseItem" };
    expect(response.content.items).toMatchObject([
      created,
      { "@type": "ResponseItemGroup", items: [created, { "@type": "RejectResponseItem" }] },
    ]);
    const [
      first,
      {
        items: [second],
      },
    ] = response.content.items;
    for (const side of [sender, recipient]) {
      expect((await side.get(`/Attributes/${first.attributeId}`)).content).toEqual(
        identity(email, owner),
      );
      expect((await side.get(`/Attributes/${second.attributeId}`)).content).toEqual(
        identity(birthDate, owner),
      );
      expect(await side.get("/Attributes?content.value.@type=BirthPlace")).toEqual([]);
    }

    const ofEmail = (rows) =>
      rows.filter((row) => row.id === first.attributeId).map((row) => row.shareInfo);
    expect(ofEmail(await connectors.recipient.v2.get("/Attributes"))).toEqual([
      undefined,
      { peer: connectors.sender.address, requestReference: id, sourceAttribute: first.attributeId },
    ]);
    expect(ofEmail(await connectors.sender.v2.get("/Attributes"))).toEqual([
      { peer: owner, requestReference: id },
    ]);

    await sender.put(`/Relationships/${response.source.reference}/Accept`);
    await recipient.post("/Account/Sync");
  });

  test.each([
    ["the Sender", () => connectors.sender.address, () => connectors.sender.address],
    [
      "the Recipient, by address",
      () => connectors.recipient.address,
      () => connectors.recipient.address,
    ],
    ["the Recipient, by an empty owner", () => "", () => connectors.recipient.address],
  ])("by Message, a RelationshipAttribute is created for %s", async (key, given, owner) => {
    const [sender, recipient] = sides();
    const { id } = await ask(sender, recipient, [create(ofRelationship(key, given()))]);
    await decide(recipient, id, [{ accept: true }]);

    await sender.post("/Account/Sync");
    const [{ response }] = await sender.get(`/Requests/Outgoing?id=${id}`);
    for (const side of [sender, recipient]) {
      const attribute = await side.get(`/Attributes/${response.content.items[0].attributeId}`);
      expect(attribute.content).toMatchObject(ofRelationship(key, owner()));
    }
  });

  test("by Message, the Recipient may be named as the owner, and may reject the whole Request", async () => {
    const [sender, recipient] = sides();
    const { id } = await ask(sender, recipient, [
      create(identity(birthPlace, connectors.recipient.address)),
    ]);
    await decide(recipient, id, [{ accept: false }], "Reject");
    await sender.post("/Account/Sync");
    expect((await sender.get(`/Requests/Outgoing/${id}`)).response.content.result).toBe("Rejected");
    expect(await recipient.get("/Attributes?content.value.@type=BirthPlace")).toEqual([]);
  });

  test("the Sender's own IdentityAttribute is refused, in favour of sharing it", async () => {
    const [sender] = sides();
    const items = [create(identity(email, connectors.sender.address))];
    await expect(
      sender.post("/Requests/Outgoing", { peer: connectors.recipient.address, content: { items } }),
    ).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining("ShareAttributeRequestItem"),
    });
  });
});
