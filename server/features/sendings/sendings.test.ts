import { zipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { downloadFile } from "@/server/core/files/get";
import { flushOutbox } from "@/server/core/outbox/deliver";
import { changeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { eraseOrQueue } from "@/server/features/contacts/change-contacts";
import { saveRecord } from "@/server/features/contacts/edit-record";
import { enrol, listed, requestsOf } from "@/server/features/contacts/people.fixture";
import { createForm } from "@/server/features/forms/edit";
import { withdrawRequest } from "@/server/features/forms/withdraw";
import { accept, authentication, eventNames } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { cancelSending, deleteSending, resumeSending } from "./control";
import {
  chooseRecipient,
  createHandOut,
  createHandOutSchema,
  discardOldDrafts,
  setMatching,
  startHandOut,
} from "./documents/draft";
import { listDocuments } from "./documents/list";
import { matchingSchema } from "./documents/match";
import { uploadDocuments } from "./documents/upload";
import { getSending } from "./get";
import { runSendings } from "./job";
import { fillMail } from "./mail-template";
import { listRecipients, openSending } from "./recipients";
import { startSending } from "./start";

let world, office, ada, ben, annas;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
  ada = await enrol(world, office, "Ada {{Name}}", { reference: "S-1" });
  ben = await enrol(world, office, "Ben Böhm", { reference: "S-12" });
  annas = [
    await enrol(world, office, "Anna Müller", { reference: "S-3" }),
    await enrol(world, office, "Anna Müller"),
  ];
});
afterAll(() => world.close());

const everyone = { filter: {} };
const recipients = async (id, status?) =>
  (await listRecipients(office, { id, status, locale: "en" })).items;
const pdf = (content) => Buffer.from(`%PDF-1.4 ${content}`);
const zipOf = (entries) => new File([zipSync(entries)], "documents.zip");
const handOut = () => createHandOut(office, parse(createHandOutSchema, { title: "Report" }));

async function mailOf({ person }) {
  await sync(person);
  const rows = await person.db.message.findMany({
    where: { identityId: person.identity.id, contentType: "Mail" },
  });
  return rows.map(({ subject, body }) => `${subject}: ${body}`);
}

async function filesOf({ person }) {
  const files = await person.db.file.findMany({
    where: { identityId: person.identity.id },
    orderBy: { filename: "asc" },
  });
  return Promise.all(files.map(async ({ id }) => (await downloadFile(person, id)).content));
}

test("Mail is filled in for each, and reaches nobody twice through a lost answer and a restart", async () => {
  const mail = {
    kind: "Mail",
    to: everyone,
    subject: "For {{reference}}",
    body: "Dear {{Vorname}} {{Last name}}",
  };
  await expect(startSending(office, { ...mail, body: "{{Frist name}}" })).rejects.toMatchObject({
    path: ["body"],
    message: expect.stringContaining("First name"),
  });

  const { id } = await startSending(office, mail);
  office.network.spoil(/^POST \/Messages/, "dropAnswer");
  expect(await runSendings(office)).toBe(false);
  expect(await openSending(office, id)).toMatchObject({ status: "Running", isHeldUp: true });
  office = await office.restart();
  await flushOutbox(office);
  expect(await runSendings(office)).toBe(true);

  expect(await mailOf(ada)).toEqual(["For S-1: Dear Ada {{Name}}"]);
  expect(await mailOf(ben)).toEqual(["For S-12: Dear Ben Böhm"]);
  expect(await mailOf(annas[0])).toHaveLength(1);
  expect(await getSending(office, id)).toMatchObject({
    status: "Completed",
    counts: { done: 3, failed: 1 },
  });
  expect(await recipients(id, "Failed")).toMatchObject([
    { peer: annas[1].peer, reason: "They have no value for {{reference}}.", hint: {} },
  ]);
  expect(await eventNames(office, id)).toEqual(["sendingStarted", "sendingCompleted"]);
  expect(await listed(office, { sending: { id, status: "Failed" } })).toMatchObject([
    { peer: annas[1].peer },
  ]);
});

test("a value that is filled into Markdown stays text", () => {
  const placeholders = [{ name: "Name", columns: ["name"] }];
  const mail = { subject: "{{Name}}", body: "**{{Name}}**", bodyFormat: "Markdown", placeholders };
  expect(fillMail(mail, "[A](b)\n# C", {})).toMatchObject({
    subject: "[A](b) # C",
    body: "**\\[A\\](b)\n\\# C**",
  });
});

