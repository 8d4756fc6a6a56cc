import { ConnectorClient } from "@nmshd/connector-sdk";
import { beforeAll, expect, test } from "vitest";
import { nextYear, useConnectors } from "./support";

// The official SDK of version 6, unmodified. Reading `result` throws unless the status was the exact one.
const connectors = useConnectors(["org", "person"], { env: { PAIRLINE_V2_SYNC_STATUS: "204" } });

let org, person, relationshipId;
beforeAll(() => {
  const clientOf = ({ url, apiKey }) => ConnectorClient.create({ baseUrl: url, apiKey });
  [org, person] = [clientOf(connectors.org), clientOf(connectors.person)];
});

const ok = async (call) => (await call).result;
const ids = async (call) => (await ok(call)).map(({ id }) => id);
const isPng = (bytes) => Buffer.from(bytes).subarray(1, 4).toString() === "PNG";
const nameOf = (value) => ({ value: { "@type": "GivenName", value } });

test("the account and Monitoring answer", async () => {
  expect((await ok(org.account.getIdentityInfo())).address).toBe(connectors.org.address);
  await ok(org.account.sync());
  expect((await ok(org.account.getSyncInfo())).lastSyncRun.completedAt).toMatch(/^20/);
  expect((await org.monitoring.getHealth()).isHealthy).toBe(true);
  expect((await org.monitoring.getSupport()).version).toEqual(await org.monitoring.getVersion());
  expect((await org.monitoring.getRequests()).requestCount).toBeGreaterThan(3);
});

test("a template's Request is accepted, and its Relationship becomes active", async () => {
  const query = { "@type": "IdentityAttributeQuery", valueType: "GivenName" };
  const items = [
    { "@type": "ReadAttributeRequestItem", mustBeAccepted: true, title: "Your name", query },
  ];
  const content = { "@type": "RelationshipTemplateContent", onNewRelationship: { items } };
  const templates = org.relationshipTemplates;
  const { id } = await ok(
    templates.createOwnRelationshipTemplate({ content, expiresAt: nextYear }),
  );
  expect(await ids(templates.getOwnRelationshipTemplates({ expiresAt: ">2020" }))).toEqual([id]);
  expect(isPng(await ok(templates.getQrCodeForOwnRelationshipTemplate(id)))).toBe(true);
  expect(isPng(await ok(templates.createTokenQrCodeForOwnRelationshipTemplate(id)))).toBe(true);

  const { truncatedReference } = await ok(templates.createTokenForOwnRelationshipTemplate(id));
  await ok(
    person.relationshipTemplates.loadPeerRelationshipTemplate({ reference: truncatedReference }),
  );
  const [request] = await ok(person.incomingRequests.getRequests({ source: { reference: id } }));
  expect(request.content.items).toEqual(items);

  const name = await ok(
    person.attributes.createRepositoryAttribute({ content: nameOf("Augusta") }),
  );
  const decision = { items: [{ accept: true, existingAttributeId: name.id }] };
  expect((await ok(person.incomingRequests.canAccept(request.id, decision))).isSuccess).toBe(true);
  expect((await ok(person.incomingRequests.accept(request.id, decision))).status).toBe("Decided");

  await ok(org.account.sync());
  [relationshipId] = await ids(
    org.relationships.getRelationships({ templateId: id, status: ["Pending", "Active"] }),
  );
  expect(await ok(org.relationships.acceptRelationship(relationshipId))).toMatchObject({
    status: "Active",
    template: { id },
  });
  await ok(person.account.sync());
  expect(await ids(org.relationships.getAttributesForRelationship(relationshipId))).toEqual([
    name.id,
  ]);
});

test("a Request by Message is rejected", async () => {
  const peer = connectors.person.address;
  const items = [
    { "@type": "FreeTextRequestItem", mustBeAccepted: false, freeText: "Any remarks?" },
  ];
  expect((await ok(org.outgoingRequests.canCreateRequest({ content: { items } }))).isSuccess).toBe(
    true,
  );
  const { id, content } = await ok(
    org.outgoingRequests.createRequest({ peer, content: { items } }),
  );
  await ok(org.messages.sendMessage({ recipients: [peer], content }));

  await ok(person.account.sync());
  await ok(person.incomingRequests.reject(id, { items: [{ accept: false, message: "None." }] }));
  await ok(org.account.sync());
  expect(
    await ids(org.outgoingRequests.getRequests({ response: { content: { result: "Rejected" } } })),
  ).toEqual([id]);
  expect((await org.outgoingRequests.getRequest("REQ00000000000000000")).error.code).toBe(
    "error.runtime.recordNotFound",
  );
});

