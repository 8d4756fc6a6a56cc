import { afterAll, describe, expect, test } from "vitest";
import {
  activePair,
  OPAQUE,
  pendingPair,
  refusal,
  sendOpaque,
  startBareBackbone,
  takeEvents,
} from "@/server/testing/bare-backbone";
import { generateIdentity } from "@/protocol/crypto/identity";
import { DAY_MS, maxBytes } from "./limits";

const backbone = await startBareBackbone({ recipientsPerMessage: 2, unfetchedMessages: 3 });
afterAll(() => backbone.close());

const types = async (party) => (await takeEvents(party)).map(({ type }) => type);

describe("a Relationship", () => {
  test("is decided by the templator, revoked by the requestor, and hidden from others", async () => {
    const { templator, requestor, id } = await pendingPair(backbone);
    const stranger = await backbone.register();
    expect(await refusal(requestor.changeRelationship(id, "Accept"))).toBe(
      "relationship.cannotAcceptOrRejectRelationshipAddressedToSomeoneElse",
    );
    expect(await refusal(templator.changeRelationship(id, "Revoke"))).toBe(
      "relationship.cannotRevokeRelationshipNotCreatedByYourself",
    );
    expect(await refusal(stranger.changeRelationship(id, "Accept"))).toBe("recordNotFound");
    expect(await refusal(stranger.getRelationship(id))).toBe("recordNotFound");
    expect(await stranger.getRelationships([id])).toEqual([]);

    await templator.changeRelationship(id, "Accept", "cmVzcG9uc2U");
    expect(await takeEvents(requestor)).toEqual([
      { type: "RelationshipStatusChanged", relationshipId: id },
    ]);
    expect(await takeEvents(templator)).toEqual([]);
    expect(await requestor.getRelationships([id])).toMatchObject([
      {
        status: "Active",
        from: requestor.address,
        to: templator.address,
        creationContent: OPAQUE,
        creationResponseContent: "cmVzcG9uc2U",
      },
    ]);
  });

  test("that was revoked cannot be accepted, but may be asked for again", async () => {
    const { templator, requestor, id, creation } = await pendingPair(backbone);
    expect(await refusal(requestor.createRelationship(creation))).toBe(
      "relationship.relationshipToTargetAlreadyExists",
    );
    expect(await templator.canCreateRelationship(requestor.address)).toMatchObject({
      canCreate: false,
    });

    await requestor.changeRelationship(id, "Revoke");
    expect(await refusal(templator.changeRelationship(id, "Accept"))).toBe(
      "relationship.relationshipIsNotInCorrectStatus",
    );
    expect(await requestor.createRelationship(creation)).toMatchObject({ status: "Pending" });
  });

  test("needs another Identity's template that was fetched and has not expired", async () => {
    const [templator, requestor] = [await backbone.register(), await backbone.register()];
    const { id } = await templator.createTemplate({
      content: OPAQUE,
      expiresAt: backbone.in(1000),
    });
    const creation = { relationshipTemplateId: id, creationContent: OPAQUE };
    expect(await refusal(templator.createRelationship(creation))).toBe(
      "relationship.cannotCreateRelationshipWithYourself",
    );
    expect(await refusal(requestor.createRelationship(creation))).toBe(
      "relationship.relationshipTemplateNotAllocated",
    );
    await requestor.getTemplate(id);
    backbone.advance(1000);
    expect(await refusal(requestor.createRelationship(creation))).toBe("recordNotFound");
    await expect(
      requestor.canCreateRelationship(generateIdentity("localhost").address),
    ).rejects.toThrow("Identity not found.");
  });

  test("is reactivated only by the side that was asked", async () => {
    const { templator, requestor, id } = await activePair(backbone);
    const attempt = (party, action) => refusal(party.changeRelationship(id, action));
    await requestor.changeRelationship(id, "Terminate");
    expect(await attempt(templator, "Reactivate/Accept")).toBe(
      "relationship.noAcceptableRelationshipReactivationRequestExists",
    );

    await requestor.changeRelationship(id, "Reactivate");
    expect(await attempt(templator, "Reactivate")).toBe(
      "relationship.cannotRequestReactivationWhenThereIsAnOpenReactivationRequest",
    );
    expect(await attempt(requestor, "Reactivate/Accept")).toBe(
      "relationship.noAcceptableRelationshipReactivationRequestExists",
    );
    expect(await attempt(requestor, "Reactivate/Reject")).toBe(
      "relationship.noRejectableReactivationRequestExists",
    );
    expect(await attempt(templator, "Reactivate/Revoke")).toBe(
      "relationship.noRevocableReactivationRequestExists",
    );

    const { status, auditLog } = await templator.changeRelationship(id, "Reactivate/Accept");
    expect(status).toBe("Active");
    expect(new Set(auditLog.map(({ createdAt }) => createdAt)).size).toBe(5);
    expect(await types(templator)).toEqual([
      "RelationshipStatusChanged",
      "RelationshipReactivationRequested",
    ]);
    expect(await types(requestor)).toEqual(["RelationshipReactivationCompleted"]);
  });

  test("is decomposed once by each side, which erases its ciphertext", async () => {
    const { templator, requestor, id, creation } = await activePair(backbone);
    const message = await sendOpaque(templator, requestor);
    expect(await refusal(requestor.changeRelationship(id, "Decompose"))).toBe(
      "relationship.relationshipIsNotInCorrectStatus",
    );
    await requestor.changeRelationship(id, "Terminate");
    expect(await requestor.changeRelationship(id, "Decompose")).toMatchObject({
      status: "DeletionProposed",
    });
    expect(await takeEvents(requestor)).toEqual([]);
    expect(await refusal(requestor.getRelationship(id))).toBe(
      "relationship.relationshipAlreadyDecomposed",
    );
    expect(await refusal(requestor.changeRelationship(id, "Decompose"))).toBe(
      "relationship.relationshipAlreadyDecomposed",
    );
    expect(await refusal(requestor.createRelationship(creation))).toBe(
      "relationship.relationshipToTargetAlreadyExists",
    );
    expect(await refusal(sendOpaque(templator, requestor))).toBe(
      "message.relationshipToRecipientNotActive",
    );

    expect(await templator.changeRelationship(id, "Decompose")).toMatchObject({
      status: "ReadyForDeletion",
    });
    expect(await takeEvents(requestor)).toEqual([]);
    expect(await refusal(templator.getMessage(message.id))).toBe("recordNotFound");
    expect(
      JSON.stringify(
        await backbone.database.read.backboneRelationship.findFirst({ where: { id } }),
      ),
    ).not.toContain(OPAQUE);
    expect(await requestor.createRelationship(creation)).toMatchObject({ status: "Pending" });
  });
});

