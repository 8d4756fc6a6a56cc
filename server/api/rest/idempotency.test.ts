import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { transact } from "@/server/core/context";
import { atMostOnce } from "@/server/features/idempotency/at-most-once";
import { idempotencyExpiry } from "@/server/features/idempotency/expiry";
import { eraseContact } from "@/server/core/relationships/change";
import { connect } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { served } from "./testing/served";

let world, org, peer, relationshipId;

beforeAll(async () => {
  world = await createWorld();
  org = served(await world.connector({ workers: false }));
  peer = await world.person();
  relationshipId = await connect(org, peer);
});
afterEach(() => org.network.heal());
afterAll(() => world.close());

const mail = (subject) => ({
  recipients: [peer.identity.address],
  content: { "@type": "Mail", to: [peer.identity.address], subject, body: "" },
});
const send = (subject, key = subject, headers = {}) =>
  org.v7.post("/Messages", mail(subject), { "Idempotency-Key": key, ...headers });
const sent = (subject) => org.v7.get(`/Messages?content.subject=${subject}`);

test("calls with one key send one Message, and all get its answer", async () => {
  const answers = await Promise.all([send("once"), send("once"), send("once")]);
  expect(answers).toEqual(Array(3).fill((await sent("once"))[0]));
  expect(await sent("once")).toHaveLength(1);

  const again = await org.v7.raw("POST", "/Messages", mail("once"), { "Idempotency-Key": "once" });
  expect([again.status, again.headers.get("Idempotent-Replayed")]).toEqual([201, "true"]);
});

test("a key belongs to one call of one client", async () => {
  await expect(send("other", "once")).rejects.toMatchObject({ status: 422 });
  await send("other", "once", { "X-API-KEY": "core:messages" });
  expect(await sent("other")).toHaveLength(1);
});

test("an upload is recognised by its bytes", async () => {
  const upload = (content) => {
    const form = new FormData();
    form.append("file", new File([content], "a.txt"));
    return org.v2.post("/Files/Own", form, { "Idempotency-Key": "upload" });
  };
  expect(await upload("a")).toEqual(await upload("a"));
  await expect(upload("b")).rejects.toMatchObject({ status: 422 });
});

test("a refused call leaves its key free", async () => {
  await expect(send("x".repeat(301), "mended")).rejects.toMatchObject({ status: 400 });
  expect((await send("mended")).content.subject).toBe("mended");
});

test("a call that never reached the Backbone runs anew", async () => {
  org.network.spoil(/^POST \/Messages/, "dropRequest");
  await expect(send("lost")).rejects.toMatchObject({
    status: expect.toSatisfy((status) => status >= 500),
  });
  await send("lost");
  expect(await sent("lost")).toHaveLength(1);
});

test("a call whose outcome is unknown is not repeated, and gets its answer once that is known", async () => {
  org.network.spoil(/^POST \/Messages/, "dropAnswer");
  org.network.spoil(/^GET \/Messages/, { status: 503, code: "error.platform.unexpected" }, 100);
  await expect(send("doubt")).rejects.toThrow();
  await expect(send("doubt")).rejects.toMatchObject({
    status: 409,
    code: "error.pairline.idempotency.outcomeUnknown",
  });

  org.network.heal();
  await org.v7.post("/Account/Sync");
  expect([await send("doubt")]).toEqual(await sent("doubt"));
});

test("an answer is stored in the transaction that makes it, so a crash right after loses nothing", async () => {
  const call = { key: "crash", input: 1, isAnswer: (value) => value === "made" };
  const crashing = async (ctx) => {
    await transact(ctx, async () => "made");
    throw new Error("Killed");
  };
  await expect(atMostOnce(org, call, crashing)).rejects.toThrow("Killed");
  expect(await atMostOnce(org, call, crashing)).toEqual({ answer: "made", isReplay: true });
});

test("an attempt that another replica has taken over can no longer write", async () => {
  let wrote = false;
  const attempt = atMostOnce(org, { key: "slow", input: 1, isAnswer: () => false }, async (ctx) => {
    const where = { key: ctx.callKey };
    await transact(org, ({ db }) =>
      db.idempotentCall.updateMany({ where, data: { attempt: "another" } }),
    );
    await transact(ctx, async () => (wrote = true));
  });
  await expect(attempt).rejects.toMatchObject({ code: "error.pairline.idempotency.takenOver" });
  expect(wrote).toBe(false);
});

test("erasing a peer erases the answers about them, and the key stays used", async () => {
  await eraseContact(org, relationshipId);
  await expect(send("once")).rejects.toMatchObject({ status: 410 });
  const kept = await org.db.idempotentCall.findMany({ where: { sealedAnswer: { not: null } } });
  expect(JSON.stringify(kept.map((row) => org.vault.open(row.sealedAnswer)))).not.toContain(
    peer.identity.address,
  );
});

test("keys are forgotten after a day", async () => {
  org.connector.start([idempotencyExpiry(org)]);
  expect(await org.db.idempotentCall.count()).toBeGreaterThan(0);
  world.advance(DAY + 1000);
  await expect.poll(() => org.db.idempotentCall.count()).toBe(0);
});
