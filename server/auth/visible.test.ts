import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { parse } from "@/protocol/content/parse";
import { dump } from "@/server/backup/testing/stores";
import { ownName } from "@/server/core/attributes/testing/builders";
import { uploadFile } from "@/server/core/files/upload";
import { sendMessage } from "@/server/core/messages/send";
import { sync } from "@/server/core/sync/sync";
import { createList, createOptionsSchema } from "@/server/features/invitations/create";
import { givenName, people } from "@/server/features/invitations/forms.fixture";
import { pageOfRows, rowPageSchema } from "@/server/features/invitations/rows";
import {
  answersTo,
  disclosures,
  downloadCalls,
  idsIn,
  procedureCalls,
} from "@/server/features/privacy/testing/every-call";
import { sealOlderForms } from "@/server/features/privacy/ownership-tokens";
import { uploadDocuments } from "@/server/features/sendings/documents/upload";
import { apiKey, startTestServer, tokenOf } from "@/server/runtime/testing/test-server";
import { answerWith, ask, askFor, connect, publish, roundTrip } from "@/server/testing/flows";

// Secrets are planted wherever the product puts them, and every answer to each role is searched.
let server, browsers, calls, office, formId, ada;
const secrets = { fromViewers: {}, fromOperators: {}, fromAdmins: {} };

/** A reference shows in three forms: its key alone, the link's fragment, and the short form. */
function plantReference(name, { url, truncated = url }) {
  const fragment = new URL(url).hash.slice(1);
  Object.assign(secrets.fromViewers, {
    [`${name}'s link`]: fragment.slice(0, 40),
    [`${name}'s key`]: Buffer.from(fragment, "base64url").toString().split("|")[1],
    [`${name}'s short reference`]: truncated.slice(-50),
  });
}

beforeAll(async () => {
  server = await startTestServer({
    PAIRLINE_SYNC: "manual",
    PAIRLINE_ALLOW_PRIVATE_WEBHOOK_TARGETS: "true",
  });
  const admin = await server.signIn();
  office = server.connector.operator();
  const { sandbox } = server.connector;
  ada = await sandbox.person((await sandbox.add("Ada")).address);
  const peer = ada.identity.address;
  const contactId = await connect(office, ada);
  await ownName(office, "Sample School");

  const options = parse(createOptionsSchema, { form: { items: [givenName] }, pinLength: 12 });
  const list = await createList(office, {
    file: Buffer.from(people(1)),
    filename: "7b.csv",
    options,
  });
  const firstRow = async () =>
    (await pageOfRows(office, list.id, parse(rowPageSchema, {}))).items[0];
  const { link, pin } = await vi.waitUntil(async () => (await firstRow())?.link && firstRow(), {
    timeout: 30_000,
  });
  plantReference("the invitation", { url: link });
  const template = await publish(office, undefined, {
    passwordProtection: { password: "open sesame" },
  });
  plantReference("the poster", template.reference);

  const file = await uploadFile(office, {
    filename: "a.txt",
    mimetype: "text/plain",
    content: Buffer.from("A"),
  });
  plantReference("the File", file.reference);
  const { ownershipToken } = file;
  const handOver = {
    "@type": "TransferFileOwnershipRequestItem",
    mustBeAccepted: true,
    fileReference: file.reference.truncated,
    ownershipToken,
  };
  await ask(office, ada, [handOver]);
  const content = { onNewRelationship: { items: [handOver] } };
  formId = (await admin.api.forms.create.mutate({ name: "Certificate", content })).id;
  await admin.api.sendings.start.mutate({ kind: "Form", formId, to: { ids: [contactId] } });
  const { id: handOut } = await admin.api.sendings.createHandOut.mutate({ title: "Reports" });
  await uploadDocuments(office, handOut, { file: new File(["%PDF-1.4"], "report\u202Efdp.pdf") });
  const reconnection = await admin.api.contacts.reconnect.mutate({ id: contactId });
  plantReference("the code for a new device", { url: reconnection.link });
  const mail = {
    "@type": "Mail",
    to: [peer],
    cc: [],
    subject: "Your code",
    body: `Open (${link}).`,
  };
  await sendMessage(office, { recipients: [peer], content: mail, attachments: [file.id] });
  Object.assign(secrets.fromViewers, {
    "the PIN": pin,
    "the new device's PIN": `"${reconnection.pin}"`,
    "the password": "open sesame",
    "the ownership token": ownershipToken,
  });

  const bill = await uploadFile(ada, {
    filename: "bill\u202Efdp.exe",
    mimetype: "text/plain",
    content: Buffer.from("A"),
  });
  const to = [office.identity.address];
  const reply = { "@type": "Mail", to, cc: [], subject: "\u2067bill\u202Efdp.exe", body: "Here." };
  const bills = await sendMessage(ada, { recipients: to, content: reply, attachments: [bill.id] });
  await sync(office);

  const webhook = {
    name: "CRM",
    triggers: ["nothing"],
    url: `${server.url}/unused`,
    headers: { Authorization: "Webhook-credential" },
  };
  await admin.api.webhooks.create.mutate({
    ...webhook,
    triggers: ["transport.fileOwnershipLocked"],
  });
  const rows = await dump(office.db);
  const sealedTexts = (sealed) =>
    JSON.stringify(office.vault.open(sealed)).match(/(?<=")[\w+/=-]{40,}(?=")/g);
  secrets.fromOperators = {
    "a signing secret": sealedTexts(rows.DeliveryTarget[0].sealedSigningSecrets)[0],
    "a webhook's credential": "Webhook-credential",
  };
  const keys = [
    ...sealedTexts(rows.Identity[0].sealedSecrets),
    ...rows.Relationship.flatMap((row) => sealedTexts(row.sealedKeys)),
  ];
  const publicKeys = rows.Relationship.map((row) => row.peerPublicKey);
  secrets.fromAdmins = {
    "the configured API key": apiKey,
    "an API key": (await admin.api.access.createApiKey.mutate({ name: "CRM", scopes: ["**"] })).key,
    "a one-time link": tokenOf(
      (await admin.api.access.inviteUser.mutate({ name: "new", role: "admin" })).url,
    ),
    "a password's hash": rows.User[0].passwordHash.slice(-30),
    ...Object.fromEntries(
      keys
        .filter((key) => !publicKeys.includes(key))
        .map((key, index) => [`private key ${index}`, key]),
    ),
  };

  browsers = {
    viewer: await server.addUser(admin, "viewer", "viewer"),
    operator: await server.addUser(admin, "operator", "operator"),
    admin,
  };
  const material = {
    ids: await idsIn(office.db, (id) => id === office.identity.id),
    words: ["a", "bill"],
    samples: { subject: [bills.id], kind: ["mail"], seq: [1], content: [content] },
  };
  calls = [...procedureCalls(material).calls, ...downloadCalls(server, material)].filter(
    ({ name }) => !/^session\.sign/.test(name),
  );
});
afterAll(() => server.close());

