import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { notifyPeerAboutSuccession, succeedAttribute } from "@/server/core/attributes/succeed";
import { changeRelationship } from "@/server/core/relationships/change";
import { sync } from "@/server/core/sync/sync";
import { wordingIdOf } from "@/server/features/consents/history";
import { recordWithdrawal } from "@/server/features/consents/withdraw";
import { openRequestOf } from "@/server/features/forms/asking";
import { createForm } from "@/server/features/forms/edit";
import { sendForm } from "@/server/features/forms/publish";
import { openRequest } from "@/server/features/inbox/correspondence";
import { givenName, people } from "@/server/features/invitations/forms.fixture";
import { listsOf } from "@/server/features/invitations/lists.fixture";
import { accept, answerWith, askFor, connect, eventNames } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { responseJson, responseRows } from "./export-responses";
import { responseFilterSchema } from "./find-responses";
import { listResponses } from "./list-responses";
import { summariseForm } from "./summary";

let world, office, ada, id;
beforeAll(async () => {
  world = await createWorld();
  [office, ada] = [await world.connector(), await world.person()];
  id = await connect(office, ada);
});
afterAll(() => world.close());

const consent = (text) => ({ "@type": "ConsentRequestItem", mustBeAccepted: false, consent: text });
const filter = (form) => parse(responseFilterSchema, { form });
const formOf = async (...items) =>
  (await createForm(office, { name: "Form", content: { onNewRelationship: { items } } })).id;

async function collect(source) {
  const all = [];
  for await (const entry of source) all.push(entry);
  return all;
}

async function answer(formId, ...given) {
  await sendForm(office, { id: formId, peers: [ada.identity.address] });
  await sync(ada);
  const requestId = await openRequestOf(office, formId, ada.identity.address);
  await accept(ada, requestId, given);
  await sync(office);
  world.advance(1000);
  return requestId;
}

test("a changed detail shows in its newest version, with what was answered at first", async () => {
  const form = await formOf(askFor("Surname"));
  const requestId = await answer(form, answerWith("Surname", "Byron"));
  let { id: attributeId } = await ada.db.attribute.findFirstOrThrow({
    where: { identityId: ada.identity.id, valueType: "Surname" },
  });
  for (const value of ["King", "Lovelace"]) {
    const successorContent = { value: { "@type": "Surname" as const, value } };
    attributeId = (await succeedAttribute(ada, { attributeId, successorContent })).successor.id;
    await notifyPeerAboutSuccession(ada, { attributeId, peer: office.address });
  }
  await sync(office);

  const [{ cells }] = (await listResponses(office, filter(form), {})).items;
  expect(Object.values(cells)).toEqual([{ accepted: true, text: "Lovelace", original: "Byron" }]);
  expect(
    (await collect(responseRows(office, filter(form)))).map((row) => [row[1], row.at(-1)]),
  ).toEqual([
    ["Last name", "Originally answered"],
    ["Lovelace", "Last name: Byron"],
  ]);
  expect(JSON.parse((await collect(responseJson(office, filter(form)))).join(""))).toMatchObject([
    { answers: [{ value: { value: "Byron" }, currentValue: { value: "Lovelace" } }] },
  ]);
  expect((await openRequest(office, requestId)).changes).toEqual([
    { label: "Last name", text: "Lovelace" },
  ]);
});

test("a withdrawn consent counts as given in none of its forms, until it is given anew", async () => {
  const forms = [await formOf(consent("Photos")), await formOf(consent("Photos"))];
  for (const form of forms) await answer(form, { accept: true });
  const tallyOf = async (form) => (await summariseForm(office, form, "en")).questions[0];
  const announced = async () =>
    (await eventNames(office)).filter((name) => name === "formAnswered");
  expect(await tallyOf(forms[0])).toMatchObject({ given: 1, withdrawn: 0 });
  const before = await announced();

  await recordWithdrawal(office, { id, wordingId: wordingIdOf("Photos") });
  for (const form of forms) {
    expect(await tallyOf(form)).toMatchObject({ given: 0, empty: 0, withdrawn: 1 });
    expect((await collect(responseRows(office, filter(form))))[1][1]).toBe("Withdrawn");
  }
  expect(await announced()).toEqual(before);

  world.advance(1000);
  await answer(forms[0], { accept: true });
  expect(await tallyOf(forms[0])).toMatchObject({ given: 1, withdrawn: 0 });
  expect(
    (await collect(responseRows(office, filter(forms[0])))).slice(1).map((row) => row.slice(1, 3)),
  ).toEqual([
    ["Given", "Answered"],
    ["Withdrawn", "Replaced by a later answer"],
  ]);
});

test("a consent's column is headed by its whole wording", async () => {
  const wording =
    "Photos of my child at school events may appear in the yearbook and on the website.";
  const form = await formOf(consent(wording));
  await answer(form, { accept: true });
  expect((await collect(responseRows(office, filter(form))))[0][1]).toBe(wording);
});

test("a parent who answers the letters of two children counts for both", async () => {
  const lists = listsOf(() => ({ world, office }));
  const formId = await formOf(givenName);
  const { rows } = await lists.invite(people(3), { form: undefined, formId });
  const parent = await lists.answer(rows[0]);
  const contact = await office.db.relationship.findFirstOrThrow({
    where: { identityId: office.identity.id, peer: parent.identity.address },
  });
  await changeRelationship(office, contact.id, "accept");
  await sync(parent);
  await lists.answer(rows[1], {}, parent);

  expect(await summariseForm(office, formId, "en")).toMatchObject({
    progress: { asked: 3, answered: 2, invited: 1 },
    questions: [{ given: 2 }],
  });
  const { items } = await listResponses(office, filter(formId), {});
  expect(items.map(({ isReplaced }) => isReplaced)).toEqual([false, false]);
});
