import { expect, test } from "vitest";
import {
  connect,
  expectSameAttributes,
  identityAttribute,
  identityQuery,
  inDays,
  item,
  relationshipAttribute,
  roundTrip,
  value,
} from "./steps";

const yes = { accept: true };
const typesOf = (answers) => answers.map((answer) => answer["@type"].replace("ResponseItem", ""));

export function itemScenarios(organisation, person, third) {
  const ask = (...rest) => roundTrip(organisation, person, ...rest);
  const own = (party, content, tags) =>
    party.createAttribute({ content: { value: content, tags } });

  test("a Request is rejected, with a reason", async () => {
    const refusal = { accept: false, code: "not.now", message: "Später" };
    const answers = await ask([item("Consent", { consent: "May we call?" })], [refusal], "reject");
    expect(answers).toMatchObject([{ result: "Rejected", code: "not.now", message: "Später" }]);
  });

  test("every kind of FormField is answered", async () => {
    const fields = [
      ["String", { max: 20, allowNewlines: true }, "two\nlines"],
      ["Integer", { min: 1, unit: "km" }, 12],
      ["Double", { max: 2.5 }, 1.25],
      ["Boolean", {}, false],
      ["Date", {}, "2031-02-03T00:00:00.000Z"],
      ["Rating", { maxRating: 5 }, 4],
      ["Selection", { options: ["tea", "coffee"], allowMultipleSelection: true }, ["tea"]],
    ];
    const answers = await ask(
      fields.map(([kind, settings]) =>
        item("FormField", {
          title: kind,
          settings: { "@type": `${kind}FormFieldSettings`, ...settings },
        }),
      ),
      fields.map(([, , response]) => ({ accept: true, response })),
    );
    expect(answers.map(({ response }) => response)).toEqual(
      fields.map(([, , response]) => response),
    );
  });

  test("Attributes are read by Identity, IQL and Relationship query", async () => {
    const address = {
      "@type": "StreetAddress",
      recipient: "Zoë",
      street: "Große Straße",
      houseNo: "1a",
      zipCode: "12345",
      city: "Köln",
      country: "DE",
    };
    const phone = await own(person, value("PhoneNumber", "+49 221 1234"), ["bkb:emergency"]);
    const attributeCreationHints = {
      title: "nickname",
      valueType: "ProprietaryString",
      confidentiality: "public",
    };
    const answers = await ask(
      [
        item("ReadAttribute", { query: identityQuery("StreetAddress") }),
        item("ReadAttribute", { query: { "@type": "IQLQuery", queryString: "PhoneNumber" } }),
        item("ReadAttribute", {
          query: {
            "@type": "RelationshipAttributeQuery",
            key: "nickname",
            owner: "",
            attributeCreationHints,
          },
        }),
      ],
      [
        { accept: true, newAttribute: identityAttribute(person.address, address) },
        { accept: true, existingAttributeId: phone.id },
        { accept: true, newAttribute: relationshipAttribute(person.address, "nickname", "Zo") },
      ],
    );
    expect(answers).toMatchObject([
      { attribute: { value: address } },
      { attributeId: phone.id },
      { attribute: { key: "nickname" } },
    ]);
    await expectSameAttributes(organisation, person, 4);
  });

  test("an Attribute that is read again is already shared, or succeeded if it has changed", async () => {
    const { id } = await own(person, value("JobTitle", "Apprentice"));
    const read = (existingAttributeId) =>
      ask(
        [item("ReadAttribute", { query: identityQuery("JobTitle") })],
        [{ accept: true, existingAttributeId }],
      );
    const [first, second] = [await read(id), await read(id)];
    const { successor } = await person.succeed({
      predecessorId: id,
      successorContent: { value: value("JobTitle", "Master") },
    });
    expect(typesOf([...first, ...second, ...(await read(successor.id))])).toEqual([
      "ReadAttributeAccept",
      "AttributeAlreadySharedAccept",
      "AttributeSuccessionAccept",
    ]);
    expect(await organisation.attribute({ id })).toMatchObject({ succeededBy: successor.id });
    await expectSameAttributes(organisation, person);
  });

  test("Attributes are proposed, created and shared", async () => {
    const name = await own(organisation, value("DisplayName", "Town School"));
    const share = item("ShareAttribute", { attribute: name.content, attributeId: name.id });
    const answers = await ask(
      [
        item("ProposeAttribute", {
          query: identityQuery("Surname"),
          attribute: identityAttribute("", value("Surname", "Miller")),
        }),
        item("CreateAttribute", {
          attribute: identityAttribute("", value("EMailAddress", "zoe@example.org")),
        }),
        item("CreateAttribute", {
          attribute: relationshipAttribute(organisation.address, "pupil number", "17"),
        }),
        share,
      ],
      [
        { accept: true, attribute: identityAttribute(person.address, value("Surname", "Müller")) },
        yes,
        yes,
        yes,
      ],
    );
    expect(typesOf(answers)).toEqual([
      "ProposeAttributeAccept",
      "CreateAttributeAccept",
      "CreateAttributeAccept",
      "Accept",
    ]);
    expect(await person.attribute({ id: name.id })).toMatchObject({
      "@type": "PeerIdentityAttribute",
      peer: organisation.address,
    });
    await expectSameAttributes(organisation, person, 10);
  });

  test("a third party's RelationshipAttributes are read and shared", async () => {
    await connect(person, third);
    const created = await roundTrip(
      third,
      person,
      ["policy", "tariff"].map((key) =>
        item("CreateAttribute", { attribute: relationshipAttribute(third.address, key, "A1") }),
      ),
      [yes, yes],
    );
    const [policy, tariff] = await Promise.all(
      created.map(({ attributeId }) => person.attribute({ id: attributeId })),
    );
    const query = {
      "@type": "ThirdPartyRelationshipAttributeQuery",
      key: "policy",
      owner: "thirdParty",
      thirdParty: [third.address],
    };
    await ask(
      [item("ReadAttribute", { query })],
      [{ accept: true, existingAttributeId: policy.id }],
    );
    const share = item("ShareAttribute", {
      attribute: tariff.content,
      attributeId: tariff.id,
      thirdPartyAddress: third.address,
    });
    await roundTrip(person, organisation, [share], [yes]);

    for (const { id } of [policy, tariff]) {
      expect(await organisation.attribute({ id })).toMatchObject({
        "@type": "ThirdPartyRelationshipAttribute",
        initialAttributePeer: third.address,
      });
    }
    await expectSameAttributes(organisation, person);
  });

  test("the deletion of an Attribute is requested and agreed", async () => {
    const { id, content } = await own(organisation, value("Website", "https://school.example.org"));
    await ask([item("ShareAttribute", { attribute: content, attributeId: id })], [yes]);
    const deletionDate = inDays(7);
    await ask([item("DeleteAttribute", { attributeId: id })], [{ accept: true, deletionDate }]);
    expect(await person.attribute({ id })).toMatchObject({
      deletionInfo: { deletionStatus: "ToBeDeleted", deletionDate },
    });
    expect(await organisation.forwardings({ attributeId: id })).toMatchObject([
      { deletionInfo: { deletionStatus: "ToBeDeletedByRecipient", deletionDate } },
    ]);
  });

  test("a File's ownership is transferred", async () => {
    const upload = {
      content: Buffer.from("passed"),
      filename: "certificate.txt",
      mimetype: "text/plain",
      tags: ["bkb:certificate:school"],
    };
    const { id, reference, ownershipToken } = await organisation.uploadFile(upload);
    const [answer] = await ask(
      [item("TransferFileOwnership", { fileReference: reference.truncated, ownershipToken })],
      [yes],
    );
    expect(answer.attribute).toMatchObject({
      owner: person.address,
      value: { "@type": "IdentityFileReference" },
      tags: upload.tags,
    });
    for (const party of [organisation, person])
      expect(await party.file({ id })).toMatchObject({ owner: person.address });
    await expectSameAttributes(organisation, person);
  });
}