describe("a Message", () => {
  test("counts as received from its recipient's first fetch, and is hidden from others", async () => {
    const { templator, requestor } = await activePair(backbone);
    const stranger = await backbone.register();
    const { id } = await sendOpaque(templator, requestor);
    expect(await takeEvents(requestor)).toEqual([{ type: "MessageReceived", id }]);
    expect((await templator.getMessage(id)).recipients[0].receivedAt).toBeUndefined();

    const fetchedAt = backbone.in(0);
    await requestor.getMessage(id);
    backbone.advance(1000);
    await requestor.getMessage(id);
    expect((await templator.getMessage(id)).recipients[0].receivedAt).toBe(fetchedAt);
    expect(await refusal(stranger.getMessage(id))).toBe("recordNotFound");
    expect(await refusal(sendOpaque(stranger, requestor))).toBe(
      "message.noRelationshipToRecipientExists",
    );
  });

  test("shows each recipient only its own entry", async () => {
    const { templator, requestor, creation } = await activePair(backbone);
    const second = await backbone.register();
    await second.getTemplate(creation.relationshipTemplateId);
    await second.createRelationship(creation);
    const { id } = await sendOpaque(templator, requestor, second);
    expect((await templator.getMessage(id)).recipients).toHaveLength(2);
    expect((await second.getMessage(id)).recipients).toMatchObject([{ address: second.address }]);
    expect(await refusal(sendOpaque(templator, second, second))).toBe("invalidPropertyValue");
    await expect(
      sendOpaque(templator, requestor, second, await backbone.register()),
    ).rejects.toThrow("at most 2");
  });

  test("waits while too many are unfetched", async () => {
    const { templator, requestor } = await activePair(backbone);
    const [first] = await Promise.all([1, 2, 3].map(() => sendOpaque(templator, requestor)));
    await expect(sendOpaque(templator, requestor)).rejects.toMatchObject({
      code: "error.platform.validation.message.maxNumberOfUnreceivedMessagesReached",
      outcome: "notApplied",
    });
    await requestor.getMessages([first.id]);
    expect(await sendOpaque(templator, requestor)).toHaveProperty("id");
  });

  test("is held back while the Relationship is Terminated", async () => {
    const { templator, requestor, id } = await activePair(backbone);
    await templator.changeRelationship(id, "Terminate");
    await sendOpaque(templator, requestor);
    await templator.changeRelationship(id, "Reactivate");
    expect(await types(requestor)).not.toContain("MessageReceived");
    await requestor.changeRelationship(id, "Reactivate/Accept");
    expect(await types(requestor)).toEqual(["MessageReceived"]);
  });

  test("that was held back is dropped when the Relationship is rejected", async () => {
    const { templator, requestor, id } = await pendingPair(backbone);
    await sendOpaque(requestor, templator);
    await templator.changeRelationship(id, "Reject");
    expect(
      await backbone.database.read.backboneEvent.count({ where: { owner: templator.address } }),
    ).toBe(0);
  });

  test("can be found again among all sent and received ones, newest first", async () => {
    const { templator, requestor } = await activePair(backbone);
    const sent = [];
    for (let round = 0; round < 23; round++) {
      const [from, to] = round % 2 ? [templator, requestor] : [requestor, templator];
      sent.unshift((await sendOpaque(from, to)).id);
      await to.getMessage(sent[0]);
    }
    const listed = [];
    for await (const { id } of templator.messagesNewestFirst()) listed.push(id);
    expect(listed).toEqual(sent);
  });
});