test("a form skips those who have it open, lists who has left, and can be stopped and resumed", async () => {
  const leaver = await enrol(world, office, "Leo Leaver");
  const { id: formId } = await createForm(office, {
    name: "Trip",
    content: { onNewRelationship: { items: [authentication] } },
  });
  const first = await startSending(office, {
    kind: "Form",
    formId,
    to: { peers: [ada.peer, ada.peer] },
  });
  const { id } = await startSending(office, {
    kind: "Form",
    formId,
    to: { ids: [ada.id, ben.id, leaver.id] },
  });
  await cancelSending(office, id);
  await runSendings(office);
  expect(first.total).toBe(1);
  expect(await getSending(office, id)).toMatchObject({
    status: "Cancelled",
    counts: { waiting: 3 },
  });

  await changeRelationship(leaver.person, leaver.id, "terminate");
  await sync(office);
  office.network.spoil(/^POST \/Messages/, {
    status: 400,
    code: "error.platform.validation.refused",
  });
  await resumeSending(office, id);
  await runSendings(office);
  expect((await recipients(id, "Failed")).map(({ reason }) => reason)).toEqual([
    "The contact with them has ended.",
    expect.stringContaining("error.platform.validation.refused"),
  ]);
  await resumeSending(office, id);
  await runSendings(office);
  await accept(ben.person, (await requestsOf(ben.person))[0].id);
  await sync(office);

  expect(await requestsOf(ada.person)).toHaveLength(1);
  expect((await recipients(id)).map(({ name, status }) => [name, status])).toEqual([
    ["Leo Leaver", "Failed"],
    ["Ben Böhm", "Answered"],
    ["Ada {{Name}}", "Skipped"],
  ]);

  const [{ requestId }] = await recipients(first.id);
  await withdrawRequest(office, { id: requestId, notify: false });
  expect(await recipients(first.id)).toMatchObject([{ status: "Expired" }]);

  const erasure = await startSending(office, {
    kind: "Erasure",
    to: { filter: { status: "Terminated" } },
  });
  await runSendings(office);
  expect(await getSending(office, erasure.id)).toMatchObject({
    status: "Completed",
    counts: { done: 1, failed: 0 },
  });
  expect((await getSending(office, id)).counts).toMatchObject({ failed: 0, erased: 1 });
  expect(await listed(office, { search: "Leo" })).toEqual([]);
});

test("an upload that breaks a rule is refused whole, and a forgotten Draft is discarded", async () => {
  const { id } = await handOut();
  const oversized = zipSync({ "a.pdf": pdf("a") });
  new DataView(oversized.buffer).setUint32(
    Buffer.from(oversized).indexOf("PK\x01\x02") + 24,
    300e6,
    true,
  );
  const refusals = [
    [zipOf({ "a.pdf": pdf("a"), "b.pdf": Buffer.from("<html>") }), '"b.pdf" is no PDF'],
    [zipOf({ "a.pdf": pdf("a"), "list.xlsx": pdf("b") }), '"list.xlsx" is no PDF'],
    [zipOf({ "5a/a.pdf": pdf("a"), "5b/a.pdf": pdf("b") }), "two documents named"],
    [zipOf({ ".DS_Store": pdf("") }), "no document"],
    [new File([oversized], "big.zip"), "more than 200 MB"],
    [new File([zipSync({ "a.pdf": pdf("a") }).subarray(0, 40)], "cut.zip"), "damaged"],
  ];
  for (const [file, message] of refusals)
    await expect(uploadDocuments(office, id, { file })).rejects.toThrow(message);
  expect((await listDocuments(office, { id })).items).toEqual([]);

  world.advance(8 * DAY);
  await discardOldDrafts(office);
  await expect(getSending(office, id)).rejects.toMatchObject({ status: 404 });
});

test("both parents get a shared reference's document, and a parent of two gets both", async () => {
  const fields = [{ heading: "Reference", value: "S-4" }];
  await saveRecord(office, { id: annas[1].id, reference: "S-3", fields });
  const { id } = await handOut();
  const file = zipOf({ "Report S-3 (2031).pdf": pdf("3"), "Report S-4 (2031).pdf": pdf("4") });
  await uploadDocuments(office, id, { file });
  const { matched, suggested } = await listDocuments(office, { id });
  expect([matched, suggested]).toMatchObject([0, { before: "Report ", after: " (2031)" }]);

  await setMatching(office, id, suggested);
  expect((await listDocuments(office, { id })).items).toMatchObject([
    { status: "Ambiguous" },
    { status: "Matched" },
  ]);
  await setMatching(office, id, { ...suggested, allWithReference: true });
  expect(await listDocuments(office, { id })).toMatchObject({ people: 2, withSeveral: 1 });
  await startHandOut(office, { id, leaveOutUnmatched: false });
  await runSendings(office);

  for (const { person } of annas) {
    const { id: requestId, content } = (await requestsOf(person)).at(-1);
    await accept(
      person,
      requestId,
      content.items.map(() => ({ accept: true })),
    );
  }
  expect(await Promise.all(annas.map(filesOf))).toEqual([[pdf("3")], [pdf("3"), pdf("4")]]);
  await deleteSending(office, id);
});

