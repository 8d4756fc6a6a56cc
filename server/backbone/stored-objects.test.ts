import { afterAll, describe, expect, test } from "vitest";
import { OPAQUE, refusal, startBareBackbone, takeEvents } from "@/server/testing/bare-backbone";
import { sealFile } from "@/protocol/crypto/file";
import { DAY_MS } from "./limits";

const backbone = await startBareBackbone({ bytesPerIdentity: 20_000 });
afterAll(() => backbone.close());

const three = () => Promise.all([1, 2, 3].map(() => backbone.register()));
const password = Buffer.alloc(32, 0xfb).toString("base64");

describe.each(["Template", "Token"])("a %s", (kind) => {
  const create = async (party, options) =>
    (await party[`create${kind}`]({ content: OPAQUE, expiresAt: backbone.in(DAY_MS), ...options }))
      .id;
  const get = (party, id, given) => refusal(party[`get${kind}`](id, given));

  test("needs its password once, and never from its creator", async () => {
    const [creator, reader] = await three();
    const id = await create(creator, { password });
    expect(await get(creator, id)).toBe("no refusal");
    expect(await get(reader, id)).toBe("recordNotFound");
    expect(await get(reader, id, OPAQUE)).toBe("recordNotFound");
    expect(await reader[`get${kind}`](id, password)).toMatchObject({
      content: OPAQUE,
      createdBy: creator.address,
    });
    expect(await get(reader, id)).toBe("no refusal");
  });

  test("for one Identity does not exist for others", async () => {
    const [creator, reader, stranger] = await three();
    const id = await create(creator, { forIdentity: reader.address });
    expect(await get(stranger, id)).toBe("recordNotFound");
    expect(await get(reader, id)).toBe("no refusal");
  });

  test("must expire in the future, and is gone for new readers then", async () => {
    const [creator, reader] = await three();
    await expect(create(creator, { expiresAt: backbone.in(0) })).rejects.toThrow(
      "expiresAt: expected a date in the future",
    );
    const id = await create(creator);
    backbone.advance(DAY_MS);
    expect(await get(reader, id)).toBe("recordNotFound");
  });

  test("counts towards its creator's storage until the creator deletes it", async () => {
    const [creator, stranger] = await three();
    const large = { content: "A".repeat(12_000) };
    const id = await create(creator, large);
    await expect(create(creator, large)).rejects.toMatchObject({
      code: "error.platform.quotaExhausted",
      status: 429,
    });
    expect(await refusal(stranger[`delete${kind}`](id))).toBe("forbidden");
    await creator[`delete${kind}`](id);
    expect(await get(creator, id)).toBe("recordNotFound");
    expect(await refusal(create(creator, large))).toBe("no refusal");
  });

  test("is cleared away 30 days after it expired", async () => {
    const [creator] = await three();
    await create(creator);
    backbone.advance(31 * DAY_MS);
    const { read } = backbone.database;
    await expect
      .poll(() => read[`backbone${kind}`].count({ where: { createdBy: creator.address } }))
      .toBe(0);
    expect(
      await read.backboneIdentity.findFirst({ where: { address: creator.address } }),
    ).toMatchObject({ storedBytes: 0n });
  });
});

test("a template's last allocation goes to one of those who race for it, and its creator hears of it", async () => {
  const [creator, ...readers] = await three();
  const { id } = await creator.createTemplate({ content: OPAQUE, maxNumberOfAllocations: 1 });
  const outcomes = await Promise.all(readers.map((reader) => refusal(reader.getTemplate(id))));
  expect(outcomes.toSorted()).toEqual([
    "no refusal",
    "relationshipTemplate.maxNumberOfAllocationsExhausted",
  ]);
  expect(await readers[outcomes.indexOf("no refusal")].getTemplate(id)).toHaveProperty("content");
  expect(await takeEvents(creator)).toEqual([
    { type: "RelationshipTemplateAllocationsExhausted", relationshipTemplateId: id },
  ]);
});

