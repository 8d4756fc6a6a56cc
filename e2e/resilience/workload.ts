import assert from "node:assert/strict";
import type { Party } from "../support/party";
import { retry, retryChange, until } from "./retry";

const read = (valueType: string) => ({
  "@type": "ReadAttributeRequestItem",
  mustBeAccepted: true,
  query: { "@type": "IdentityAttributeQuery", valueType },
});

const answer = (owner: Party, type: string, value: string) => ({
  accept: true,
  newAttribute: {
    "@type": "IdentityAttribute",
    owner: owner.address,
    value: { "@type": type, value },
  },
});

async function hasStatus(party: Party, id: string, status: string) {
  await until(`${id} to be ${status} at ${party.address}`, async () =>
    (await party.relationships({ query: { status } })).some(
      (relationship) => relationship.id === id,
    ),
  );
}

/** From a new template to an Active Relationship, whose id it gives. */
export async function onboard(organisation: Party, person: Party, name: string): Promise<string> {
  const content = {
    "@type": "RelationshipTemplateContent",
    onNewRelationship: { items: [read("GivenName")] },
  };
  const expiresAt = new Date(Date.now() + 86_400_000).toISOString();
  const template = await retry("a template", (key) =>
    organisation.createTemplate({ content, expiresAt }, key),
  );
  await retry("the template to load", () =>
    person.loadTemplate({ reference: template.reference.url }),
  );

  const requests = await retry("the template's Request", () =>
    person.incomingRequests({ query: { "source.reference": template.id } }),
  );
  assert.equal(requests.length, 1, "one Request for one template");
  const items = [answer(person, "GivenName", name)];
  await retryChange("the answer to the template", () =>
    person.accept({ requestId: requests[0].id, items }),
  );

  const { id } = await until("the Relationship to arrive", async () =>
    (await organisation.relationships({ query: { templateId: template.id } })).at(0),
  );
  await retryChange(`the acceptance of ${id}`, () =>
    organisation.acceptRelationship({ relationshipId: id }),
  );
  await Promise.all([organisation, person].map((party) => hasStatus(party, id, "Active")));
  return id;
}

/** Asks for one new Attribute by Message, and gives the Request's id once both sides completed it. */
export async function roundTrip(asker: Party, answerer: Party, value: string): Promise<string> {
  const draft = { peer: answerer.address, content: { items: [read("Pseudonym")] } };
  const { id, content } = await retry("a Request", (key) => asker.createRequest(draft, key));
  await retry(`the sending of ${id}`, (key) =>
    asker.sendMessage({ recipients: [answerer.address], content }, key),
  );

  await until(`${id} to arrive`, async () =>
    (await answerer.incomingRequests({ query: { id } })).at(0),
  );
  const items = [answer(answerer, "Pseudonym", value)];
  await retryChange(`the answer to ${id}`, () => answerer.accept({ requestId: id, items }));
  await until(`${id} to complete`, async () => {
    const sides = [await asker.outgoingRequest({ id }), await answerer.incomingRequest({ id })];
    return sides.every(({ status }) => status === "Completed");
  });
  return id;
}

/** Every Request and every Response travelled once, and both sides hold the same Attributes. */
export async function checkAgreement(
  one: Party,
  other: Party,
  requestIds: string[],
  values: string[],
) {
  for (const [party, peer] of [
    [one, other],
    [other, one],
  ]) {
    const list = (operation, query) => retry(`the ${operation}`, () => party[operation]({ query }));
    const messages = await list("messages", { participant: peer.address });
    assert.deepEqual(
      messages.map(({ content }) => content.id ?? content.requestId).sort(),
      [...requestIds, ...requestIds].sort(),
    );
    assert.equal((await list("relationships", { peer: peer.address })).length, 1);

    const received = await list("attributes", { peer: peer.address });
    for (const { id, content } of received) {
      assert.deepEqual((await retry(id, () => peer.attribute({ id }))).content, content);
    }
    const given = await list("attributes", { "@type": "OwnIdentityAttribute" });
    const shared = [...received, ...given].map(({ content }) => content.value.value);
    assert.deepEqual(shared.filter((value) => values.includes(value)).sort(), values.toSorted());
  }
}

/** Terminates and decomposes, so that the two can meet again. */
export async function part(one: Party, other: Party, relationshipId: string): Promise<void> {
  await retryChange("the termination", () => one.terminate({ relationshipId }));
  await hasStatus(other, relationshipId, "Terminated");
  for (const party of [one, other]) {
    await retryChange("the decomposition", () => party.decompose({ relationshipId }));
    await until(
      `${relationshipId} to be erased`,
      async () => (await party.relationships()).length === 0,
    );
  }
}
