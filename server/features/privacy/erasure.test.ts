import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { parse } from "@/protocol/content/parse";
import { DELETION_STARTED } from "@/server/backbone/housekeeping";
import { carryOutAgreedDeletions } from "@/server/core/attributes/agreed-deletions";
import { loadFile } from "@/server/core/files/load";
import { uploadFile } from "@/server/core/files/upload";
import { sendMessage } from "@/server/core/messages/send";
import { putIdentityMetadata } from "@/server/core/metadata/metadata";
import { createToken } from "@/server/core/tokens/create";
import { sync } from "@/server/core/sync/sync";
import { startReceiver } from "@/server/events/delivery/testing/receiver";
import { databaseLocation } from "@/server/runtime/open-store";
import { apiKey, startTestServer } from "@/server/runtime/testing/test-server";
import { answerWith, askFor } from "@/server/testing/flows";
import { openPhone } from "@/wallet/engine/testing/phone";
import { startMailServer } from "../email/smtp.fixture";
import { createList, createOptionsSchema } from "../invitations/create";
import { birthDate, givenName, propose } from "../invitations/forms.fixture";
import { pageOfRows, rowPageSchema } from "../invitations/rows";
import { uploadDocuments } from "../sendings/documents/upload";
import { personalTables } from "./declarations";
import { findPerson, withFiles } from "./person";
import { rowsOf } from "./rows";
import {
  answersTo,
  disclosures,
  downloadCalls,
  idsIn,
  procedureCalls,
  restCalls,
} from "./testing/every-call";
import { placesHolding } from "./testing/traces";

// Two people with wallets leave a marker through every way in, in an order that the seed decides. One
// has a detail deleted and is then erased. The other shows that nothing else went.
const SEED = Number(process.env.TEST_SEED ?? 15);

const mailServer = await startMailServer();
const server = await startTestServer({
  PAIRLINE_SMTP_URL: mailServer.url,
  PAIRLINE_SMTP_FROM: "office@example.org",
  PAIRLINE_SYNC: "manual",
  PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true",
});
// A webhook's receiver that refuses, and repeats in its answer what it was sent.
const receiver = await startReceiver(
  ({ body }, response) => void response.writeHead(400).end(body),
);
afterAll(() => Promise.all([server.close(), receiver.close(), mailServer.close()]));

const admin = await server.signIn();
const { api } = admin;
const program = server.browser({ "X-API-KEY": apiKey, "Content-Type": "application/json" });
const office = server.connector.operator();
const us = office.identity.address;
const holding = (...words) =>
  placesHolding(office, databaseLocation(server.access.config), ...words);
const expectNoTrace = (...words) =>
  expect.poll(() => holding(...words), { interval: 500 }).toEqual([]);
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });
const textFile = (name) => new File([name], `${name}.txt`, { type: "text/plain" });
const mailTo = (address, subject) => ({
  "@type": "Mail",
  to: [address],
  cc: [],
  subject,
  body: subject,
});

const goneOut = ({ id }) =>
  until(async () => (await api.sendings.get.query({ id })).status === "Completed");

/** Waits until a sending has gone out, and lets the person answer the Request that it brought. */
async function answerSending({ phone }, sending, items) {
  await goneOut(sending);
  await phone.sync();
  await phone.answer(phone.getSnapshot().requests.find(({ status }) => status === "open").id, {
    items,
  });
}

