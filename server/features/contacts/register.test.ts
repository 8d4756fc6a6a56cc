import { text } from "node:stream/consumers";
import { parse as parseCsv } from "csv-parse/sync";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { consentWithdrawalSchema } from "@/protocol/content/conventions";
import { parse } from "@/protocol/content/parse";
import { deleteAttribute } from "@/server/core/attributes/delete";
import { sendMessage } from "@/server/core/messages/send";
import { flushOutbox } from "@/server/core/outbox/deliver";
import { sync } from "@/server/core/sync/sync";
import { recordWithdrawal } from "@/server/features/consents/withdraw";
import { listWordings } from "@/server/features/consents/wordings";
import { createForm } from "@/server/features/forms/edit";
import { changeMembers, createGroup } from "@/server/features/groups/edit";
import { listGroups } from "@/server/features/groups/get";
import { createList, createOptionsSchema } from "@/server/features/invitations/create";
import { givenName, surname } from "@/server/features/invitations/forms.fixture";
import { workOnLists } from "@/server/features/invitations/job";
import { pageOfRows, rowPageSchema } from "@/server/features/invitations/rows";
import { saveOrganisation } from "@/server/features/organisation/edit";
import { find } from "@/server/features/search/search";
import { runSendings } from "@/server/features/sendings/job";
import { startSending } from "@/server/features/sendings/start";
import {
  accept,
  answerWith,
  applyTo,
  askFor,
  eventNames,
  roundTrip,
  scan,
} from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { changeContact, eraseOrQueue } from "./change-contacts";
import { getContact } from "./contact";
import { countContacts, totalOf } from "./count-contacts";
import { addNote, saveRecord } from "./edit-record";
import { exportContacts } from "./export-contacts";
import { listFieldValues } from "./fields";
import { consentStatuses, contactStatuses } from "./filter";
import { peopleOf } from "./people";
import { enrol, listed, requestsOf } from "./people.fixture";
import { issueReconnectionCode } from "./reconnect";
import { awaitRegister } from "./selection";

let world, office;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

// Whatever a test has done, each stored total is what counting gives.
afterEach(async () => {
  await awaitRegister(office);
  const filters = [
    {},
    ...contactStatuses.map((status) => ({ status })),
    ...(await listGroups(office)).map(({ id }) => ({ groupId: id })),
    ...(await listWordings(office)).flatMap(({ id: wordingId }) =>
      consentStatuses.map((status) => ({ status: "Active", consent: { wordingId, status } })),
    ),
  ];
  for (const filter of filters) {
    const counted = await countContacts(office, filter);
    expect(await totalOf(office, filter), JSON.stringify(filter)).toEqual(counted);
  }
});

async function exported(search) {
  const { chunks } = await exportContacts(office, { who: { filter: { search } }, locale: "en" });
  return parseCsv(await text(chunks), { columns: true, bom: true });
}

const names = async (filter) => (await listed(office, filter)).map(({ name }) => name).sort();
const valued = (value) => ({
  accept: true,
  newAttribute: { "@type": "IdentityAttribute", owner: "", value },
});
const livingAt = (street, houseNo) =>
  valued({
    "@type": "StreetAddress",
    recipient: "Family",
    street,
    houseNo,
    zipCode: "01067",
    city: "Dresden",
    country: "DE",
  });

/** Confirms all that a code proposes. */
async function confirm(person, link, pin?) {
  const request = await scan(person, { reference: { url: link } }, pin);
  const answers = request.content.items.map((item) => ({
    accept: true,
    ...(item["@type"] === "ProposeAttributeRequestItem" && { attribute: item.attribute }),
  }));
  await accept(person, request.id, answers);
  await sync(office);
  await flushOutbox(office);
  await awaitRegister(office);
  return request;
}

