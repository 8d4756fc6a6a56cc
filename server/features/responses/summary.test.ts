import { unzipSync } from "fflate";
import { afterAll, beforeAll, expect, test } from "vitest";
import { transact } from "@/server/core/context";
import { uploadFile } from "@/server/core/files/upload";
import { eraseContact } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { getTemplate } from "@/server/core/templates/get";
import { openRequestOf } from "@/server/features/forms/asking";
import { configureForm, createForm } from "@/server/features/forms/edit";
import { publishForm, sendForm } from "@/server/features/forms/publish";
import { remind, sendDueReminders } from "@/server/features/forms/remind";
import { withdrawRequest } from "@/server/features/forms/withdraw";
import { runSendings } from "@/server/features/sendings/job";
import { accept, answerWith, askFor, connect, eventNames, scan } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { downloadAnswer } from "./files";
import { listParticipants } from "./missing";
import { summariseForm } from "./summary";
import { zipFiles } from "./zip-files";

const field = (title, type, settings = {}) => ({
  "@type": "FormFieldRequestItem",
  mustBeAccepted: false,
  title,
  settings: { "@type": `${type}FormFieldSettings`, ...settings },
});
const items = [
  field("Lunch", "Selection", { options: ["Soup", "Pasta"], allowMultipleSelection: true }),
  field("Height", "Double"),
  { "@type": "ConsentRequestItem", mustBeAccepted: false, consent: "Photos" },
  askFor("IdentityFileReference", false),
];
const no = { accept: false };
const answers = (lunch, height, file?) => [
  { accept: true, response: lunch },
  height ? { accept: true, response: height } : no,
  { accept: Boolean(height) },
  file ? answerWith("IdentityFileReference", file) : no,
];

let world, school, formId, people;
beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
  people = [];
  for (const name of ["Ada", "Ada", "Cleo", "Dan"]) {
    const person = await world.person();
    const id = await connect(
      school,
      person,
      [askFor("GivenName")] as never,
      [answerWith("GivenName", name)] as never,
    );
    people.push({ ...person, id, peer: person.identity.address });
  }
  const onNewRelationship = { title: "Trip", items, expiresAt: world.in(10 * DAY) };
  formId = (await createForm(school, { name: "Trip", content: { onNewRelationship } })).id;
});
afterAll(() => world.close());

const summary = () => summariseForm(school, formId, "en");
const sendTo = (...chosen) =>
  sendForm(school, { id: formId, peers: chosen.map(({ peer }) => peer) });

async function answer(person, given) {
  await sync(person);
  await accept(person, await openRequestOf(school, formId, person.peer), given);
  await sync(school);
}

async function mailsOf(person) {
  await sync(person);
  const where = { identityId: person.identity.id, contentType: "Mail" };
  return (await person.db.message.findMany({ where, orderBy: { seq: "asc" } })).map(
    ({ subject }) => subject,
  );
}

async function upload(person, filename) {
  const file = await uploadFile(person, {
    filename,
    mimetype: "application/pdf",
    content: Buffer.from(person.peer),
  });
  return file.reference.truncated;
}

test("nobody gets an open Request twice, even from two clerks at once", async () => {
  const results = await Promise.all([sendTo(...people), sendTo(...people)]);
  expect(results[0].done + results[1].done).toBe(4);
  expect((await summary()).progress).toMatchObject({ asked: 4, open: 4, answered: 0 });
});