/** Each way gets the person, and the text to leave. All of them are in the person's export. */
const ways = {
  async form(person, text) {
    const items = [
      askFor("Surname"),
      askFor("IdentityFileReference"),
      {
        "@type": "FormFieldRequestItem",
        mustBeAccepted: true,
        title: "Allergies",
        settings: { "@type": "StringFormFieldSettings" },
      },
      { "@type": "ConsentRequestItem", mustBeAccepted: true, consent: "Photos may be shown." },
    ];
    const form = await api.forms.create.mutate({
      name: "Trip",
      content: { onNewRelationship: { items } },
    });
    const { reference } = await person.phone.addFile(textFile(`${text} upload`));
    await answerSending(
      person,
      await api.sendings.start.mutate({ kind: "Form", formId: form.id, to: { ids: [person.id] } }),
      [
        answerWith("Surname", person.surname),
        answerWith("IdentityFileReference", reference),
        { accept: true, response: text },
        { accept: true },
      ],
    );
    await person.phone.withdrawConsent(person.phone.getSnapshot().consents[0].id);
    await sync(office);
    const { content } = await office.db.attribute.findFirst({
      where: { peer: person.address, valueType: "IdentityFileReference" },
    });
    await loadFile(office, { reference: JSON.parse(content).value.value });
  },
  async mail({ phone }, text) {
    const { reference } = await phone.addFile(textFile(`${text} attachment`));
    await phone.sendMail({
      contact: us,
      subject: text,
      body: `${text} `.repeat(2000),
      attachments: [reference],
    });
    await sync(office);
    const { id: subject } = await office.db.message.findFirst({ where: { subject: text } });
    await until(() => office.db.queueEntry.count({ where: { subject } }));
    await api.home.update.mutate({ kind: "mail", subject, assignee: "admin" });
  },
  async change({ phone }, text) {
    const { id } = phone
      .getSnapshot()
      .details.find(({ content }) => content.value["@type"] === "GivenName");
    await phone.changeDetail(id, { "@type": "GivenName", value: text });
  },
  async letter({ address }, text) {
    const file = await uploadFile(office, {
      filename: text,
      mimetype: "text/plain",
      content: Buffer.from(text),
    });
    await sendMessage(office, {
      recipients: [address],
      content: mailTo(address, "For you"),
      attachments: [file.id],
    });
  },
  async certificate(person, text) {
    const { id } = await api.sendings.createHandOut.mutate({ title: "Certificates" });
    await uploadDocuments(office, id, { file: new File([`%PDF-1.4 ${text}`], `${text}.pdf`) });
    const [{ number }] = (await api.sendings.documents.query({ id })).items;
    await api.sendings.chooseRecipient.mutate({ id, number, relationshipId: person.id });
    await api.sendings.startHandOut.mutate({ id });
    await goneOut({ id });
    await person.phone.sync();
  },
  async sending({ id }, text) {
    const mail = { kind: "Mail", to: { ids: [id] }, subject: text, body: text } as const;
    await goneOut(await api.sendings.start.mutate(mail));
  },
  reply: ({ address }, text) => api.inbox.send.mutate({ peer: address, subject: text, body: text }),
  async rest({ address }, text) {
    const body = JSON.stringify({ recipients: [address], content: mailTo(address, text) });
    await program.request("/api/core/v1/Messages", {
      method: "POST",
      body,
      headers: { "Idempotency-Key": address },
    });
  },
  note: ({ id }, text) => api.contacts.addNote.mutate({ id, text }),
  record: ({ id }, text) =>
    api.contacts.saveRecord.mutate({
      id,
      reference: text,
      fields: [{ heading: "Bus", value: text }],
    }),
  metadata: ({ address }, text) => putIdentityMetadata(office, { reference: address, value: text }),
  token: ({ address }, text) =>
    createToken(office, {
      content: text,
      forIdentity: address,
      expiresAt: "2099-01-01T00:00:00.000Z",
    }),
};

/** Invites a person by e-mail, and lets them confirm what the list says of them. */
async function invite(marker, born = "24.12.2008") {
  const options = parse(createOptionsSchema, {
    form: {
      items: [givenName, birthDate, propose({ "@type": "EMailAddress", value: "{{Mail}}" })],
    },
    autoAccept: true,
    emailColumn: "Mail",
  });
  const row = `${marker},${born},${marker.toLowerCase()}@example.org,${marker} cell`;
  const file = Buffer.from(`First name,Born,Mail,Remark\n${row}\n`);
  const list = await createList(office, { file, filename: "7b.csv", options });
  const link = await until(
    async () => (await pageOfRows(office, list.id, parse(rowPageSchema, {}))).items[0]?.link,
  );

  await until(() => mailServer.received.some(({ to }) => to[0].startsWith(marker.toLowerCase())));
  return { ...(await join(link)), link, surname: `${[...marker].reverse().join("")}son` };
}