test("a contact is found by any current value, and by no outdated, deleted or hidden one", async () => {
  const { id, person, peer } = await enrol(world, office, "Jörg Fischer-Roth", {
    reference: "V-2031/7",
    items: [askFor("StreetAddress"), askFor("EMailAddress"), askFor("PhoneNumber")],
    answers: [
      livingAt("Lindenstraße", "4"),
      answerWith("EMailAddress", "jfr@example.org"),
      answerWith("PhoneNumber", "0351 123456"),
    ],
  });
  const lucja = await enrol(world, office, "Łucja O'Brien");
  await addNote(office, { id, text: "Prefers the telephone" });

  const searches = [
    "Roth",
    "fischer-roth",
    "Joerg",
    "jorg",
    "lindenstrasse 4",
    "jfr@example.org",
    "01067",
    "0351123456",
    "v-2031/7",
    "V20317",
    "telephone",
    peer,
  ];
  for (const search of searches)
    expect(await names({ search }), search).toEqual(["Jörg Fischer-Roth"]);
  for (const search of ["lucja", "obrien", "O’Brien", "brien"])
    expect(await names({ search }), search).toEqual(["Łucja O'Brien"]);
  await addNote(office, { id: lucja.id, text: "Cousin of Fischer" });
  await awaitRegister(office);
  expect(await find(office, { text: "fischer" })).toMatchObject([{ id }, { id: lucja.id }]);
  for (const search of [peer.slice(-6), "Roth Lucja", "%", "?"])
    expect(await names({ search }), search).toEqual([]);

  await roundTrip(office, person, [askFor("StreetAddress")], [livingAt("Elbufer", "9")]);
  const { theirs } = await getContact(office, id);
  expect(theirs[2]).toMatchObject({
    current: { value: { street: "Elbufer" } },
    earlier: [{ value: { street: "Lindenstraße" } }],
  });
  expect(await names({ search: "Linden" })).toEqual([]);
  await deleteAttribute(office, { attributeId: theirs[3].current.id });
  expect(await office.db.contactTerm.count({ where: { searchTerm: "jfr" } })).toBe(0);

  expect(await exported("Elbufer")).toMatchObject([
    {
      Name: "Jörg Fischer-Roth",
      Reference: "V-2031/7",
      "Street address": "Elbufer 9, 01067 Dresden, Germany",
    },
  ]);
});

test("the answers to a first form are searched, and a list's name stands in for one never asked", async () => {
  const settings = { "@type": "StringFormFieldSettings" };
  const question = {
    "@type": "FormFieldRequestItem",
    mustBeAccepted: true,
    title: "Policy",
    settings,
  };
  const id = await applyTo(
    office,
    await world.person(),
    [question],
    [{ accept: true, response: "KV-4711" }],
  );
  const fields = [
    { heading: "First name", value: "Nele" },
    { heading: "Name", value: "Namenlos" },
  ];
  await saveRecord(office, { id, reference: "", fields });

  expect(await listed(office, { search: "kv4711" })).toMatchObject([
    { name: null, hint: { listedName: "Nele Namenlos" } },
  ]);
  expect(await exported("Nele")).toMatchObject([
    {
      Name: "Nele Namenlos",
      "First name": "",
      "First name (list)": "Nele",
      "Name (list)": "Namenlos",
    },
  ]);
});

test("a rejected attempt is erased from the totals, and the person's later one stays", async () => {
  const person = await world.person();
  const rejected = await applyTo(office, person);
  const group = await createGroup(office, { name: "Applicants" });
  await changeContact(office, { id: rejected, change: "reject" });
  await sync(person);
  const ids = [rejected, await applyTo(office, person)];
  await changeMembers(office, { id: group.id, add: { ids } });
  await awaitRegister(office);

  await eraseOrQueue(office, rejected);
  expect(await totalOf(office, { groupId: group.id })).toMatchObject({ count: 1 });
});

test("only namesakes carry a hint, and theirs differ", async () => {
  const people = [
    await enrol(world, office, "Anna Müller", { reference: "S-1" }),
    await enrol(world, office, "Anna Mueller"),
    await enrol(world, office, "Anna Maier"),
  ];
  await awaitRegister(office);
  const person = await peopleOf(office, people);
  const [first, second, third] = people.map(({ peer }) => person(peer).hint);
  expect(first).toEqual({ reference: "S-1", number: expect.any(Number) });
  expect(second.number).not.toBe(first.number);
  expect(third).toBeUndefined();
});

