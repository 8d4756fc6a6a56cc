import { beforeAll, describe, expect, test } from "vitest";
import { ask, connect, decide, exchange, useConnectors } from "./support";

// The guide predates version 7, so it is followed on /api/v2.
const connectors = useConnectors(["sender", "recipient", "thirdParty"]);

beforeAll(async () => {
  await connect(connectors.sender, connectors.recipient);
  await connect(connectors.thirdParty, connectors.recipient);
  await connect(connectors.thirdParty, connectors.sender);
});

let serial = 0;
const addressOf = (role) => (role === "empty" ? "" : connectors[role].address);

function attributeOf(kind, role, confidentiality = "public") {
  const owner = addressOf(role);
  const value = `Value ${++serial}`;
  return kind === "Identity"
    ? { "@type": "IdentityAttribute", owner, value: { "@type": "JobTitle", value } }
    : {
        "@type": "RelationshipAttribute",
        owner,
        key: `key-${serial}`,
        confidentiality,
        value: { "@type": "ProprietaryString", title: "Meter", value },
      };
}

const queryFor = ({ key, owner, confidentiality }) =>
  key === undefined
    ? { "@type": "IdentityAttributeQuery", valueType: "JobTitle" }
    : {
        "@type": "RelationshipAttributeQuery",
        key,
        owner,
        attributeCreationHints: { title: "Meter", valueType: "ProprietaryString", confidentiality },
      };

const answerTo = (item, parameters?) =>
  exchange(connectors.sender.v2, connectors.recipient.v2, item, parameters);
const heldBy = async (role, { attributeId }) =>
  (await connectors[role].v2.get(`/Attributes/${attributeId}`)).content;
const own = (role, { value }) => connectors[role].v2.post("/Attributes", { content: { value } });

/** A RelationshipAttribute between `role` and the third party. */
async function withThirdParty(role, attribute) {
  const item = { "@type": "CreateAttributeRequestItem", attribute };
  return (await exchange(connectors.thirdParty.v2, connectors[role].v2, item)).attributeId;
}

const refusal = (text) => ({ status: 400, message: expect.stringMatching(text) });

describe.each([
  [{ "@type": "AuthenticationRequestItem" }, {}, { "@type": "AcceptResponseItem" }],
  [
    {
      "@type": "ConsentRequestItem",
      title: "Terms",
      consent: "I have read them.",
      link: "https://club.example/terms",
    },
    {},
    { "@type": "AcceptResponseItem" },
  ],
  [
    { "@type": "FreeTextRequestItem", title: "Delivery", freeText: "Where may we leave parcels?" },
    { freeText: "In the shed.\nIt is open." },
    { "@type": "FreeTextAcceptResponseItem", freeText: "In the shed.\nIt is open." },
  ],
])("a $@type", (item, parameters, answer) => {
  test("is accepted with its parameters", async () => {
    expect(await answerTo(item, parameters)).toEqual({ ...answer, result: "Accepted" });
  });

  test("arrives with its properties, and is rejected", async () => {
    const [sender, recipient] = [connectors.sender.v2, connectors.recipient.v2];
    const { id, content } = await ask(sender, recipient, [{ ...item, mustBeAccepted: false }]);
    expect(content.items).toMatchObject([item]);
    await decide(recipient, id, [{ accept: false }], "Reject");
    await sender.post("/Account/Sync");
    expect((await sender.get(`/Requests/Outgoing/${id}`)).response.content.items).toEqual([
      { "@type": "RejectResponseItem", result: "Rejected" },
    ]);
  });
});

describe("a CreateAttributeRequestItem", () => {
  const create = (attribute) => answerTo({ "@type": "CreateAttributeRequestItem", attribute });

  test.each([
    ["Identity", "recipient", "recipient"],
    ["Identity", "empty", "recipient"],
    ["Relationship", "sender", "sender"],
    ["Relationship", "recipient", "recipient"],
    ["Relationship", "empty", "recipient"],
  ])("creates an Attribute (%s, %s)", async (kind, given, owner) => {
    const attribute = attributeOf(kind, given);
    const answer = await create(attribute);
    expect(answer["@type"]).toBe("CreateAttributeAcceptResponseItem");
    for (const side of ["sender", "recipient"]) {
      expect(await heldBy(side, answer)).toMatchObject({ ...attribute, owner: addressOf(owner) });
    }
  });

  test("is refused for the sender's IdentityAttribute", async () => {
    await expect(create(attributeOf("Identity", "sender"))).rejects.toMatchObject(
      refusal("ShareAttributeRequestItem"),
    );
  });
});

