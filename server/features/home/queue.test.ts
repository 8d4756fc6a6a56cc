import { afterAll, beforeAll, expect, test } from "vitest";
import { notifyPeerAboutSuccession, succeedAttribute } from "@/server/core/attributes/succeed";
import { transact } from "@/server/core/context";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { getEventData, listEvents } from "@/server/features/activity/events";
import {
  dismissSetAside,
  getSetAsideContent,
  listSetAside,
} from "@/server/features/activity/problems";
import { withdrawRequest } from "@/server/features/forms/withdraw";
import { openMessage, sendMail } from "@/server/features/inbox/correspondence";
import { listMail } from "@/server/features/inbox/mail";
import { markMail } from "@/server/features/inbox/readers";
import { sendMessage } from "@/server/core/messages/send";
import {
  accept,
  answerWith,
  applyTo,
  ask,
  askFor,
  connect,
  roundTrip,
} from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { updateEntry } from "./entries";
import { countQueue, listQueue } from "./queue";

let world;
beforeAll(async () => void (world = await createWorld()));
afterAll(() => world.close());

const queueOf = async (ctx, filter = {}) =>
  (await listQueue(ctx, { view: "open", locale: "en", ...filter })).items;
const kindsOf = async (ctx, filter = {}) => (await queueOf(ctx, filter)).map(({ kind }) => kind);
const write = (from, to, subject) =>
  sendMail(from, { peer: to.identity.address, subject, body: "Hello", attachments: [] });

async function officeWithContact() {
  const [office, ada] = [await world.connector(), await world.person()];
  const id = await connect(
    office,
    ada,
    [askFor("Surname")] as never,
    [answerWith("Surname", "Byron")] as never,
  );
  return { office, ada, id };
}

async function addClerk(office, name) {
  const data = { id: name, name, role: "operator", createdAt: world.now() };
  await transact(office, ({ db }) => db.user.create({ data }));
  return office.connector.operator({ kind: "user", name });
}

test("what waits is found without events, as in imported or long-kept data, and leaves once it is decided", async () => {
  const { office, ada } = await officeWithContact();
  const applicant = await applyTo(office, await world.person());
  const request = await ask(ada, office);
  const [read, unread] = [await write(ada, office, "Read"), await write(ada, office, "Unread")];
  await sync(office);
  await transact(office, async ({ db }) => {
    await db.message.updateMany({ where: { id: read.id }, data: { wasReadAt: world.now() } });
    await db.event.deleteMany();
  });

  expect(await queueOf(office)).toMatchObject([
    { kind: "application", subject: applicant },
    { kind: "request", subject: request },
    { kind: "mail", subject: unread.id, title: "Unread", isUnread: true },
  ]);
  await expect(
    updateEntry(office, { kind: "request", subject: request, isDone: true }),
  ).rejects.toMatchObject({
    code: "error.pairline.queue.needsDecision",
  });

  await changeRelationship(office, applicant, "accept");
  await accept(office, request);
  expect(await kindsOf(office)).toEqual(["mail"]);
  expect(await queueOf(office, { view: "done" })).toMatchObject([
    { doneBy: "test" },
    { kind: "request" },
  ]);
});

test("a Request whose contact has ended is finished by hand", async () => {
  const { office, ada, id } = await officeWithContact();
  const subject = await ask(ada, office);
  await changeRelationship(office, id, "terminate");
  expect(await kindsOf(office)).toEqual(["request"]);
  await updateEntry(office, { kind: "request", subject, isDone: true });
  expect(await kindsOf(office)).toEqual([]);
});