test("an invited person keeps the list's reference and other columns, which filter and fill a group", async () => {
  const csv = "ID,First name,Surname,Class\nP1,Ida,Klein,5b\nP2,Ole,Groß,10a\nP3,Ida,Klein,7c";
  const form = { items: [givenName, surname] };
  const content = {
    "@type": "RelationshipTemplateContent",
    onNewRelationship: form,
    onExistingRelationship: form,
  };
  const options = parse(createOptionsSchema, { form: content, reference: "ID", autoAccept: true });
  const list = await createList(office, {
    file: Buffer.from(csv),
    filename: "Pupils.csv",
    options,
  });
  await workOnLists(office, new AbortController().signal);
  const { items: rows } = await pageOfRows(office, list.id, parse(rowPageSchema, {}));
  const ida = await world.person();
  await confirm(ida, rows[0].link);
  await confirm(await world.person(), rows[1].link);
  await sync(ida);
  await confirm(ida, rows[2].link);

  const field = { heading: "class", value: "5B" };
  const [{ id }] = await listed(office, { field });
  expect(await getContact(office, id)).toMatchObject({
    reference: "P1",
    fields: [
      { heading: "Class", value: "5b" },
      { heading: "Reference", value: "P3" },
      { heading: "Class", value: "7c" },
    ],
  });
  expect(await exported("P3")).toMatchObject([{ Reference: "P1; P3", Class: "5b; 7c" }]);
  expect(await listFieldValues(office, "Class")).toEqual(["5b", "7c", "10a"]);

  const group = await createGroup(office, { name: "Choir" });
  await expect(createGroup(office, { name: "choir" })).rejects.toMatchObject({ path: ["name"] });
  await changeMembers(office, { id: group.id, add: { filter: { field } } });
  const both = {
    filter: { search: "P" },
    except: (await listed(office, { search: "Roth" })).map((one) => one.id),
  };
  expect(await changeMembers(office, { id: group.id, add: both })).toMatchObject({ members: 2 });
  expect(await names({ groupId: group.id, search: "gross" })).toEqual(["Ole Groß"]);
  await expect(
    changeMembers(office, { id: group.id, remove: { filter: { groupId: group.id }, expected: 1 } }),
  ).rejects.toMatchObject({ code: "error.pairline.contacts.selectionChanged" });
});

test("a consent is withdrawn by Message, by deleting its Attribute or by a clerk, and can be given again", async () => {
  const consent = "Photos may be shown.";
  const ticked = {
    items: [{ "@type": "ConsentRequestItem", mustBeAccepted: false, consent }],
    answers: [{ accept: true }],
  };
  const attribute = {
    "@type": "RelationshipAttribute",
    owner: "",
    key: "photos",
    confidentiality: "private",
    value: { "@type": "Consent", consent },
  };
  const kept = {
    ...ticked,
    items: [{ "@type": "CreateAttributeRequestItem", mustBeAccepted: false, attribute }],
  };
  const [byMessage, byDeletion, byClerk] = [
    await enrol(world, office, "Mia Message", ticked),
    await enrol(world, office, "Dora Deletion", kept),
    await enrol(world, office, "Carl Clerk", ticked),
  ];
  const [{ wordingId, requestId }] = (await getContact(office, byMessage.id)).consents;
  const standing = (status) => names({ status: "Active", consent: { wordingId, status } });
  expect(await standing("Given")).toHaveLength(3);

  const value = consentWithdrawalSchema.parse({
    type: "ConsentWithdrawal",
    requestId,
    position: 2,
    consent,
  });
  const withdrawal = {
    recipients: [office.address],
    content: { "@type": "ArbitraryMessageContent", value },
  };
  await sendMessage(byMessage.person, withdrawal);
  await sendMessage(byMessage.person, withdrawal);
  await deleteAttribute(byDeletion.person, {
    attributeId: (await getContact(office, byDeletion.id)).theirs[2].current.id,
  });
  await recordWithdrawal(office, { id: byClerk.id, wordingId, note: "By phone" });
  await expect(recordWithdrawal(office, { id: byClerk.id, wordingId })).rejects.toMatchObject({
    status: 409,
  });
  await sync(office);

  expect(await standing("Withdrawn")).toEqual(["Carl Clerk", "Dora Deletion", "Mia Message"]);
  expect((await eventNames(office)).filter((name) => name === "consentWithdrawn")).toHaveLength(3);

  for (let twice = 0; twice < 2; twice++)
    await startSending(office, { kind: "Consent", wordingId, to: { ids: [byMessage.id] } });
  await runSendings(office);
  const asked = await requestsOf(byMessage.person);
  expect(asked).toMatchObject([{ content: { items: [{ consent, requiresInteraction: true }] } }]);
  await accept(byMessage.person, asked[0].id);
  await sync(office);
  expect(await standing("Given")).toEqual(["Mia Message"]);
  expect(await exported("Carl")).toMatchObject([{ [consent]: "Withdrawn" }]);

  const reworded = { ...ticked.items[0], consent: "Photos may be shown online." };
  await createForm(office, {
    name: "Photos",
    content: { onNewRelationship: { items: [reworded] } },
  });
  const active = (await names({ status: "Active" })).length;
  expect(await listWordings(office)).toMatchObject([
    { consent: reworded.consent, forms: [{ name: "Photos" }], counts: { Missing: active } },
    { consent, forms: [], counts: { Given: 1, Withdrawn: 2, Missing: active - 3 } },
  ]);
  expect(await standing("Missing")).toHaveLength(active - 3);
});