const reads = () => calls.filter(({ writes }) => !writes);

test("no procedure, event or download shows a viewer a link, a PIN or a key", async () => {
  const answers = await answersTo(browsers.viewer, calls);
  expect(disclosures(answers, Object.assign({}, ...Object.values(secrets)))).toEqual([]);
  expect(disclosures(answers, { mail: "Your code" }).length).toBeGreaterThan(0);
});

test("an operator sees links and PINs, but no credential, and no text that reads backwards", async () => {
  const answers = await answersTo(browsers.operator, reads());
  expect(disclosures(answers, { ...secrets.fromOperators, ...secrets.fromAdmins })).toEqual([]);
  expect(disclosures(answers, secrets.fromViewers).join()).toMatch(
    /(?=.*the PIN)(?=.*the invitation's link)/,
  );

  const shown = answers.filter(({ url }) => url.startsWith("/trpc"));
  expect(disclosures(shown, { override: "\u202E", isolate: "\u2067" })).toEqual([]);
  expect(disclosures(shown, { name: "billfdp.exe" }).length).toBeGreaterThan(0);
});

test("not even an admin sees a private key, a hash, or what was shown only once", async () => {
  const answers = await answersTo(browsers.admin, reads());
  expect(disclosures(answers, secrets.fromAdmins)).toEqual([]);

  // A call that is always refused has shown nothing. Those left out give a file's bytes, or take an admin.
  const answered = new Set(answers.filter(({ status }) => status === 200).map(({ name }) => name));
  expect(
    [...new Set(reads().map(({ name }) => name))].filter(
      (name) =>
        !answered.has(name) && !/^GET .*(logo|files|documents)|^webhooks\.delivery$/.test(name),
    ),
  ).toEqual([]);
});

test("a viewer opens a contact's file without getting its key, and cannot name another by its id", async () => {
  const { id, reference } = await uploadFile(ada, {
    filename: "photo.txt",
    mimetype: "text/plain",
    content: Buffer.from("A photo"),
  });
  const short = Buffer.from(reference.truncated, "base64url")
    .toString()
    .replace(/@[^|]*/, "");
  const value = Buffer.from(short).toString("base64url");
  const type = "IdentityFileReference";
  await roundTrip(office, ada, [askFor(type)], [answerWith(type, value)]);
  const detail = await office.db.attribute.findFirst({
    where: { peer: ada.identity.address, valueType: type },
  });

  const { api, request } = browsers.viewer;
  const shown = (await api.attributes.get.query({ attributeId: detail.id })).current.content.value;
  expect(JSON.stringify(shown)).not.toMatch(new RegExp(`${value}|${short.split("|")[2]}`));
  const load = (reference) =>
    request("/console-api/file-references/load", {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify({ reference }),
    });
  expect(await (await load(shown.value)).json()).toMatchObject({ id, filename: "photo.txt" });
  expect(await (await request(`/console-api/files/${id}`)).text()).toBe("A photo");
  expect((await load(`file:${id}:guessed`)).status).toBe(404);
});

test("a page's address, which may hold a searched name, is not sent on as the Referer", async () => {
  const { headers } = await browsers.viewer.request("/health/live");
  expect(headers.get("Referrer-Policy")).toBe("strict-origin");
});

test("a saved form holds a File's ownership token sealed, also one that an earlier version saved", async () => {
  const token = secrets.fromViewers["the ownership token"];
  const { content } = await browsers.operator.api.forms.get.query({ id: formId });
  const stored = async () => JSON.stringify(await office.db.form.findMany());
  expect([JSON.stringify(content).includes(token), (await stored()).includes(token)]).toEqual([
    true,
    false,
  ]);

  const data = { content: JSON.stringify(content), sealedTokens: null };
  await office.database.transaction((tx) => tx.form.update({ where: { id: formId }, data }));
  await sealOlderForms(office);
  expect(await stored()).not.toContain(token);
  expect(await browsers.operator.api.forms.get.query({ id: formId })).toMatchObject({ content });
});
