import { afterAll, beforeAll, expect, test } from "vitest";
import { eventNames, publish } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { MAX_FILE_BYTES } from "@/protocol/crypto/file";
import { sync } from "../sync/sync";
import { createFileToken } from "../tokens/create";
import { downloadFile, getFile } from "./get";
import { loadFile } from "./load";
import { claimFile, regenerateOwnershipToken } from "./ownership";
import { uploadFile } from "./upload";

let world;
let owner;
let other;
beforeAll(async () => {
  world = await createWorld();
  [owner, other] = [await world.person(), await world.person()];
});
afterAll(() => world.close());

const content = Buffer.from([0, 255, 10, 13]);
const upload = (more) =>
  uploadFile(owner, {
    filename: "scan.bin",
    mimetype: "application/octet-stream",
    content,
    ...more,
  });

async function loaded() {
  const file = await upload();
  await loadFile(other, { reference: file.reference.truncated });
  return file;
}

test("a File is loaded through a Token and downloaded byte for byte", async () => {
  const file = await upload({ title: "Scan", tags: ["x:scan"] });
  const token = await createFileToken(owner, file.id, { passwordProtection: { password: "open" } });

  const seen = await loadFile(other, { reference: token.reference.url, password: "open" });

  expect(seen).toEqual({ ...file, isOwn: false, ownershipToken: undefined });
  expect((await downloadFile(other, file.id)).content).toEqual(content);
});

test("a File that is too large, or has a bad tag, is refused with the limit or the tag", async () => {
  await expect(upload({ content: Buffer.alloc(MAX_FILE_BYTES + 1) })).rejects.toMatchObject({
    status: 413,
    message: expect.stringContaining("10 MiB"),
  });
  await expect(upload({ tags: ["x:fine", "plain"] })).rejects.toMatchObject({ path: ["tags", 1] });
});

test("a template's reference is not taken for a File's", async () => {
  const { reference } = await publish(owner);
  await expect(loadFile(other, { reference: reference.url })).rejects.toMatchObject({
    code: "error.runtime.validation.invalidPropertyValue",
  });
});

test("claiming a File moves it, and its former owner hears of it", async () => {
  const file = await loaded();

  const claimed = await claimFile(other, file.id, file.ownershipToken);
  await sync(owner);

  expect(claimed).toMatchObject({ isOwn: true, owner: other.identity.address });
  expect(await getFile(owner, file.id)).toMatchObject({
    isOwn: false,
    owner: other.identity.address,
    ownershipToken: undefined,
  });
  expect(await eventNames(owner, file.id)).toEqual(["fileOwnershipClaimed"]);
  await expect(regenerateOwnershipToken(owner, file.id)).rejects.toMatchObject({
    code: "error.runtime.files.notOwnedByYou",
  });
});

test("a wrong ownership token locks the File until its owner generates a new one", async () => {
  const file = await loaded();
  await expect(claimFile(other, file.id, "x".repeat(20))).rejects.toMatchObject({ status: 403 });
  await sync(owner);
  expect(await getFile(owner, file.id)).toMatchObject({ ownershipIsLocked: true });

  const { ownershipToken, ownershipIsLocked } = await regenerateOwnershipToken(owner, file.id);

  expect(ownershipIsLocked).toBeUndefined();
  expect(await claimFile(other, file.id, ownershipToken)).toMatchObject({ isOwn: true });
});