async function join(link, pin?) {
  const phone = await openPhone(server.backboneUrl);
  const { request } = await phone.look(link, pin);
  const items = request.content.items.map(({ attribute }) => ({ accept: true, attribute }));
  await phone.answer(request.id, { items });
  await sync(office);
  await phone.sync();
  const { id, peer } = await office.db.relationship.findFirst({ orderBy: { seq: "desc" } });
  await until(() => office.db.contactTerm.count({ where: { contact: { peer } } }));
  return { phone, id, address: peer };
}

async function enrol(marker, groupId, born?) {
  const person = await invite(marker, born);
  await person.phone.createRecoveryCode();
  await api.groups.changeMembers.mutate({ id: groupId, add: { ids: [person.id] } });
  const names = Object.keys(ways);
  const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed: SEED,
    numRuns: 1,
  });
  for (const name of order) {
    await ways[name](person, `${marker} ${name}`);
    await sync(office);
  }
  await api.contacts.reconnect.mutate({ id: person.id, locale: "en" });
  return person;
}

const exportOf = ({ id }, query = "") =>
  admin.request(`/console-api/contacts/${id}/export${query}`);

/** The tables that are declared to hold people's data, and have no row of this one. */
async function tablesWithout({ address }) {
  const person = await withFiles(office, await findPerson(office, address));
  const empty = [];
  for (const table of personalTables)
    if ((await rowsOf(office.db, table, [person]).next()).done) empty.push(table.model);
  return empty.sort();
}

/** The person asks for these details to be deleted, the office agrees, and the day comes. */
async function agreeToDelete({ phone, address }, types) {
  const details = phone
    .getSnapshot()
    .details.filter(({ content }) => types.includes(content.value["@type"]));
  await phone.askForDeletion(
    us,
    details.map(({ id }) => id),
  );
  await sync(office);
  const { id } = await office.db.request.findFirst({ where: { isOwn: false, peer: address } });
  const deletionDate = new Date(office.now().getTime() + 60_000).toISOString();
  const items = details.map(() => ({ accept: true, deletionDate }));
  await api.inbox.decide.mutate({ id, verdict: "accept", items });
  server.passMinutes(2);
  await carryOutAgreedDeletions(office);
}

/** The reads of both APIs and the console, with the ids that there were before anything was erased. */
async function everyAnswer(material) {
  const reads = (calls) =>
    calls.filter(({ writes, name }) => !writes && !name.startsWith("wallet."));
  return [
    ...(await answersTo(
      admin,
      reads([...procedureCalls(material).calls, ...downloadCalls(server, material)]),
    )),
    ...(await answersTo(program, reads(restCalls(material).calls))),
  ];
}

test("what someone left under a lost wallet is exported, redacted and erased with them", async () => {
  const lost = await invite("Zyxcleo");
  await ways.form(lost, "Zyxcleo form");
  await ways.mail(lost, "Zyxcleo mail");
  await ways.metadata(lost, "Zyxcleo metadata");
  const { link, pin } = await api.contacts.reconnect.mutate({ id: lost.id, locale: "en" });
  const cleo = await join(link, pin);
  await until(() => office.db.relationship.count({ where: { id: lost.id, status: "Terminated" } }));

  const exported = await (await exportOf(cleo)).text();
  const planted = ["form", "form upload", "mail attachment", "metadata", "cell"];
  expect(planted.filter((name) => !exported.includes(`Zyxcleo ${name}`))).toEqual([]);

  const details = await office.db.attribute.findMany({
    where: { peer: cleo.address, valueType: "EMailAddress" },
  });
  for (const { id } of details) await api.attributes.delete.mutate({ attributeId: id });
  await expectNoTrace("zyxcleo@example.org");

  await api.contacts.erase.mutate({ id: cleo.id });
  await expectNoTrace("Zyxcleo");
}, 120_000);

