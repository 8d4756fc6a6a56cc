import { afterAll, beforeAll, expect, test } from "vitest";
import { parse } from "@/protocol/content/parse";
import { requestSchema } from "@/protocol/content/requests";
import { transact, type Context } from "@/server/core/context";
import { createForm } from "@/server/features/forms/edit";
import { sendRequest } from "@/server/core/requests/send";
import { sync } from "@/server/core/sync/sync";
import { accept, answerWith, askFor, connect } from "@/server/testing/flows";
import { createWorld, type TestConnector, type World } from "@/server/testing/world";
import { responseJson, responseRows } from "./export-responses";
import { responseFilterSchema } from "./find-responses";
import { listResponses } from "./list-responses";

let world: World;
let school: TestConnector;
let form: string;

const question = (title: string, type = "String") => ({
  "@type": "FormFieldRequestItem",
  mustBeAccepted: false,
  title,
  settings: { "@type": `${type}FormFieldSettings` },
});
const consent = (text: string) => ({
  "@type": "ConsentRequestItem",
  mustBeAccepted: false,
  title: "Privacy",
  consent: text,
});
const say = (response: unknown) => ({ accept: true, response });
const filter = (more: object = {}) => parse(responseFilterSchema, { form, ...more });
const names = async (more: object) =>
  (await listResponses(school, filter(more), {})).items.map(({ person }) => person.name);

async function collect<T>(source: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const entry of source) all.push(entry);
  return all;
}

async function contact(name: string) {
  const { sandbox } = school.connector;
  const person = await sandbox.person((await sandbox.add(name)).address);
  await connect(
    school,
    person,
    [askFor("GivenName")] as never,
    [answerWith("GivenName", name)] as never,
  );
  return person;
}

async function send(person: Context, items: object[], answers?: object[]) {
  const { id } = await sendRequest(school, {
    peer: person.identity.address,
    content: parse(requestSchema, { items }),
    formId: form,
  });
  if (!answers) return;
  await sync(person);
  await accept(person, id, answers as never);
  await sync(school);
}

beforeAll(async () => {
  world = await createWorld();
  school = await world.connector();
  form = (await createForm(school, { name: "Survey", content: {} })).id;

  const first = [askFor("GivenName"), question("Town"), consent("Old wording")];
  const edited = [
    question("Height", "Double"),
    question("Town"),
    askFor("GivenName"),
    consent("New wording"),
  ];
  await send(await contact("Ada"), first, [
    answerWith("GivenName", "Ada"),
    say("Köln"),
    { accept: true },
  ]);
  await send(await contact("Bob"), edited, [
    say(1.8),
    say("Adana"),
    answerWith("GivenName", "Bob"),
    { accept: false },
  ]);
  await send(await contact("Cleo"), edited);
});
afterAll(() => world.close());

test("an edited form keeps each answer under its own question, and a reworded consent apart", async () => {
  const [header, cleo, bob, ada] = await collect(responseRows(school, filter()));

  expect(header?.slice(0, 7)).toEqual([
    "Name",
    "Height",
    "Town",
    "First name",
    "Privacy",
    "Privacy (2)",
    "Response",
  ]);
  expect(cleo?.slice(0, 7)).toEqual(["Cleo", ...Array(5).fill(undefined), "Awaiting an answer"]);
  // Their first names had been shared before, so the Responses only name those Attributes.
  expect(bob?.slice(0, 7)).toEqual([
    "Bob",
    1.8,
    "Adana",
    "Bob",
    "Not given",
    undefined,
    "Answered",
  ]);
  expect(ada?.slice(0, 7)).toEqual([
    "Ada",
    undefined,
    "Köln",
    "Ada",
    undefined,
    "Given",
    "Answered",
  ]);
});

test("a search prefers names, falls back on answers, and can be held to one column", async () => {
  const town = (await listResponses(school, filter(), {})).questions.find(
    ({ label }) => label === "Town",
  );

  expect(await names({ search: "ada" })).toEqual(["Ada"]);
  expect(await names({ search: "KOLN" })).toEqual(["Ada"]);
  expect(await names({ search: "ada", within: "all" })).toEqual(["Bob", "Ada"]);
  expect(await names({ search: "ada", within: town?.key })).toEqual(["Bob"]);
});

test("Responses are filtered by outcome and by time", async () => {
  expect(await names({ outcome: "Open" })).toEqual(["Cleo"]);
  expect(await names({ outcome: "Accepted", search: "cleo" })).toEqual([]);
  expect(await names({ since: world.in(-60_000 * 60) })).toHaveLength(3);
  expect(await names({ since: world.in(60_000) })).toEqual([]);
});

test("the JSON export has the values as they were sent, and a consent's whole text", async () => {
  const exported = JSON.parse(
    (await collect(responseJson(school, filter({ search: "ada" })))).join(""),
  );

  expect(exported).toMatchObject([
    {
      name: "Ada",
      result: "Accepted",
      answers: [
        { value: { "@type": "GivenName", value: "Ada" } },
        { value: "Köln" },
        { question: "Old wording", accepted: true },
      ],
    },
  ]);
});

test("an unknown form is refused, as is a filter that names none", async () => {
  await expect(
    listResponses(school, filter({ form: `FRM${"x".repeat(17)}` }), {}),
  ).rejects.toMatchObject({ status: 404 });
  expect(() => parse(responseFilterSchema, {})).toThrow("Name either a form or a template.");
});

test("search and export reach past the first batches", async () => {
  const { seq, ...model } = await school.db.request.findFirstOrThrow({
    where: { formId: form },
    orderBy: { seq: "desc" },
  });
  const data = Array.from({ length: 450 }, (_, n) => ({
    ...model,
    id: `REQ${String(n).padStart(17, "0")}`,
  }));
  await transact(school, ({ db }) => db.request.createMany({ data }));

  expect(await names({ search: "köln" })).toEqual(["Ada"]);
  expect(await collect(responseRows(school, filter()))).toHaveLength(1 + 453);
  const first = await listResponses(school, filter({ search: "cleo" }), {});
  const second = await listResponses(school, filter({ search: "cleo" }), {
    cursor: first.nextCursor ?? "",
  });
  expect(new Set([...first.items, ...second.items].map(({ id }) => id)).size).toBe(50);
});
