import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { accept, ask, connect, roundTrip } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { getAttribute } from "../../attributes/get";
import {
  addressOf,
  create,
  identityAttribute,
  nameQuery,
  ownName,
  propose,
  read,
} from "../../attributes/testing/builders";
import {
  relationshipAttribute,
  relationshipQuery,
  share,
  thirdPartyQuery,
} from "../../attributes/testing/builders";

// Which kind of Attribute each item type takes, and with which owner.

let world, sender, recipient, third;
let count = 0;
const fresh = () => `value ${++count}`;
const who = {
  sender: () => addressOf(sender),
  recipient: () => addressOf(recipient),
  third: () => addressOf(third),
  empty: () => "",
};

beforeAll(async () => {
  world = await createWorld();
  [sender, recipient, third] = [await world.person(), await world.person(), await world.person()];
  await connect(sender, recipient);
  await connect(third, sender);
  await connect(third, recipient);
});
afterAll(() => world.close());

/** Completes a Request of one item, and gives the kind of its Attribute at the sender and at the recipient. */
async function kindsAfter(item, parameters = {}) {
  const { response } = await roundTrip(
    sender,
    recipient,
    [item],
    [{ accept: true, ...parameters }],
  );
  const attributeId = response.content.items[0].attributeId ?? item.attributeId;
  const [ours, theirs] = [
    await getAttribute(sender, { attributeId }),
    await getAttribute(recipient, { attributeId }),
  ];
  expect(ours.content).toEqual(theirs.content);
  return [ours, theirs].map((attribute) => attribute["@type"].replace("Attribute", "")).join(", ");
}

async function expectRefused(item, advice) {
  await expect(ask(sender, recipient, [item])).rejects.toMatchObject({
    code: "error.consumption.requests.invalidRequestItem",
    description: expect.stringMatching(advice),
  });
}

/** A RelationshipAttribute between the third party and `holder`, as the holder has it. */
async function withThirdParty(holder, owner, confidentiality = "protected") {
  const { response } = await roundTrip(third, holder, [
    create(relationshipAttribute(owner, fresh(), confidentiality)),
  ]);
  return getAttribute(holder, response.content.items[0]);
}

describe("Create", () => {
  it("refuses the sender's IdentityAttribute, and names Share", () =>
    expectRefused(
      create(identityAttribute(who.sender(), fresh())),
      /items\[0\]\.attribute\.owner: .*ShareAttribute/,
    ));

  it.each(["recipient", "empty"])(
    "makes an IdentityAttribute with the owner %s the recipient's",
    async (owner) => {
      expect(await kindsAfter(create(identityAttribute(who[owner](), fresh())))).toBe(
        "PeerIdentity, OwnIdentity",
      );
    },
  );

  it.each([
    ["sender", "OwnRelationship, PeerRelationship"],
    ["recipient", "PeerRelationship, OwnRelationship"],
    ["empty", "PeerRelationship, OwnRelationship"],
  ])("makes a RelationshipAttribute with the owner %s", async (owner, kinds) => {
    expect(await kindsAfter(create(relationshipAttribute(who[owner](), fresh())))).toBe(kinds);
  });

  it("refuses a third party's RelationshipAttribute", () =>
    expectRefused(create(relationshipAttribute(who.third(), fresh())), /attribute\.owner/));
});

describe("Propose", () => {
  it("refuses the sender's IdentityAttribute, and names Share", () =>
    expectRefused(
      propose(nameQuery(), identityAttribute(who.sender(), fresh())),
      /ShareAttribute/,
    ));

  it("lets the recipient change a proposed IdentityAttribute", async () => {
    const item = propose(nameQuery(), identityAttribute("", fresh()));
    expect(await kindsAfter(item, { attribute: identityAttribute("", fresh()) })).toBe(
      "PeerIdentity, OwnIdentity",
    );
  });

  it("refuses the sender's RelationshipAttribute, and names Create and Read", () =>
    expectRefused(
      propose(relationshipQuery(who.sender(), "a"), relationshipAttribute(who.sender(), "a")),
      /CreateAttribute.*ReadAttribute/,
    ));

  it("makes a RelationshipAttribute the recipient's", async () => {
    const attribute = relationshipAttribute("", fresh());
    const item = propose(relationshipQuery("", attribute.key), attribute);
    expect(await kindsAfter(item, { attribute })).toBe("PeerRelationship, OwnRelationship");
  });

  it("refuses the recipient's address in place of the empty owner", () =>
    expectRefused(propose(nameQuery(), identityAttribute(who.recipient(), fresh())), /Must be ""/));

  it("refuses a third-party query, and names Read", () =>
    expectRefused(
      propose(thirdPartyQuery("", "a", who.third()), relationshipAttribute("", "a")),
      /ReadAttribute/,
    ));
});

