import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import {
  accept,
  answerWith,
  askFor,
  authentication,
  connect,
  publish,
} from "@/server/testing/flows";
import { createWorld, DAY, HOUR } from "@/server/testing/world";
import { sync } from "@/server/core/sync/sync";
import { walletContents, walletRequest } from "@/server/features/sandbox/contents";
import { openReference } from "@/server/features/sandbox/open-reference";
import { checkForm } from "./check";
import { createForm, createFormSchema, deleteForm, saveForm } from "./edit";
import { getForm } from "./get";
import { listForms } from "./list";
import { getPublished } from "./published";
import { publishForm, sendForm } from "./publish";

let world, office;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

const asking = (...items) => ({ onNewRelationship: { items } });
const formOf = (content, name = "Form") => createForm(office, { name, content });
const open = (person, { reference }) => openReference(person, { reference: reference.url });

test("an unfinished form is kept exactly as typed, but not published", async () => {
  const content = {
    ...asking({ "@type": "ConsentRequestItem", mustBeAccepted: true }),
    note: "\0 \ud83d",
  };
  const { id } = await formOf(content);

  expect((await getForm(office, id)).content).toEqual(content);
  await expect(publishForm(office, { id, expiresAt: world.in(DAY) })).rejects.toMatchObject({
    path: ["note"],
  });
});

test("a form that is too large is refused", () => {
  expect(() =>
    parse(createFormSchema, { name: "Large", content: { text: "x".repeat(500_000) } }),
  ).toThrow("at most 500 kB");
});

test("an outdated revision can neither overwrite a form nor publish it", async () => {
  const { id } = await formOf(asking(authentication));
  await saveForm(office, { id, revision: 1, name: "Newer", content: asking(askFor("Surname")) });

  await expect(
    saveForm(office, { id, revision: 1, name: "Older", content: {} }),
  ).rejects.toMatchObject({ status: 409 });
  await expect(
    publishForm(office, { id, revision: 1, expiresAt: world.in(DAY) }),
  ).rejects.toMatchObject({ status: 409 });
  expect(await getForm(office, id)).toMatchObject({ name: "Newer", revision: 2 });
});

test("forms are found regardless of case and accents, a page at a time, and only by their Identity", async () => {
  const { id } = await formOf({}, "Für Schüler 0");
  for (let number = 1; number < 27; number++) await formOf({}, `Für Schüler ${number}`);

  const first = await listForms(office, { search: "SCHULER" });
  const second = await listForms(office, { search: "SCHULER", cursor: first.nextCursor });
  expect(new Set([...first.items, ...second.items].map(({ name }) => name)).size).toBe(27);
  expect(second.nextCursor).toBeNull();

  const { sandbox } = office.connector;
  const stranger = await sandbox.person((await sandbox.add("Stranger")).address);
  await expect(deleteForm(stranger, id)).rejects.toMatchObject({ status: 404 });
});

test("the check names what only the server knows, and leaves a half-typed ownership token alone", async () => {
  const tagged = { ...askFor("Surname"), query: { ...askFor("Surname").query, tags: ["work"] } };
  const handover = {
    "@type": "TransferFileOwnershipRequestItem",
    mustBeAccepted: true,
    fileReference: "x",
    ownershipToken: "x",
  };
  const { problems, warnings } = await checkForm(
    office,
    asking(handover, tagged, askFor("BankAccount")),
    "en",
  );

  expect(problems.map(({ path }) => path.slice(0, 5))).toEqual([
    ["onNewRelationship", "items", 1, "query", "tags"],
  ]);
  expect(warnings).toMatchObject([
    {
      path: ["onNewRelationship", "items", 1],
      message: expect.stringContaining("drops these tags"),
    },
    { path: ["onNewRelationship", "items", 2], message: expect.stringContaining("Older versions") },
    { path: [], message: expect.stringContaining("has no name") },
  ]);
});

test("the key with which an app is told that we take no Mail is pointed out", async () => {
  const attribute = {
    "@type": "RelationshipAttribute",
    owner: office.address,
    key: "__App_Contact_sendMailDisabled",
    confidentiality: "private",
    value: { "@type": "Consent", consent: "We read no messages here." },
  };
  const item = { "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute };
  expect((await checkForm(office, asking(item), "en")).warnings[0]).toMatchObject({
    message: expect.stringContaining("you take no mail"),
  });
});

test("a template outlives its form, and shows its password only on request", async () => {
  const form = await formOf(asking(authentication));
  const { id } = await publishForm(office, {
    ...form,
    expiresAt: world.in(DAY),
    passwordProtection: { password: "secret" },
  });
  await deleteForm(office, form.id);

  expect(await getPublished(office, id, { withPassword: true })).toMatchObject({
    state: "open",
    form: undefined,
    password: "secret",
  });
  expect(JSON.stringify(await getPublished(office, id, { withPassword: false }))).not.toContain(
    "secret",
  );
});

test("a pasted Request id is not shared by the people who open the template", async () => {
  const form = await formOf({
    onNewRelationship: { id: "REQ00000000000000000", items: [authentication] },
  });
  const { id } = await publishForm(office, { ...form, expiresAt: world.in(DAY) });
  expect(
    (await getPublished(office, id, { withPassword: false })).content.onNewRelationship,
  ).not.toHaveProperty("id");
});

test("contacts are sent their own Request once each, with what they hold on offer, and a stranger stops nobody", async () => {
  const [contact, stranger] = [await world.person(), await world.person()];
  await connect(office, contact, [askFor("Surname")], [answerWith("Surname", "Byron")]);
  const form = await formOf({
    ...asking(authentication),
    onExistingRelationship: { title: "Again", items: [askFor("GivenName"), askFor("Surname")] },
  });

  const peers = [stranger, contact, contact].map(({ identity }) => identity.address);
  expect(await sendForm(office, { ...form, peers })).toMatchObject({
    done: 1,
    refused: [{ subject: peers[0] }],
  });

  await sync(contact);
  const waiting = (await walletContents(contact)).requests.filter(({ isOpen }) => isOpen);
  expect(waiting).toMatchObject([{ title: "Again" }]);
  expect((await walletRequest(contact, waiting[0].id)).offers).toMatchObject([
    [],
    [{ content: { value: { value: "Byron" } } }],
  ]);
});

test("the wallet says why a code leads to no Request", async () => {
  const person = await world.person();
  const arbitrary = await publish(office, [], {
    content: { "@type": "ArbitraryRelationshipTemplateContent", value: 1 },
  });
  expect(await open(person, arbitrary)).toEqual({ result: "noRequest" });

  const onNewRelationship = { expiresAt: world.in(HOUR), items: [authentication] };
  const brief = await publish(office, [], {
    content: { "@type": "RelationshipTemplateContent", onNewRelationship },
  });
  world.advance(2 * HOUR);
  expect(await open(person, brief)).toEqual({ result: "expired" });

  const template = await publish(office);
  const { requestId } = await open(person, template);
  expect(await open(person, template)).toEqual({ result: "request", requestId });
  expect(await open(person, await publish(office))).toEqual({ result: "otherRequest", requestId });

  await accept(person, requestId);
  expect(await open(person, template)).toMatchObject({ result: "connected", status: "Pending" });
});
