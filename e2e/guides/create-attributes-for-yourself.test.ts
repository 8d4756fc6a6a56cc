import { beforeAll, describe, expect, test } from "vitest";
import { APIS, connect, exchange, useConnectors } from "./support";

const connectors = useConnectors(["own", "peer", "thirdParty"]);

beforeAll(async () => {
  await connect(connectors.own, connectors.peer);
  await connect(connectors.own, connectors.thirdParty);
});

describe.each(APIS)("an IdentityAttribute on $base", ({ version }) => {
  const create = (content) => connectors.own[version].post("/Attributes", { content });
  const name = { "@type": "DisplayName", value: `Harbour Office ${version}` };

  test("is created from a simple value and tags, with an event", async () => {
    const { id, content } = await create({ value: name, tags: ["x:letterhead"] });
    expect(content).toEqual({
      "@type": "IdentityAttribute",
      owner: connectors.own.address,
      value: name,
      tags: ["x:letterhead"],
    });
    expect((await connectors.own.v7.get(`/Attributes/${id}`))["@type"]).toBe(
      "OwnIdentityAttribute",
    );
    expect(await connectors.own.eventsAbout(id)).toEqual(["consumption.attributeCreated"]);
  });

  test.runIf(version === "v7")("is not created twice", async () => {
    await expect(create({ value: name })).rejects.toMatchObject({
      code: "error.runtime.attributes.cannotCreateDuplicateOwnIdentityAttribute",
    });
  });

  test("is created from a complex value", async () => {
    const value = { "@type": "BirthDate", day: 29, month: 2, year: version === "v2" ? 1988 : 1992 };
    expect((await create({ value })).content.value).toEqual(value);
  });

  test.each([
    [{ "@type": "DisplayName", value: "n".repeat(101) }, "content.value.value"],
    [{ "@type": "BirthDate", day: 1, month: 13, year: 1990 }, "content.value.month"],
  ])("is refused when its value breaks a rule (%#)", async (value, field) => {
    await expect(create({ value })).rejects.toMatchObject({
      status: 400,
      message: expect.stringContaining(field),
    });
  });
});

describe("a RelationshipAttribute", () => {
  const attribute = (key, owner, value = "Berth 4") => ({
    "@type": "RelationshipAttribute",
    owner,
    key,
    confidentiality: "protected",
    value: { "@type": "ProprietaryString", title: "Mooring", value },
  });
  const query = (key, owner) => ({
    "@type": "RelationshipAttributeQuery",
    key,
    owner,
    attributeCreationHints: {
      title: "Mooring",
      valueType: "ProprietaryString",
      confidentiality: "protected",
    },
  });

  /** Has the item accepted, and gives the Attribute with the key as each side then holds it. */
  async function outcome(key, item, parameters = {}, peer = connectors.peer) {
    await exchange(connectors.own.v7, peer.v7, item, parameters);
    const find = async (side) => (await side.v7.get(`/Attributes?content.key=${key}`))[0];
    return { ours: await find(connectors.own), theirs: await find(peer) };
  }

  test("comes from a Create item, with the value that we set", async () => {
    const content = attribute("created", connectors.own.address);
    expect(
      await outcome("created", { "@type": "CreateAttributeRequestItem", attribute: content }),
    ).toMatchObject({
      ours: { "@type": "OwnRelationshipAttribute", content },
      theirs: { "@type": "PeerRelationshipAttribute", content },
    });
  });

  test("comes from a Read item, with the value that the peer sets", async () => {
    const content = attribute("read", connectors.own.address, "Berth 9");
    const item = {
      "@type": "ReadAttributeRequestItem",
      query: query("read", connectors.own.address),
    };
    expect(await outcome("read", item, { newAttribute: content })).toMatchObject({
      ours: { "@type": "OwnRelationshipAttribute", content },
      theirs: { "@type": "PeerRelationshipAttribute", content },
    });
  });

  test("comes from a Propose item, owned by the peer, who may change the value", async () => {
    const content = attribute("proposed", connectors.peer.address, "Berth 11");
    const item = {
      "@type": "ProposeAttributeRequestItem",
      query: query("proposed", ""),
      attribute: attribute("proposed", ""),
    };
    expect(await outcome("proposed", item, { attribute: content })).toMatchObject({
      ours: { "@type": "PeerRelationshipAttribute", content },
      theirs: { "@type": "OwnRelationshipAttribute", content },
    });
  });

  test("comes from a Share item, out of a Relationship with a third party", async () => {
    const { thirdParty } = connectors;
    const create = { "@type": "CreateAttributeRequestItem", attribute: attribute("shared", "") };
    const { ours } = await outcome("shared", create, {}, thirdParty);
    const share = {
      "@type": "ShareAttributeRequestItem",
      attributeId: ours.id,
      attribute: ours.content,
      thirdPartyAddress: thirdParty.address,
    };
    expect((await outcome("shared", share)).theirs).toMatchObject({
      "@type": "ThirdPartyRelationshipAttribute",
      content: { owner: thirdParty.address },
      peer: connectors.own.address,
      initialAttributePeer: thirdParty.address,
    });
  });
});
