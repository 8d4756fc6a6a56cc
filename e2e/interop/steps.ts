import { expect } from "vitest";

export const inDays = (days) => new Date(Date.now() + days * 86_400_000).toISOString();

export const item = (type, fields) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted: true,
  ...fields,
});
export const value = (type, text) => ({ "@type": type, value: text });
export const identityQuery = (valueType, tags) => ({
  "@type": "IdentityAttributeQuery",
  valueType,
  tags,
});
export const identityAttribute = (owner, content, tags) => ({
  "@type": "IdentityAttribute",
  owner,
  value: content,
  tags,
});

export function relationshipAttribute(owner, key, text) {
  const content = { "@type": "ProprietaryString", title: key, value: text };
  return {
    "@type": "RelationshipAttribute",
    owner,
    key,
    value: content,
    confidentiality: "public",
    isTechnical: false,
  };
}

/** Delivers all that `from` owes to `to`. */
export async function deliver(from, to) {
  await from.sync();
  await to.sync();
}

export async function relationshipOf(party, id) {
  return (await party.relationships()).find((relationship) => relationship.id === id);
}

/** Makes a Pending Relationship without a Request, and gives its id. */
export async function apply(person, organisation) {
  const content = { "@type": "ArbitraryRelationshipTemplateContent", value: { hello: "there" } };
  const { reference } = await organisation.createTemplate({ content, expiresAt: inDays(1) });
  const template = await person.loadTemplate({ reference: reference.url });
  const creationContent = { "@type": "ArbitraryRelationshipCreationContent", value: [1, "two"] };
  const { id } = await person.createRelationship({ templateId: template.id, creationContent });
  await organisation.sync();
  expect(await relationshipOf(organisation, id)).toMatchObject({
    status: "Pending",
    creationContent,
  });
  return id;
}

export async function connect(person, organisation) {
  const relationshipId = await apply(person, organisation);
  await organisation.acceptRelationship({ relationshipId });
  await person.sync();
  return relationshipId;
}

/** Sends a Request by Message, decides it, and gives the items of the Response that both sides hold. */
export async function roundTrip(asker, answerer, items, decisions, verdict = "accept") {
  const { id, content } = await asker.createRequest({ peer: answerer.address, content: { items } });
  await asker.sendMessage({ recipients: [answerer.address], content });
  await deliver(asker, answerer);
  expect(comparable((await answerer.incomingRequest({ id })).content)).toEqual(comparable(content));
  await answerer[verdict]({ requestId: id, items: decisions });
  await deliver(answerer, asker);

  const [outgoing, incoming] = [
    await asker.outgoingRequest({ id }),
    await answerer.incomingRequest({ id }),
  ];
  expect([outgoing.status, incoming.status]).toEqual(["Completed", "Completed"]);
  expect(comparable(incoming.response.content)).toEqual(comparable(outgoing.response.content));
  return outgoing.response.content.items;
}

/**
 * Without what only Pairline writes: the name that `thirdPartyAddress` has from 7.0.3 on, and the
 * `@type` of an IdentityAttribute where no other type could stand.
 */
function comparable(content) {
  const isExtra = (name, field) => name === "initialAttributePeer" || field === "IdentityAttribute";
  return JSON.parse(
    JSON.stringify(content, (name, field) => (isExtra(name, field) ? undefined : field)),
  );
}

/** What `party` received from `peer`, and what it gave to `peer`. */
async function sharedAttributes(party, peer) {
  const shared = [];
  for (const { id, content, succeeds, ...attribute } of await party.attributes()) {
    const details = attribute.numberOfForwards ? await party.forwardings({ attributeId: id }) : [];
    const link = [attribute, ...details].find((each) => each.peer === peer.address);
    if (link && !link.deletionInfo?.deletionStatus.startsWith("Deleted")) {
      shared.push({ id, content, succeeds, source: link.sourceReference });
    }
  }
  return shared.sort((a, b) => a.id.localeCompare(b.id));
}

export async function expectSameAttributes(one, other, atLeast = 1) {
  const ofOne = await sharedAttributes(one, other);
  expect(ofOne.length).toBeGreaterThanOrEqual(atLeast);
  expect(await sharedAttributes(other, one)).toEqual(ofOne);
}