describe("a ProposeAttributeRequestItem", () => {
  const propose = (attribute, parameters) =>
    answerTo(
      { "@type": "ProposeAttributeRequestItem", attribute, query: queryFor(attribute) },
      parameters,
    );

  test.each(["Identity", "Relationship"])(
    "is accepted as proposed (%s, recipient)",
    async (kind) => {
      const attribute = attributeOf(kind, "recipient");
      const answer = await propose(attribute, { attribute });
      expect(answer).toMatchObject({ "@type": "ProposeAttributeAcceptResponseItem", attribute });
      expect(await heldBy("sender", answer)).toMatchObject(attribute);
    },
  );

  test("is overruled by a new or an existing Attribute", async () => {
    const attribute = attributeOf("Identity", "recipient");
    expect(await propose(attributeOf("Identity", "recipient"), { attribute })).toMatchObject({
      attribute,
    });

    const existing = await own("recipient", attributeOf("Identity", "recipient"));
    expect(
      await propose(attributeOf("Identity", "recipient"), { existingAttributeId: existing.id }),
    ).toMatchObject({
      attributeId: existing.id,
      attribute: existing.content,
    });
  });

  test.each([
    ["Identity", "ShareAttributeRequestItem"],
    ["Relationship", /(Create|Read)AttributeRequestItem/],
  ])("is refused, naming the item to use (%s, sender)", async (kind, instead) => {
    await expect(propose(attributeOf(kind, "sender"), {})).rejects.toMatchObject(refusal(instead));
  });

  test("is refused with a third-party query, naming the item to use", async () => {
    const attribute = attributeOf("Relationship", "empty");
    const query = {
      "@type": "ThirdPartyRelationshipAttributeQuery",
      key: attribute.key,
      owner: "",
      thirdParty: [""],
    };
    await expect(
      answerTo({ "@type": "ProposeAttributeRequestItem", attribute, query }),
    ).rejects.toMatchObject(refusal("ReadAttributeRequestItem"));
  });
});

describe("a ReadAttributeRequestItem", () => {
  const read = (query, parameters) =>
    answerTo({ "@type": "ReadAttributeRequestItem", query }, parameters);
  const thirdPartyQuery = ({ key, owner }) => ({
    "@type": "ThirdPartyRelationshipAttributeQuery",
    key,
    owner,
    thirdParty: [addressOf("thirdParty")],
  });

  test.each([
    ["Identity", "recipient"],
    ["Relationship", "sender"],
    ["Relationship", "recipient"],
  ])("is answered with a new Attribute (%s, %s)", async (kind, owner) => {
    const attribute = attributeOf(kind, owner);
    const answer = await read(queryFor(attribute), { attribute });
    expect(answer).toMatchObject({ "@type": "ReadAttributeAcceptResponseItem", attribute });
    expect(await heldBy("sender", answer)).toMatchObject(attribute);
  });

  test("is answered with an existing Attribute", async () => {
    const { id, content } = await own("recipient", attributeOf("Identity", "recipient"));
    expect(await read(queryFor(content), { existingAttributeId: id })).toMatchObject({
      attributeId: id,
      attribute: content,
    });
  });

  test("cannot be answered with the sender's own IdentityAttribute", async () => {
    const attribute = attributeOf("Identity", "sender");
    await expect(read(queryFor(attribute), { attribute })).rejects.toMatchObject(
      refusal(/^items\[0\]/),
    );
  });

  test.each(["recipient", "thirdParty"])(
    "reads from another Relationship unless private (owner: %s)",
    async (owner) => {
      const open = attributeOf("Relationship", owner, "protected");
      const existingAttributeId = await withThirdParty("recipient", open);
      expect(await read(thirdPartyQuery(open), { existingAttributeId })).toMatchObject({
        attribute: open,
      });

      const secret = attributeOf("Relationship", owner, "private");
      const parameters = { existingAttributeId: await withThirdParty("recipient", secret) };
      await expect(read(thirdPartyQuery(secret), parameters)).rejects.toMatchObject(
        refusal("private"),
      );
    },
  );
});

describe("a ShareAttributeRequestItem", () => {
  const share = (attribute, sourceAttributeId) =>
    answerTo({ "@type": "ShareAttributeRequestItem", attribute, sourceAttributeId });

  test.each([
    ["Identity", "sender", "sender"],
    ["Identity", "sender", "empty"],
    ["Relationship", "sender", "sender"],
    ["Relationship", "sender", "empty"],
    ["Relationship", "thirdParty", "thirdParty"],
  ])("shares an Attribute (%s, owned by %s, given as %s)", async (kind, owner, given) => {
    const attribute = attributeOf(kind, owner);
    const id =
      kind === "Identity"
        ? (await own("sender", attribute)).id
        : await withThirdParty("sender", attribute);
    const answer = await share({ ...attribute, owner: addressOf(given) }, id);
    expect(answer).toEqual({
      "@type": "ShareAttributeAcceptResponseItem",
      result: "Accepted",
      attributeId: id,
    });
    expect(await heldBy("recipient", answer)).toMatchObject(attribute);
  });

  test.each([
    ["Identity", "recipient"],
    ["Identity", "thirdParty"],
    ["Relationship", "recipient"],
  ])("is refused for another's Attribute (%s, %s)", async (kind, owner) => {
    const attribute = attributeOf(kind, owner);
    const item = { "@type": "CreateAttributeRequestItem", attribute };
    const { attributeId } = await exchange(connectors.sender.v2, connectors[owner].v2, item);
    await expect(share(attribute, attributeId)).rejects.toMatchObject({
      code: "error.consumption.requests.invalidRequestItem",
    });
  });

  test.each(["sender", "thirdParty"])(
    "is refused for a private RelationshipAttribute (%s)",
    async (owner) => {
      const attribute = attributeOf("Relationship", owner, "private");
      await expect(
        share(attribute, await withThirdParty("sender", attribute)),
      ).rejects.toMatchObject(refusal("private"));
    },
  );
});