test("an expired template stays readable only for the parties of a Relationship made from it", async () => {
  const [creator, requestor, reader] = await three();
  const { id } = await creator.createTemplate({ content: OPAQUE, expiresAt: backbone.in(1000) });
  await Promise.all([requestor.getTemplate(id), reader.getTemplate(id)]);
  await requestor.createRelationship({ relationshipTemplateId: id, creationContent: OPAQUE });
  backbone.advance(1000);
  const outcomes = await Promise.all(
    [creator, requestor, reader].map((party) => refusal(party.getTemplate(id))),
  );
  expect(outcomes).toEqual(["no refusal", "no refusal", "recordNotFound"]);
});

test("a hundred wrong passwords lock a Token", async () => {
  const [creator, guesser] = await three();
  const { id } = await creator.createToken({
    content: OPAQUE,
    expiresAt: backbone.in(DAY_MS),
    password,
  });
  const outcomes = await Promise.all(
    Array.from({ length: 99 }, () => refusal(guesser.getToken(id, OPAQUE))),
  );
  expect(new Set(outcomes)).toEqual(new Set(["recordNotFound"]));
  expect(await refusal(guesser.getToken(id, OPAQUE))).toBe("token.tooManyFailedPasswordAttempts");
  expect(await refusal(guesser.getToken(id, password))).toBe("token.tooManyFailedPasswordAttempts");
  expect(await takeEvents(creator)).toEqual([{ type: "TokenLocked" }]);
});

describe("a File", () => {
  async function upload(owner) {
    const { upload } = sealFile(owner.identity, Buffer.from([0, 255, 13, 10]), {
      filename: "a.bin",
      mimetype: "application/octet-stream",
    });
    return { ...upload, ...(await owner.uploadFile(upload, backbone.in(DAY_MS))) };
  }

  test("can be fetched by any Identity until it expires, and deleted by its owner", async () => {
    const [owner, reader] = await three();
    const { id, content, cipherHash, encryptedProperties } = await upload(owner);
    expect(await reader.getFile(id)).toMatchObject({
      owner: owner.address,
      cipherHash,
      encryptedProperties,
    });
    expect(await reader.downloadFile(id)).toEqual(content);
    expect(await refusal(reader.deleteFile(id))).toBe("forbidden");
    backbone.advance(DAY_MS);
    expect(await refusal(reader.getFile(id))).toBe("recordNotFound");
    expect(await refusal(reader.downloadFile(id))).toBe("recordNotFound");
    expect(await refusal(owner.deleteFile(id))).toBe("no refusal");
  });

  test("changes hands with its ownership token, which works once", async () => {
    const [owner, heir] = await three();
    const { id, ownershipToken } = await upload(owner);
    expect(await refusal(owner.claimFile(id, ownershipToken))).toBe(
      "file.cannotClaimOwnershipOfOwnFile",
    );
    expect(await heir.validateOwnershipToken(id, ownershipToken)).toEqual({ isValid: true });
    await heir.claimFile(id, ownershipToken);
    expect(await heir.getFile(id)).toMatchObject({ owner: heir.address, createdBy: owner.address });
    expect(await takeEvents(owner)).toEqual([{ type: "FileOwnershipClaimed", fileId: id }]);
    expect(await refusal(owner.claimFile(id, ownershipToken))).toBe("forbidden");
  });

  test("is locked by a wrong ownership token until its owner renews the token", async () => {
    const [owner, heir] = await three();
    const { id, ownershipToken } = await upload(owner);
    expect(await refusal(heir.claimFile(id, "x".repeat(20)))).toBe("forbidden");
    expect(await refusal(heir.claimFile(id, ownershipToken))).toBe("forbidden");
    expect(await takeEvents(owner)).toEqual([{ type: "FileOwnershipLocked", fileId: id }]);
    expect(await refusal(heir.regenerateOwnershipToken(id))).toBe("forbidden");
    const { newOwnershipToken } = await owner.regenerateOwnershipToken(id);
    expect(await heir.claimFile(id, newOwnershipToken)).toHaveProperty("newOwnershipToken");
  });
});

test("a Challenge names its creator for ten minutes", async () => {
  const [creator, verifier] = await three();
  const { id } = await creator.createChallenge();
  expect(await verifier.getChallenge(id)).toMatchObject({ createdBy: creator.address });
  backbone.advance(10 * 60_000);
  expect(await refusal(verifier.getChallenge(id))).toBe("recordNotFound");
});