test("a new wallet takes over the old record, which cuts off the lost one and is erased with it", async () => {
  await saveOrganisation(office, {
    name: "Sample School",
    privacyNoticeUrl: "https://example.org/privacy",
  });
  const consent = { "@type": "ConsentRequestItem", mustBeAccepted: true, consent: "Keep my data." };
  const old = await enrol(world, office, "Lotte Lost", {
    reference: "L-1",
    items: [consent],
    answers: [{ accept: true }],
  });
  await addNote(office, { id: old.id, text: "Lost her phone" });
  const group = await createGroup(office, { name: "Parents" });
  await changeMembers(office, { id: group.id, add: { ids: [old.id] } });

  const first = await issueReconnectionCode(office, { id: old.id, locale: "en" });
  const { link, pin } = await issueReconnectionCode(office, { id: old.id, locale: "en" });
  const wallet = await world.person();
  await expect(confirm(wallet, first.link, first.pin)).rejects.toMatchObject({ status: 404 });
  const request = await confirm(wallet, link, pin);
  expect(request.content.items.at(-1)).toMatchObject({
    attribute: { value: { value: "Sample School" } },
  });
  await flushOutbox(office);

  const found = await listed(office, { search: "Lotte" });
  expect(found).toMatchObject([
    { peer: wallet.identity.address, status: "Active", hint: undefined },
  ]);
  expect(await getContact(office, found[0].id)).toMatchObject({
    reference: "L-1",
    groups: [{ name: "Parents" }],
    notes: [{ text: "Lost her phone" }],
    consents: [{ consent: "Keep my data.", status: "Given" }],
    theirs: [{ current: { deletion: null }, earlier: [{}] }, { earlier: [{}] }],
  });
  expect(await getContact(office, old.id)).toMatchObject({
    relationship: { status: "Terminated" },
    replacedBy: found[0].id,
  });

  await eraseOrQueue(office, found[0].id);
  await flushOutbox(office);
  const peer = { in: [old.peer, wallet.identity.address] };
  expect(await office.db.relationship.count({ where: { peer } })).toBe(0);
  expect(
    await office.db.contactTerm.count({ where: { searchTerm: { in: ["lotte", "phone"] } } }),
  ).toBe(0);
});

test("while the Backbone is down, accepting and erasing are queued and shown", async () => {
  const applicant = await applyTo(office, await world.person());
  const leaver = await enrol(world, office, "Lea Leaver");
  office.network.spoil(/./, "dropRequest", Infinity);
  expect(await changeContact(office, { id: applicant, change: "accept" })).toMatchObject({
    isQueued: true,
  });
  expect(await eraseOrQueue(office, leaver.id)).toEqual({ isQueued: true });
  expect((await listed(office, {})).slice(0, 2)).toMatchObject([
    { queued: "erase" },
    { queued: "accept" },
  ]);

  office.network.heal();
  await flushOutbox(office);
  expect((await listed(office, {}))[0]).toMatchObject({
    id: applicant,
    status: "Active",
    queued: undefined,
  });
});