test("a deleted detail, and then its owner, are in no table, no byte of the file and no answer", async () => {
  await api.webhooks.create.mutate({
    name: "CRM",
    triggers: ["consumption.attributeCreated"],
    url: receiver.url,
  });
  const group = await api.groups.create.mutate({ name: "7b" });
  const ada = await enrol("Zyxada", group.id, "23.11.2007");
  const material = {
    ids: (await idsIn(office.db, (id) => id === office.identity.id)).toReversed(),
    words: ["Zyx", "adax"],
  };
  const bea = await enrol("Zyxbea", group.id);
  await until(async () => (await holding(ada.surname)).includes("DeliveryAttempt"));
  // A new table fails here until it has a way in. Two of these are in privacy.test.ts, and two are queues.
  await expect
    .poll(() => tablesWithout(ada))
    .toEqual(["Forwarding", "Job", "SetAside", "SyncItem"]);

  const exported = await (await exportOf(ada)).text();
  const planted = [...Object.keys(ways), "cell", "form upload", "mail attachment"];
  expect(planted.filter((name) => !exported.includes(`Zyxada ${name}`))).toEqual([]);
  expect(JSON.parse(exported).groups).toEqual([{ name: "7b" }]);
  expect(exported).not.toMatch(/Zyxbea|truncated|sealed/);
  const pdf = Buffer.from(await (await exportOf(ada, "?format=pdf&language=de")).arrayBuffer());
  expect(pdf.toString("latin1")).toMatch(/^%PDF-[^]*%%EOF\n$/);

  await agreeToDelete(ada, ["Surname", "BirthDate", "IdentityFileReference"]);
  const deleted = [ada.surname, "23.11.2007", "2007-11-23", ":2007}", "Zyxada form upload"];
  await expectNoTrace(...deleted);
  const redacted = await everyAnswer(material);
  expect(disclosures(redacted, { surname: ada.surname })).toEqual([]);
  expect(disclosures(redacted, { notice: "Deleted on" }).join()).toMatch(
    /(?=.*responses\.list)(?=.*GET \/responses\.csv)(?=.*Requests)(?=.*invitations\.rows)/,
  );

  await api.contacts.reconnect.mutate({ id: ada.id, locale: "en" });
  const onBackbone = async () => ({
    files: await office.db.backboneFile.count({ where: { createdBy: us } }),
    codes: await office.db.backboneTemplate.count(),
    tokens: await office.db.backboneToken.count(),
    applications: await office.db.backboneRelationship.count({
      where: { creationContent: { not: "" } },
    }),
  });
  await api.contacts.erase.mutate({ id: ada.id });
  await sync(office);

  await expectNoTrace("Zyxada");
  // What is left is Bea's. Ada's wallet has not even heard of it yet.
  await expect.poll(onBackbone).toEqual({ files: 2, codes: 2, tokens: 1, applications: 1 });
  expect(disclosures(await everyAnswer(material), { marker: "Zyxada" })).toEqual([]);
  expect(server.logged.join()).not.toMatch(/Zyx/i);

  const others = await (await exportOf(bea)).text();
  expect(
    [...planted.map((name) => `Zyxbea ${name}`), bea.surname].filter(
      (text) => !others.includes(text),
    ),
  ).toEqual([]);

  // The Backbone holds her wallet's account, files and encrypted copy, until she deletes it.
  const holdingHerAddress = async () =>
    (await holding(ada.address)).filter((place) => !["AuditEntry", "file"].includes(place));
  expect((await holdingHerAddress()).filter((place) => !/^Backbone/.test(place))).toEqual([]);
  await ada.phone.deleteWallet();
  server.passMinutes(15 * 24 * 60);
  office.database.signals.send(DELETION_STARTED, "");
  await expect.poll(holdingHerAddress, { interval: 500 }).toEqual([]);
}, 180_000);
