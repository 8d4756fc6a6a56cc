import { afterAll, afterEach, beforeAll, expect, test, vi } from "vitest";
import { disorderEvents } from "@/server/testing/disorder";
import { accept, applyTo, ask, connect, publish, scan } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { backboneFaults } from "./backbone-faults";
import { transact } from "./context";
import { deleteFile } from "./files/delete";
import { getFile } from "./files/get";
import { loadFile } from "./files/load";
import { claimFile, regenerateOwnershipToken } from "./files/ownership";
import { uploadFile } from "./files/upload";
import { sendMessage } from "./messages/send";
import { deliverQueued, flushOutbox } from "./outbox/deliver";
import { changeRelationship } from "./relationships/change";
import { decideRelationship, queuedDecisions } from "./relationships/queue-change";
import { getRequest } from "./requests/get";
import { sync } from "./sync/sync";

// The test's network answers as the official Backbone does, or as a proxy in front of it.

let world;
let us;
let peer;
beforeAll(async () => {
  world = await createWorld();
  [us, peer] = [await world.connector(), await world.person()];
  await connect(peer, us);
});
afterEach(() => us.network.heal());
afterAll(() => world.close());

const statusOf = async (id) => (await getRequest(us, "incoming", id)).status;
const upload = (ctx, content = Buffer.from("scan")) =>
  uploadFile(ctx, { filename: "scan.bin", mimetype: "application/octet-stream", content });
const say = (from, to) =>
  sendMessage(from, {
    recipients: [to.identity.address],
    content: { "@type": "ArbitraryMessageContent", value: "hello" },
  });

test.each([403, 404, 413])("a proxy's own %i page does not end a decision", async (status) => {
  const id = await ask(peer, us);
  us.network.spoil(/Messages/, { status, html: true }, Infinity);
  await accept(us, id);
  await flushOutbox(us);
  us.network.heal();
  await flushOutbox(us);

  expect([await statusOf(id), await us.db.setAside.count()]).toEqual(["Completed", 0]);
});

test("a used-up quota is recorded with its end, and waiting work notices when it is raised", async () => {
  const [id, until] = [await ask(peer, us), world.in(DAY)];
  const data = [{ metricKey: "NumberOfSentMessages", isExhaustedUntil: until }];
  us.network.spoil(
    /^POST \/Messages/,
    { status: 429, code: "error.platform.quotaExhausted", data },
    2,
  );

  await accept(us, id);
  await expect(say(us, peer)).rejects.toThrow("NumberOfSentMessages");
  expect(await backboneFaults(us)).toMatchObject([
    { kind: "quota", subject: "NumberOfSentMessages", until: new Date(until) },
  ]);
  await deliverQueued(us);
  expect(await statusOf(id)).toBe("Decided");

  world.advance(121_000);
  await deliverQueued(us);
  expect([await statusOf(id), await backboneFaults(us)]).toEqual(["Completed", []]);
});

test("decisions on Relationships wait, visibly, while the Backbone is down", async () => {
  const [applicant, leaver] = [await world.person(), await world.person()];
  const ids = [await applyTo(us, applicant), await connect(us, leaver)];
  us.network.spoil(/./, "dropRequest", Infinity);

  expect(await decideRelationship(us, ids[0], "accept")).toEqual({ isQueued: true });
  expect(await decideRelationship(us, ids[1], "erase")).toEqual({ isQueued: true });
  await expect(decideRelationship(us, ids[0], "reject")).rejects.toThrow("Another decision");
  expect((await queuedDecisions(us, ids)).map(({ decision }) => decision).sort()).toEqual([
    "accept",
    "erase",
  ]);

  us.network.heal();
  await flushOutbox(us);
  expect(await us.db.relationship.findMany({ where: { id: { in: ids } } })).toMatchObject([
    { id: ids[0], status: "Active" },
  ]);
});

test("a File that is too large for the Backbone is refused before its upload, with the real limit", async () => {
  us.network.spoil(/Version/, { status: 200, result: { majorVersion: "7" } });
  const content = Buffer.alloc(8 * 2 ** 20);

  await expect(upload(us, content)).rejects.toMatchObject({
    status: 413,
    message: expect.stringMatching(/7\.4 MiB.*8388608 bytes/),
  });
  expect(us.network.calls).not.toContain("POST /Files");
  expect(await upload(us, content)).toMatchObject({ filesize: content.length });
});

test("a File that was handed to us keeps the token that works, and can be deleted here", async () => {
  const { id, reference, ownershipToken } = await upload(peer);
  await loadFile(us, { reference: reference.url });
  const claimed = await claimFile(us, id, ownershipToken);
  const result = { newOwnershipToken: "A".repeat(20) };
  us.network.spoil(/RegenerateOwnershipToken/, { status: 200, result }, 2);

  await expect(regenerateOwnershipToken(us, id)).rejects.toThrow("The old one is kept");
  await claimFile(us, id, ownershipToken);
  expect(await getFile(us, id)).toEqual(claimed);

  us.network.spoil(/^DELETE \/Files/, { status: 403, code: "error.platform.forbidden" });
  await deleteFile(us, id);
  await expect(getFile(us, id)).rejects.toMatchObject({ status: 404 });
});

test("an applicant whose earlier Relationship is stuck learns who can help", async () => {
  const { id } = await scan(us, await publish(await world.person()));
  const code = "error.platform.validation.relationshipRequest.relationshipToTargetAlreadyExists";
  us.network.spoil(/^POST \/Relationships$/, { status: 400, code });

  await accept(us, id);

  expect(await us.db.setAside.findFirst({ where: { subject: id } })).toMatchObject({
    reason: expect.stringContaining("only the Backbone's operator"),
  });
});

test("a Backbone call inside a transaction throws", async () => {
  await expect(transact(us, () => us.backbone.checkLogin())).rejects.toThrow(
    "inside a transaction",
  );
});

test("dead push is logged and recorded, polling takes over, and both end when it works", async () => {
  const pushed = await world.connector({ settings: { syncIntervalSeconds: 3600 } });
  const warn = vi.spyOn(world.log, "warn");
  await connect(pushed, peer);
  pushed.network.spoil(/sse/, { status: 404, html: true }, Infinity);
  pushed.connector.start();

  await expect.poll(() => backboneFaults(pushed)).toMatchObject([{ kind: "push" }]);
  expect(warn).toHaveBeenCalledWith(
    expect.anything(),
    expect.stringContaining("Push does not work"),
  );
  const { id } = await say(peer, pushed);
  await expect.poll(() => pushed.db.message.count({ where: { id } })).toBe(1);

  pushed.network.heal();
  await expect.poll(() => backboneFaults(pushed)).toEqual([]);
});

test("Messages that a reactivation releases later, and without a push, are fetched", async () => {
  const quiet = await world.connector({ settings: { sync: "poll", syncIntervalSeconds: 3600 } });
  const relationshipId = await connect(quiet, peer);
  const { id } = await say(peer, quiet);
  const release = await disorderEvents(world, quiet, () => 1);
  for (const action of ["terminate", "requestReactivation"])
    await changeRelationship(peer, relationshipId, action);
  await sync(quiet);
  quiet.connector.start();

  await changeRelationship(quiet, relationshipId, "acceptReactivation");
  await release();

  await expect.poll(() => quiet.db.message.count({ where: { id } })).toBe(1);
});