test("two clerks share the entries, but each has their own unread Mail", async () => {
  const { office, ada } = await officeWithContact();
  const [kim, lee] = [await addClerk(office, "kim|k"), await addClerk(office, "lee")];
  const key = { kind: "mail", subject: (await write(ada, office, "Question")).id } as const;
  await sync(office);
  const isUnreadFor = async (clerk) =>
    (await listMail(clerk, { isOwn: false, onlyOpen: false })).items[0].isUnread;

  expect((await markMail(kim, key.subject, true)).wasReadAt).toBeDefined();
  expect([await isUnreadFor(kim), await isUnreadFor(lee)]).toEqual([false, true]);

  await updateEntry(kim, { ...key, assignee: "lee" });
  expect([(await countQueue(kim)).mine, (await countQueue(lee)).mine]).toEqual([0, 1]);
  await expect(updateEntry(kim, { ...key, assignee: "nobody" })).rejects.toMatchObject({
    path: ["assignee"],
  });

  await write(lee, ada, "Answer");
  await updateEntry(lee, { ...key, isDone: true });
  expect((await listMail(kim, { isOwn: true, onlyOpen: false })).items).toMatchObject([
    { author: "lee" },
  ]);
  expect((await openMessage(kim, key.subject)).conversation).toMatchObject([
    { subject: "Answer", isOwn: true, author: "lee" },
  ]);
  expect(await queueOf(kim, { view: "done", kind: "mail" })).toMatchObject([
    { assignee: "lee", doneBy: "lee" },
  ]);
  expect((await countQueue(kim)).open).toBe(0);
});

test("a Mail's preview loses Markdown's marks, and keeps those of plain text", async () => {
  const { office, ada } = await officeWithContact();
  const body = "# Trip\n- **Boots** and _lunch_, see [my_list](https://example.org)";
  for (const bodyFormat of ["PlainText", "Markdown"] as const)
    await sendMail(ada, {
      peer: office.address,
      subject: "Trip",
      body,
      bodyFormat,
      attachments: [],
    });
  await sync(office);
  const { items } = await listMail(office, { isOwn: false, onlyOpen: false });
  expect(items.map(({ preview }) => preview).sort()).toEqual([
    body,
    "Trip\nBoots and lunch, see my_list",
  ]);
});

test("a changed detail shows old beside new, by a new version or by another answer, and goes with its person", async () => {
  const { office, ada, id } = await officeWithContact();
  const surname = await ada.db.attribute.findFirstOrThrow({
    where: { identityId: ada.identity.id, valueType: "Surname" },
  });
  const { successor } = await succeedAttribute(ada, {
    attributeId: surname.id,
    successorContent: { value: { "@type": "Surname", value: "King" } },
  });
  await notifyPeerAboutSuccession(ada, { attributeId: successor.id, peer: office.address });
  const items = [askFor("Surname"), askFor("GivenName")];
  await roundTrip(
    office,
    ada,
    items as never,
    [answerWith("Surname", "Lovelace"), answerWith("GivenName", "Ada")] as never,
  );

  expect((await queueOf(office)).map(({ title, change }) => [title, change])).toEqual([
    ["Last name", { before: "King", after: "Lovelace" }],
    ["Last name", { before: "Byron", after: "King" }],
  ]);
  await eraseContact(office, id);
  expect(await office.db.queueEntry.count()).toBe(0);
});

test("an answer to a withdrawn Request is a failure, and no list carries a large content", async () => {
  const { office, ada } = await officeWithContact();
  const request = await ask(office, ada);
  expect(await withdrawRequest(office, { id: request, notify: false, locale: "en" })).toEqual({
    wasNotified: false,
  });
  world.advance(1000);
  await accept(ada, request);
  const value = "x".repeat(500_000);
  await sendMessage(ada, {
    recipients: [office.address],
    content: { "@type": "ArbitraryMessageContent", value },
  });
  await sync(office);

  const feed = await listEvents(office, {});
  expect(JSON.stringify(feed).length).toBeLessThan(100_000);
  const large = feed.items.find(({ isAbridged }) => isAbridged);
  expect(JSON.stringify(await getEventData(office, large.seq))).toContain(value);

  expect(await queueOf(office)).toMatchObject([
    { kind: "failure", failure: { code: "error.pairline.responses.tooLate" } },
  ]);
  const [{ kind, id, content }] = (await listSetAside(office, {})).items;
  expect(await getSetAsideContent(office, { kind, id })).toEqual(content);
  await dismissSetAside(office, { kind, id });
  expect(await kindsOf(office)).toEqual([]);
});
