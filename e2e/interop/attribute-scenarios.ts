import { expect, test } from "vitest";
import {
  deliver,
  expectSameAttributes,
  identityAttribute,
  identityQuery,
  item,
  relationshipAttribute,
  roundTrip,
  value,
} from "./steps";

export function attributeScenarios(organisation, person) {
  async function share(type, text) {
    const newAttribute = identityAttribute(person.address, value(type, text));
    const [answer] = await roundTrip(
      organisation,
      person,
      [item("ReadAttribute", { query: identityQuery(type) })],
      [{ accept: true, newAttribute }],
    );
    return answer.attributeId;
  }

  async function create(key) {
    const attribute = relationshipAttribute(organisation.address, key, "old");
    const [answer] = await roundTrip(
      organisation,
      person,
      [item("CreateAttribute", { attribute })],
      [{ accept: true }],
    );
    return answer.attributeId;
  }

  test("an IdentityAttribute's successor reaches the peer by Notification", async () => {
    const predecessorId = await share("Pseudonym", "Owl");
    const { successor } = await person.succeed({
      predecessorId,
      successorContent: { value: value("Pseudonym", "Lark") },
    });
    await person.notifyOfSuccessor({ attributeId: successor.id, peer: organisation.address });
    await deliver(person, organisation);
    expect(await organisation.attribute({ id: successor.id })).toMatchObject({
      succeeds: predecessorId,
      content: successor.content,
    });
    await expectSameAttributes(organisation, person);
  });

  test("a RelationshipAttribute's successor reaches the peer at once", async () => {
    const predecessorId = await create("class");
    const successorContent = { value: relationshipAttribute("", "class", "new").value };
    const { successor } = await organisation.succeedAndNotify({ predecessorId, successorContent });
    await deliver(organisation, person);
    expect(await person.attribute({ id: successor.id })).toMatchObject({
      succeeds: predecessorId,
      content: successorContent,
    });
    await expectSameAttributes(organisation, person);
  });

  test("each side hears when the other deletes a shared Attribute", async () => {
    const [byOwner, byHolder] = [
      await share("MiddleName", "Ann"),
      await share("BirthName", "Smith"),
    ];
    const byPeer = await create("locker");
    await person.deleteAttribute({ attributeId: byOwner });
    await person.deleteAttribute({ attributeId: byPeer });
    await organisation.deleteAttribute({ attributeId: byHolder });
    await deliver(person, organisation);
    await person.sync();

    const marked = (deletionStatus) => ({ deletionInfo: { deletionStatus } });
    expect(await organisation.attribute({ id: byOwner })).toMatchObject(marked("DeletedByEmitter"));
    expect(await organisation.attribute({ id: byPeer })).toMatchObject(
      marked("DeletedByRecipient"),
    );
    expect(await person.forwardings({ attributeId: byHolder })).toMatchObject([
      marked("DeletedByRecipient"),
    ]);
    await expectSameAttributes(organisation, person);
  });
}