test("each question is summed up, and the files come singly or as a ZIP that no name escapes", async () => {
  const [ada, namesake] = people;
  await answer(ada, answers(["Soup", "Pasta"], 1.5, await upload(ada, "../../slip.pdf")));
  await answer(namesake, answers(["Pasta"], undefined, await upload(namesake, "../../SLIP.pdf")));

  const { progress, questions } = await summary();
  expect(progress).toMatchObject({ asked: 4, answered: 2, open: 2 });
  expect(questions).toMatchObject([
    {
      kind: "choice",
      choices: [
        { label: "Soup", count: 1 },
        { label: "Pasta", count: 2 },
      ],
    },
    { kind: "number", given: 1, empty: 1, average: 1.5 },
    { kind: "consent", given: 1, empty: 1 },
    { kind: "file", given: 2, latest: [] },
  ]);
  expect((await eventNames(school)).filter((name) => name === "formAnswered")).toHaveLength(2);

  const { items: answered } = await listParticipants(school, { formId, state: "Answered" });
  const { requestId } = answered.find(({ person }) => person.peer === ada.peer);
  expect((await downloadAnswer(school, requestId, questions[3].key)).content.toString()).toBe(
    ada.peer,
  );

  const chunks = [];
  for await (const chunk of zipFiles(school, { form: formId, search: "", locale: "en" }))
    chunks.push(chunk);
  const files = Object.entries(unzipSync(Buffer.concat(chunks)));
  expect(files.map(([path]) => path.toLowerCase())).toEqual([
    "file/ada - _.._slip.pdf",
    "file/ada - _.._slip (2).pdf",
  ]);
  expect(files.map(([, bytes]) => Buffer.from(bytes).toString()).sort()).toEqual(
    [ada.peer, namesake.peer].sort(),
  );
});

test("only those who are missing are reminded, and the automatic reminder goes once", async () => {
  const [ada, , cleo, dan] = people;
  await withdrawRequest(school, {
    id: await openRequestOf(school, formId, dan.peer),
    notify: true,
    locale: "de",
  });
  expect(
    await remind(school, formId, { subject: "Please, {{First name}}", body: "Answer" }),
  ).toMatchObject({ recipients: 1 });

  const reminder = { daysBefore: 3, subject: "Last call", body: "Answer" };
  await expect(
    configureForm(school, formId, { reminder: { ...reminder, body: "{{Shoe}}" } }),
  ).rejects.toThrow(/Shoe/);
  await configureForm(school, formId, { reminder });
  for (const [days, sent] of [
    [6, 1],
    [2, 2],
    [1, 2],
  ]) {
    world.advance(days * DAY);
    await sendDueReminders(school);
    await runSendings(school);
    expect(await mailsOf(cleo)).toEqual(["Please, Cleo", "Last call"].slice(0, sent));
  }
  expect([await mailsOf(ada), await mailsOf(dan)]).toEqual([[], ["Anfrage zurückgezogen: Trip"]]);
  expect((await summary()).progress).toMatchObject({ asked: 3, answered: 2, open: 1 });
});

test("a known contact who scans the code is asked, and counts once, with their newest answer", async () => {
  const publish = async () =>
    getTemplate(
      school,
      (await publishForm(school, { id: formId, expiresAt: world.in(30 * DAY) })).id,
    );
  const [ada] = people;
  await accept(ada, (await scan(ada, await publish())).id, answers(["Soup"], 2.5));
  await sync(school);
  const { progress, questions } = await summary();
  expect(progress.answered).toBe(2);
  expect(questions.slice(0, 2)).toMatchObject([
    { choices: [{ count: 1 }, { count: 1 }] },
    { average: 2.5 },
  ]);

  await configureForm(school, formId, { asksKnownContacts: false });
  expect(await scan(ada, await publish())).toBeUndefined();
});

test("an erased person leaves the tallies, which equal those that are counted afresh", async () => {
  await eraseContact(school, people[0].id);
  const kept = await summary();
  expect(kept.questions.slice(0, 2)).toMatchObject([
    { choices: [{ count: 0 }, { count: 1 }] },
    { given: 0, average: null },
  ]);

  await transact(school, async ({ db }) => {
    await db.formTally.deleteMany();
    await db.formParticipant.deleteMany();
    await db.projectionCursor.deleteMany({ where: { name: "participants" } });
  });
  expect(await summary()).toEqual(kept);
});