describe("Read", () => {
  it("is never answered with the sender's IdentityAttribute", async () => {
    const id = await ask(sender, recipient, [read(nameQuery())]);
    const newAttribute = identityAttribute(who.sender(), fresh());
    await expect(accept(recipient, id, [{ accept: true, newAttribute }])).rejects.toMatchObject({
      code: "error.consumption.requests.attributeQueryMismatch",
    });
  });

  it("gets the recipient's IdentityAttribute", async () => {
    const { id } = await ownName(recipient, fresh());
    expect(await kindsAfter(read(nameQuery()), { existingAttributeId: id })).toBe(
      "PeerIdentity, OwnIdentity",
    );
  });

  it.each([
    ["sender", "OwnRelationship, PeerRelationship"],
    ["empty", "PeerRelationship, OwnRelationship"],
  ])("lets the recipient write a RelationshipAttribute with the owner %s", async (owner, kinds) => {
    const newAttribute = relationshipAttribute(who[owner](), fresh());
    expect(
      await kindsAfter(read(relationshipQuery(who[owner](), newAttribute.key)), { newAttribute }),
    ).toBe(kinds);
  });

  it("refuses the recipient's address in place of the empty owner", () =>
    expectRefused(read(relationshipQuery(who.recipient(), "a")), /query\.owner/));

  describe.each([
    ["recipient", "recipient", "ThirdPartyRelationship, OwnRelationship"],
    ["thirdParty", "third", "ThirdPartyRelationship, PeerRelationship"],
  ])("of another Relationship, with the owner %s,", (queried, owner, kinds) => {
    const answered = async (confidentiality, queriedOwner = queried) => {
      const { id, content } = await withThirdParty(recipient, who[owner](), confidentiality);
      return kindsAfter(read(thirdPartyQuery(queriedOwner, content.key, who.third())), {
        existingAttributeId: id,
      });
    };

    it("gets what is not private", async () => expect(await answered("protected")).toBe(kinds));
    it("never gets what is private", () => expect(answered("private")).rejects.toThrow(/private/));
    it("does not get the other owner's", () =>
      expect(
        answered("public", queried === "recipient" ? "thirdParty" : "recipient"),
      ).rejects.toThrow(/owner/));
  });

  it.each(["sender", "recipient"])("refuses the %s as a third party", (party) =>
    expectRefused(read(thirdPartyQuery("", "a", who[party]())), /thirdParty\[0\]/),
  );
});

describe("Share", () => {
  it("gives the sender's IdentityAttribute", async () => {
    expect(await kindsAfter(share(await ownName(sender, fresh())))).toBe(
      "OwnIdentity, PeerIdentity",
    );
  });

  it.each(["recipient", "third"])("refuses the IdentityAttribute of the %s", async (owner) => {
    const { response } = await roundTrip(sender, { recipient, third }[owner], [
      create(identityAttribute("", fresh())),
    ]);
    const held = await getAttribute(sender, response.content.items[0]);
    await expectRefused(share({ ...held, peer: undefined }), /cannot be passed on/);
  });

  it("refuses an empty owner, which only /api/v2 fills in, for either kind", async () => {
    for (const held of [
      await ownName(sender, fresh()),
      await withThirdParty(sender, who.sender()),
    ]) {
      await expectRefused(share({ ...held, content: { ...held.content, owner: "" } }), /its owner/);
    }
  });

  describe.each([
    ["sender", "OwnRelationship, ThirdPartyRelationship"],
    ["third", "PeerRelationship, ThirdPartyRelationship"],
  ])("of another Relationship, with the owner %s,", (owner, kinds) => {
    it("gives what is not private", async () => {
      expect(await kindsAfter(share(await withThirdParty(sender, who[owner]())))).toBe(kinds);
    });
    it("refuses what is private", async () =>
      expectRefused(share(await withThirdParty(sender, who[owner](), "private")), /private/));
  });

  it("refuses the recipient's RelationshipAttribute", async () => {
    const { response } = await roundTrip(sender, recipient, [
      create(relationshipAttribute("", fresh())),
    ]);
    await expectRefused(
      share(await getAttribute(sender, response.content.items[0])),
      /recipient has this/,
    );
  });
});
