import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { sampleValue } from "@/protocol/content/testing/samples";
import {
  valueTypes,
  identityValueTypeNames,
  relationshipValueTypeNames,
} from "@/protocol/content/value-types";
import { startBareBackbone, testClient } from "@/server/testing/bare-backbone";
import { openPhone } from "@/wallet/engine/testing/phone";
import { startOfficialPeer } from "../support/official-peer";
import {
  identityAttribute,
  identityQuery,
  inDays,
  item,
  relationshipAttribute,
  value,
} from "./steps";

const backbone = await startBareBackbone({}, { now: () => new Date() });
const office = await startOfficialPeer({ backboneUrl: backbone.url, ...testClient });
afterAll(() => office.stop().then(() => backbone.close()));

const yes = { accept: true };
const inRuntime700 = (type) => !valueTypes[type].since;

async function join(phone, organisation, items, decide) {
  const content = { "@type": "RelationshipTemplateContent", onNewRelationship: { items } };
  const passwordProtection = { password: "4711", passwordIsPin: true };
  const { reference } = await organisation.createTemplate({
    content,
    expiresAt: inDays(1),
    maxNumberOfAllocations: 1,
    passwordProtection,
  });
  const { request } = await phone.look(reference.url, "4711");
  expect(await phone.answer(request.id, { items: decide(request) })).toBe("sent");

  await organisation.sync();
  const [{ id: relationshipId, peer }] = await organisation.relationships({
    query: { status: "Pending" },
  });
  await organisation.acceptRelationship({ relationshipId });
  await phone.sync();
  return { address: peer, relationshipId, request };
}