test("Messages that are too large for one list are refused together, and read one by one", async () => {
  const { templator, requestor } = await activePair(backbone);
  const ids = [
    (await sendOpaque(templator, requestor)).id,
    (await sendOpaque(templator, requestor)).id,
  ];
  // Only their recorded size grows, which spares the test 64 MiB of traffic.
  const grow = { where: { id: { in: ids } }, data: { size: maxBytes.list } };
  await backbone.database.transaction((db) => db.backboneMessage.updateMany(grow), "backbone");

  await expect(requestor.getMessages(ids)).rejects.toMatchObject({ outcome: "refused" });
  const listed = [];
  for await (const { id } of requestor.messagesNewestFirst()) listed.unshift(id);
  expect(listed).toEqual(ids);
});

test("a Notification needs a Relationship and a known code", async () => {
  const { templator, requestor } = await activePair(backbone);
  const notify = (from, code) =>
    refusal(from.sendNotification({ recipients: [requestor.address], code }));
  expect(await notify(templator, "NewMessage")).toBe("no refusal");
  expect(await notify(templator, "Other")).toBe("notification.codeDoesNotExist");
  expect(await notify(await backbone.register(), "NewMessage")).toBe(
    "notification.noRelationshipToOneOrMoreRecipientsExists",
  );
});

describe("an Identity's deletion", () => {
  test("is announced to peers, blocks new Relationships, and can be cancelled", async () => {
    const { templator, requestor, id } = await activePair(backbone);
    const process = await requestor.startIdentityDeletion();
    expect(await takeEvents(templator)).toEqual([
      { type: "PeerToBeDeleted", relationshipId: id, deletionDate: backbone.in(14 * DAY_MS) },
    ]);
    expect((await templator.canCreateRelationship(requestor.address)).code).toMatch(
      /peerIsToBeDeleted$/,
    );
    expect(await refusal(requestor.startIdentityDeletion())).toBe(
      "device.onlyOneActiveDeletionProcessAllowed",
    );
    expect(await refusal(requestor.startSyncRun())).toBe(
      "syncRun.cannotStartSyncRunWhileIdentityIsToBeDeleted",
    );
    expect(await refusal(templator.cancelIdentityDeletion(process.id))).toBe("recordNotFound");

    await requestor.cancelIdentityDeletion(process.id);
    expect(await requestor.getIdentityDeletion(process.id)).toMatchObject({ status: "Cancelled" });
    expect(await types(templator)).toEqual(["PeerDeletionCancelled"]);
  });

  test("leaves, after its grace period, only a nameless Relationship for the peer to decompose", async () => {
    const { templator, requestor, id, creation } = await activePair(backbone);
    await templator.startIdentityDeletion(1);
    await takeEvents(requestor);
    backbone.advance(DAY_MS);

    await expect.poll(() => types(requestor)).toEqual(["PeerDeleted", "RelationshipStatusChanged"]);
    const relationship = await requestor.getRelationship(id);
    expect(relationship.auditLog.at(-1)).toMatchObject({
      reason: "DecompositionDueToIdentityDeletion",
      newStatus: "DeletionProposed",
    });
    expect(JSON.stringify(relationship)).not.toContain(templator.address);
    expect(await refusal(requestor.getTemplate(creation.relationshipTemplateId))).toBe(
      "recordNotFound",
    );
    expect(await refusal(templator.checkLogin())).toBe("error.transport.request.noAuthGrant");
    expect(await requestor.changeRelationship(id, "Decompose")).toMatchObject({
      status: "ReadyForDeletion",
    });
  });
});

test("an Identity's list of Relationships holds each until it has decomposed it", async () => {
  const { templator, requestor, id } = await activePair(backbone);
  const lists = () =>
    Promise.all([templator, requestor].map((party) => party.listRelationshipIds()));
  expect(await lists()).toEqual([[id], [id]]);
  await templator.changeRelationship(id, "Terminate");
  await templator.changeRelationship(id, "Decompose");
  expect(await lists()).toEqual([[], [id]]);
  await requestor.changeRelationship(id, "Decompose");
  expect(await lists()).toEqual([[], []]);
});
