import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { parse } from "@/protocol/content/parse";
import { carryOutAgreedDeletions } from "@/server/core/attributes/agreed-deletions";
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
import { createList, createOptionsSchema } from "../invitations/create";
import { givenName } from "../invitations/forms.fixture";
import { pageOfRows, rowPageSchema } from "../invitations/rows";
import { uploadDocuments } from "../sendings/documents/upload";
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

const server = await startTestServer({
  PAIRLINE_SYNC: "manual",
  PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true",
});
// A webhook's receiver that refuses, and repeats in its answer what it was sent.
const receiver = await startReceiver(
  ({ body }, response) => void response.writeHead(400).end(body),
);
afterAll(() => Promise.all([server.close(), receiver.close()]));

const admin = await server.signIn();
const { api } = admin;
const program = server.browser({ "X-API-KEY": apiKey, "Content-Type": "application/json" });
const office = server.connector.operator();
const us = office.identity.address;
const holding = (...words) =>
  placesHolding(office, databaseLocation(server.access.config), ...words);
const until = (condition) => vi.waitUntil(condition, { timeout: 60_000 });
const textFile = (name) => new File([name], `${name}.txt`, { type: "text/plain" });
const mailTo = (address, subject) => ({
  "@type": "Mail",
  to: [address],
  cc: [],
  subject,
  body: subject,
});

/** Waits until a sending has gone out, and lets the person answer the Request that it brought. */
async function answerSending({ phone }, { id }, items) {
  await until(async () => (await api.sendings.get.query({ id })).status === "Completed");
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
  },
  async mail({ phone }, text) {
    const { reference } = await phone.addFile(textFile(`${text} attachment`));
    await phone.sendMail({
      contact: us,
      subject: text,
      body: `${text} `.repeat(2000),
      attachments: [reference],
    });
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
    await uploadDocuments(office, id, [new File([`%PDF-1.4 ${text}`], `${text}.pdf`)]);
    const [{ number }] = (await api.sendings.documents.query({ id })).items;
    await api.sendings.chooseRecipient.mutate({ id, number, relationshipId: person.id });
    await api.sendings.startHandOut.mutate({ id });
    await answerSending(person, { id }, [{ accept: true }]).catch(() => person.phone.sync());
  },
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

async function enrol(marker) {
  const options = parse(createOptionsSchema, { form: { items: [givenName] }, autoAccept: true });
  const file = Buffer.from(`First name,Remark\n${marker},${marker} cell\n`);
  const list = await createList(office, { file, filename: "7b.csv", options });
  const link = await until(
    async () => (await pageOfRows(office, list.id, parse(rowPageSchema, {}))).items[0]?.link,
  );

  const phone = await openPhone(server.backboneUrl);
  const { request } = await phone.look(link);
  const { attribute } = request.content.items[0];
  await phone.answer(request.id, { items: [{ accept: true, attribute }] });
  await sync(office);
  await phone.sync();
  const { id, peer: address } = await office.db.relationship.findFirst({
    where: { peerName: marker },
  });
  const person = { phone, id, address, surname: `${[...marker].reverse().join("")}son` };

  const names = Object.keys(ways);
  const [order] = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed: SEED,
    numRuns: 1,
  });
  for (const name of order) {
    await ways[name](person, `${marker} ${name}`);
    await sync(office);
  }
  await api.contacts.reconnect.mutate({ id, locale: "en" });
  return person;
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

test("a deleted detail, and then its owner, are in no table, no byte of the file and no answer", async () => {
  await api.webhooks.create.mutate({
    name: "CRM",
    triggers: ["consumption.attributeCreated"],
    url: receiver.url,
  });
  const ada = await enrol("Zyxada");
  const material = {
    ids: await idsIn(office.db, (id) => id === office.identity.id),
    words: ["Zyx", "adax"],
  };
  const bea = await enrol("Zyxbea");
  await until(async () => (await holding(ada.surname)).includes("DeliveryAttempt"));

  const exportOf = ({ id }, query = "") =>
    admin.request(`/console-api/contacts/${id}/export${query}`);
  const exported = await (await exportOf(ada)).text();
  const planted = [...Object.keys(ways), "cell", "form upload", "mail attachment"];
  expect(planted.filter((name) => !exported.includes(`Zyxada ${name}`))).toEqual([]);
  expect(JSON.parse(exported).invitationRows).toEqual([
    [
      { heading: "First name", value: "Zyxada" },
      { heading: "Remark", value: "Zyxada cell" },
    ],
  ]);
  expect(exported).not.toMatch(/Zyxbea|truncated|sealed/);
  const pdf = Buffer.from(await (await exportOf(ada, "?format=pdf&language=de")).arrayBuffer());
  (await import("node:fs")).writeFileSync("/tmp/p-hold/export.pdf", pdf);
  expect(pdf.toString("latin1")).toMatch(/^%PDF-[^]*%%EOF\n$/);

  const detail = ada.phone
    .getSnapshot()
    .details.find(({ content }) => content.value.value === ada.surname);
  await ada.phone.askForDeletion(us, [detail.id]);
  await sync(office);
  const { id } = await office.db.request.findFirst({ where: { isOwn: false, peer: ada.address } });
  const deletionDate = new Date(office.now().getTime() + 60_000).toISOString();
  await api.inbox.decide.mutate({ id, verdict: "accept", items: [{ accept: true, deletionDate }] });
  server.passMinutes(2);
  await carryOutAgreedDeletions(office);

  await expect.poll(() => holding(ada.surname), { timeout: 20_000 }).toEqual([]);
  const redacted = await everyAnswer(material);
  expect(disclosures(redacted, { surname: ada.surname })).toEqual([]);
  expect(disclosures(redacted, { notice: "Deleted on" }).join()).toMatch(
    /(?=.*responses\.list)(?=.*GET \/responses)(?=.*Requests)/,
  );

  const onBackbone = () => office.db.backboneFile.count({ where: { owner: us } });
  const ownFiles = await onBackbone();
  await api.contacts.erase.mutate({ id: ada.id });
  await sync(office);
  await ada.phone.sync();
  await sync(office);

  await expect.poll(() => holding("Zyxada"), { timeout: 20_000 }).toEqual([]);
  // The embedded Backbone knows her as its own customer, and the audit log holds ids.
  expect(
    (await holding(ada.address)).filter((place) => !/^(Backbone|AuditEntry|file)/.test(place)),
  ).toEqual([]);
  expect(disclosures(await everyAnswer(material), { marker: "Zyxada" })).toEqual([]);
  expect(await onBackbone()).toBe(ownFiles - 1);
  expect(server.logged.join()).not.toMatch(/Zyx/i);

  const others = await (await exportOf(bea)).text();
  expect(
    [...planted.map((name) => `Zyxbea ${name}`), bea.surname].filter(
      (text) => !others.includes(text),
    ),
  ).toEqual([]);
}, 180_000);