test("the official Runtime, as the organisation, completes every item and value type with the wallet", async () => {
  const phone = await openPhone(backbone.url);
  const attributeAtOffice = async (id) => (await office.sync(), office.attribute({ id }));
  const detail = (type) =>
    phone.getSnapshot().details.find(({ content }) => content.value["@type"] === type);

  // First contact: a shared name, a photo, and every value type.
  const name = await office.createAttribute({
    content: { value: value("DisplayName", "Sample Office") },
  });
  const photo = await phone.addFile(new File(["pixels"], "me.jpg", { type: "image/jpeg" }));
  const sample = (type) => ({
    ...sampleValue(type),
    ...(type.endsWith("FileReference") && { value: photo.reference }),
  });
  const asked = [
    [item("ShareAttribute", { attribute: name.content, attributeId: name.id }), yes],
    [item("Authentication", { title: "Is it you?" }), yes],
    [item("Consent", { consent: "Photos may be shown." }), yes],
    [item("Consent", { consent: "Adverts", mustBeAccepted: false }), { accept: false }],
    ...[
      ["String", { max: 20 }, "Peanuts"],
      ["Integer", { min: 1 }, 12],
      ["Double", {}, 1.5],
      ["Boolean", {}, false],
      ["Date", {}, "2030-01-31"],
      ["Rating", { maxRating: 5 }, 4],
      ["Selection", { options: ["Tea", "Coffee"], allowMultipleSelection: true }, ["Tea"]],
    ].map(([kind, settings, response]) => [
      item("FormField", {
        title: kind,
        settings: { "@type": `${kind}FormFieldSettings`, ...settings },
      }),
      { ...yes, response },
    ]),
    ...identityValueTypeNames
      .filter(inRuntime700)
      .map((type) => [
        item("ReadAttribute", { query: identityQuery(type) }),
        { ...yes, newAttribute: identityAttribute("", sample(type)) },
      ]),
    ...relationshipValueTypeNames.filter(inRuntime700).map((valueType) => {
      const { title = "Consent", description } = sample(valueType);
      const attributeCreationHints = { title, description, valueType, confidentiality: "public" };
      return [
        item("ReadAttribute", {
          query: {
            "@type": "RelationshipAttributeQuery",
            key: valueType,
            owner: "",
            attributeCreationHints,
          },
        }),
        {
          ...yes,
          newAttribute: { ...relationshipAttribute("", valueType), value: sample(valueType) },
        },
      ];
    }),
  ];
  const group = (items) => ({ "@type": "RequestItemGroup", items });
  const { address, relationshipId, request } = await join(
    phone,
    office,
    [group(asked.map(([question]) => question))],
    () => [{ items: asked.map(([, answer]) => answer) }],
  );

  expect(request.sender.name).toBe("Sample Office");
  await expect.poll(() => office.outgoingRequests()).toMatchObject([{ status: "Completed" }]);
  const held = await office.attributes({ query: { peer: address } });
  const types = [...identityValueTypeNames, ...relationshipValueTypeNames].filter(inRuntime700);
  for (const type of types.filter((type) => !type.endsWith("FileReference"))) {
    expect(held.find(({ content }) => content.value["@type"] === type).content.value).toMatchObject(
      sample(type),
    );
  }
  const sent = held.find(({ content }) => content.key === "ProprietaryFileReference").content.value
    .value;
  const { id: photoId } = await office.loadFile({ reference: sent });
  expect(Buffer.from((await office.downloadFile({ id: photoId })).content).toString()).toBe(
    "pixels",
  );

  // By Message: the remaining items and queries, answered from what is stored.
  async function ask(organisation, items, decide) {
    const { id, content } = await organisation.createRequest({ peer: address, content: { items } });
    await organisation.sendMessage({ recipients: [address], content });
    await organisation.sync();
    await phone.sync();
    const [{ id: key, offers }] = phone.getSnapshot().requests;
    await phone.answer(key, { items: decide(offers) });
    await organisation.sync();
    await expect
      .poll(() => organisation.outgoingRequest({ id }))
      .toMatchObject({ status: "Completed" });
    return (await organisation.outgoingRequest({ id })).response.content.items;
  }
  const upload = {
    content: Buffer.from("passed"),
    filename: "certificate.txt",
    mimetype: "text/plain",
    tags: ["bkb:certificate:school"],
  };
  const { reference, ownershipToken, id: fileId } = await office.uploadFile(upload);
  const proposal = identityAttribute("", value("Pseudonym", "Countess"));
  const deletionDate = inDays(1);
  const answers = await ask(
    office,
    [
      item("ReadAttribute", { query: { "@type": "IQLQuery", queryString: "Surname" } }),
      item("ProposeAttribute", { query: identityQuery("Pseudonym"), attribute: proposal }),
      item("CreateAttribute", {
        attribute: relationshipAttribute(office.address, "pupil", "P-17"),
      }),
      item("DeleteAttribute", { attributeId: name.id }),
      item("TransferFileOwnership", { fileReference: reference.truncated, ownershipToken }),
    ],
    ([[surname], , , [toBeDeleted]]) => {
      expect(toBeDeleted.content.value).toEqual(name.content.value);
      return [
        { ...yes, existingAttributeId: surname.id },
        { ...yes, attribute: proposal },
        yes,
        { ...yes, deletionDate },
        yes,
      ];
    },
  );
  expect(answers.map((answer) => answer["@type"].replace("AcceptResponseItem", ""))).toEqual([
    "AttributeAlreadyShared",
    "ProposeAttribute",
    "CreateAttribute",
    "DeleteAttribute",
    "TransferFileOwnership",
  ]);
  await phone.sync();
  expect(await office.file({ id: fileId })).toMatchObject({ owner: address });
  expect(await (await phone.readFile(phone.getSnapshot().documents[0].reference)).text()).toBe(
    "passed",
  );

  const other = await startOfficialPeer({ backboneUrl: backbone.url, ...testClient });
  onTestFinished(() => other.stop());
  const query = {
    "@type": "ThirdPartyRelationshipAttributeQuery",
    key: "pupil",
    owner: "thirdParty",
    thirdParty: [office.address],
  };
  await join(phone, other, [item("ReadAttribute", { query })], ({ offers: [[pupil]] }) => [
    { ...yes, existingAttributeId: pupil.id },
  ]);
  await expect
    .poll(() => other.attributes())
    .toMatchObject([
      { initialAttributePeer: office.address, content: { value: { value: "P-17" } } },
    ]);

  // What the person does of their own accord.
  await phone.changeDetail(detail("Surname").id, value("Surname", "King"));
  await expect
    .poll(() => attributeAtOffice(detail("Surname").id))
    .toMatchObject({ content: { value: { value: "King" } } });
  for (const { id } of phone.getSnapshot().consents) await phone.withdrawConsent(id);
  const consent = held.find(({ content }) => content.key === "Consent");
  await expect
    .poll(() => attributeAtOffice(consent.id))
    .toMatchObject({ deletionInfo: { deletionStatus: "DeletedByEmitter" } });
  await phone.sendMail({
    contact: office.address,
    subject: "Grüße",
    body: "Danke",
    attachments: [sent],
  });
  await phone.askForDeletion(office.address, [detail("BirthDate").id]);
  await office.sync();
  expect(await office.messages()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({
        content: expect.objectContaining({ subject: "Grüße" }),
        attachments: [photoId],
      }),
      expect.objectContaining({
        content: expect.objectContaining({
          value: expect.objectContaining({ type: "ConsentWithdrawal", position: 2 }),
        }),
      }),
    ]),
  );
  await expect
    .poll(() => office.incomingRequests())
    .toMatchObject([{ status: "ManualDecisionRequired" }]);
  await office.accept({
    requestId: (await office.incomingRequests())[0].id,
    items: [{ ...yes, deletionDate }],
  });
  await expect
    .poll(() => phone.sync().then(() => detail("BirthDate").holders))
    .toMatchObject([{ deletion: { status: "promised" } }]);

  // The wallet keeps its own promise to delete when the day has come.
  const clock = vi.spyOn(Date, "now").mockReturnValue(Date.parse(deletionDate));
  await phone.sync();
  clock.mockRestore();
  await expect
    .poll(() => office.sync().then(() => office.forwardings({ attributeId: name.id })))
    .toMatchObject([{ deletionInfo: { deletionStatus: "DeletedByRecipient" } }]);

  await phone.endContact(office.address);
  await office.sync();
  expect(await office.relationships()).toMatchObject([
    { id: relationshipId, status: "DeletionProposed" },
  ]);
  expect([...office.complaints, ...other.complaints]).toEqual([]);
});