test("documents are matched exactly or not at all, and each is collected by its person alone", async () => {
  const { id } = await handOut();
  const stems = ["s_1", "S-12", "Report S-12 2031", "S-123", "Müller Anna", "Boehm_Ben", "Ben"];
  const entries = Object.fromEntries(stems.map((stem) => [`5b/${stem}.pdf`, pdf(stem)]));
  await uploadDocuments(office, id, {
    file: zipOf({ ...entries, "__MACOSX/5b/._s_1.pdf": pdf("") }),
  });
  const matched = async (matching) => {
    await setMatching(office, id, parse(matchingSchema, matching));
    const { items } = await listDocuments(office, { id });
    return Object.fromEntries(
      items.flatMap(({ filename, status, recipients: [to] }) =>
        status === "NoMatch" ? [] : [[filename, to?.name ?? status]],
      ),
    );
  };

  expect(await matched({ by: "name" })).toEqual({
    "Müller Anna.pdf": "Ambiguous",
    "Boehm_Ben.pdf": "Ben Böhm",
  });
  expect(await matched({ before: "* ", after: " *" })).toEqual({
    "Report S-12 2031.pdf": "Ben Böhm",
  });
  expect(() => parse(matchingSchema, { by: "name", before: "*_" })).toThrow("part of a name");
  await uploadDocuments(office, id, { file: new File([pdf("again")], "s 12.PDF") });
  expect(await matched({})).toEqual({
    "s_1.pdf": "Ada {{Name}}",
    "S-12.pdf": "Duplicate",
    "s 12.PDF": "Duplicate",
  });

  const { items } = await listDocuments(office, { id, only: "unmatched" });
  await chooseRecipient(office, id, items[0].number, ben.id);
  await expect(startHandOut(office, { id, leaveOutUnmatched: false })).rejects.toThrow(
    "without a recipient: 6",
  );
  await startHandOut(office, { id, leaveOutUnmatched: true });
  await runSendings(office);

  const request = (await requestsOf(ben.person)).at(-1);
  await accept(ben.person, request.id);
  await sync(office);
  expect(await filesOf(ben)).toEqual([pdf("S-12")]);
  expect(await recipients(id)).toMatchObject([
    { name: "Ben Böhm", status: "Answered", filenames: ["S-12.pdf"] },
    { status: "Sent", filenames: ["s_1.pdf"] },
  ]);

  await eraseOrQueue(office, ada.id);
  expect(await office.db.file.count({ where: { filename: "s_1.pdf" } })).toBe(0);
  expect(await office.db.sendingDocument.findMany()).toMatchObject([
    { filename: "S-12.pdf", content: null },
  ]);
});

test("a sending's people are queued side by side, without the wide lock's savepoints", async () => {
  const school = await world.connector();
  for (const name of ["Ada A", "Ben B", "Cem C"]) await enrol(world, school, name);
  await startSending(school, { kind: "Mail", to: everyone, subject: "Trip", body: "Monday" });
  school.queries.length = 0;

  await runSendings(school);

  expect(await school.db.message.count({ where: { contentType: "Mail" } })).toBe(3);
  expect(school.queries.filter((sql) => sql.includes("SAVEPOINT"))).toEqual([]);
});

test("people's records are read once for a Mail, and not at all for a form", async () => {
  const school = await world.connector();
  for (const name of ["Ada A", "Ben B"]) await enrol(world, school, name);
  const content = { onNewRelationship: { items: [authentication] } };
  const form = await createForm(school, { name: "Sign in", content });
  const reads = [];
  for (const what of [
    { kind: "Mail", subject: "Trip", body: "Monday" },
    { kind: "Form", formId: form.id },
  ]) {
    const { id } = await startSending(school, { ...what, to: everyone });
    school.queries.length = 0;
    await runSendings(school);
    reads.push(school.queries.filter((sql) => sql.includes("ContactField")).length);
    expect((await listRecipients(school, { id, locale: "en" })).items).toMatchObject([
      { status: "Sent" },
      { status: "Sent" },
    ]);
  }
  expect(reads).toEqual([1, 0]);
});