test("an Attribute is succeeded, its peer is told, and it is deleted on both sides", async () => {
  const [first] = await ids(person.attributes.getOwnRepositoryAttributes({}));
  const [toOrg, fromPerson] = [
    { peer: connectors.org.address },
    { peer: connectors.person.address },
  ];
  const { successor } = await ok(
    person.attributes.succeedAttribute(first, { successorContent: nameOf("Ada") }),
  );
  const told = await ok(
    person.attributes.notifyPeerAboutRepositoryAttributeSuccession(successor.id, toOrg),
  );
  expect(told).toMatchObject({
    predecessor: { id: first, shareInfo: toOrg },
    successor: { shareInfo: { ...toOrg, notificationReference: told.notificationId } },
  });
  expect(await ids(person.attributes.getVersionsOfAttribute(first))).toEqual([successor.id, first]);
  expect(
    await ids(person.attributes.getSharedVersionsOfAttribute(first, { peers: [toOrg.peer] })),
  ).toEqual([successor.id]);
  expect(await ids(person.attributes.getOwnSharedIdentityAttributes(toOrg))).toEqual([
    successor.id,
  ]);
  expect(
    await ids(
      person.attributes.executeIdentityAttributeQuery({ query: { valueType: "GivenName" } }),
    ),
  ).toContain(successor.id);

  await ok(org.account.sync());
  expect(await ids(org.attributes.getPeerSharedIdentityAttributes(fromPerson))).toEqual([
    successor.id,
  ]);
  expect(await ids(org.attributes.getValidAttributes({ shareInfo: fromPerson }))).toEqual([
    first,
    successor.id,
  ]);
  expect(
    (await ok(org.attributes.deletePeerSharedAttributeAndNotifyOwner(successor.id))).notificationId,
  ).toMatch(/^NOT/);

  await ok(person.account.sync());
  await ok(person.attributes.deleteRepositoryAttribute(successor.id));
  for (const side of [org, person]) expect(await ok(side.attributes.getAttributes({}))).toEqual([]);
});

test("a File is uploaded, loaded by reference, and attached to a Mail", async () => {
  const file = Buffer.from("Grüße aus dem Rathaus");
  const uploaded = await ok(
    org.files.uploadOwnFile({ file, filename: "Gruß.txt", title: "Greeting", expiresAt: nextYear }),
  );
  expect(uploaded).toMatchObject({
    filename: "Gruß.txt",
    mimetype: "text/plain",
    filesize: file.length,
  });
  expect(isPng(await ok(org.files.getQrCodeForFile(uploaded.id)))).toBe(true);
  await ok(person.files.loadPeerFile({ reference: uploaded.truncatedReference }));
  expect(await ids(person.files.getPeerFiles({ title: "Greeting" }))).toEqual([uploaded.id]);
  expect(Buffer.from(await ok(person.files.downloadFile(uploaded.id)))).toEqual(file);

  const recipients = [connectors.person.address];
  const content = {
    "@type": "Mail",
    to: recipients,
    subject: "Hello",
    body: "See the attachment.",
  };
  const { id } = await ok(
    org.messages.sendMessage({ recipients, content, attachments: [uploaded.id] }),
  );
  await ok(person.account.sync());
  expect(
    await ids(
      person.messages.getMessages({ contentType: "Mail", participant: connectors.org.address }),
    ),
  ).toEqual([id]);
  expect((await ok(person.messages.getMessage(id))).attachments).toMatchObject([
    { truncatedReference: uploaded.truncatedReference },
  ]);
  expect(Buffer.from(await ok(person.messages.downloadAttachment(id, uploaded.id)))).toEqual(file);
});

test("Tokens, Challenges and IdentityMetadata work", async () => {
  const token = await ok(org.tokens.createOwnToken({ content: { seat: 14 }, expiresAt: nextYear }));
  expect(
    (await ok(person.tokens.loadPeerToken({ reference: token.truncatedReference }))).content,
  ).toEqual({ seat: 14 });
  expect(await ids(person.tokens.getPeerTokens({ createdBy: connectors.org.address }))).toEqual([
    token.id,
  ]);

  const { challengeString, signature } = await ok(
    person.challenges.createChallenge({ challengeType: "Identity" }),
  );
  expect(await ok(org.challenges.validateChallenge({ challengeString, signature }))).toMatchObject({
    isValid: true,
    correspondingRelationship: { id: relationshipId, template: { isOwn: true } },
  });

  const reference = connectors.person.address;
  await ok(org.identityMetadata.upsertIdentityMetadata({ reference, value: "regular" }));
  expect((await ok(org.identityMetadata.getIdentityMetadata(reference))).value).toBe("regular");
  await ok(org.identityMetadata.deleteIdentityMetadata(reference));
});

test("the Relationship is terminated and decomposed", async () => {
  expect((await ok(org.relationships.terminateRelationship(relationshipId))).status).toBe(
    "Terminated",
  );
  await ok(org.relationships.decomposeRelationship(relationshipId));
  await ok(person.account.sync());
  expect((await ok(person.relationships.getRelationship(relationshipId))).status).toBe(
    "DeletionProposed",
  );
});
