import { afterAll, beforeAll, expect, it } from "vitest";
import { parse } from "@/protocol/content/parse";
import { changeRelationship } from "@/server/core/relationships/change";
import { scan } from "@/server/testing/flows";
import { createWorld, DAY, type TestConnector, type World } from "@/server/testing/world";
import { workbook } from "@/server/spreadsheet/workbook.fixture";
import { reissueList, updateList } from "./control";
import { createList } from "./create";
import { expiryMoment, lastDayOf } from "./expiry";
import { exportAnswers, exportLinks } from "./export";
import { givenName, issue, people } from "./forms.fixture";
import { getList } from "./get";
import { csvOf, form, listsOf, upload } from "./lists.fixture";
import { addRow, addRowSchema, newCodeSchema, renewRow } from "./repair";
import { searchInvited } from "./search";

let world: World;
let office: TestConnector;
beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

const { work, rowsOf, statuses, invite, send, answer } = listsOf(() => ({ world, office }));
const add = (id: string, input: object) => addRow(office, id, parse(addRowSchema, input));
const renew = (id: string, row: number, input = {}) =>
  renewRow(office, id, row, parse(newCodeSchema, input));
const open = async (link = "") => scan(await world.person(), { reference: { url: link } });

it("replaces a code that was opened and left, and one that was skipped, with corrected cells", async () => {
  const { id, rows } = await invite(people(2).replace("2.12.2008", "soon"), { skipProblems: true });
  await open(rows[0]?.link);
  await answer((await invite(1)).rows[0]);
  expect((await rowsOf(id))[0]).toMatchObject({ status: "Invited", openedAt: expect.any(String) });

  await renew(id, 2, { cells: { surname: "Roth" } });
  expect((await rowsOf(id))[0]).toMatchObject({ status: "Waiting", link: undefined });
  await expect(renew(id, 3)).rejects.toMatchObject({ path: ["cells", "Born"] });
  await renew(id, 3, { cells: { Born: "2.12.2008" } });
  await work();

  await expect(open(rows[0]?.link)).rejects.toThrow("was deleted");
  const [renewed] = await rowsOf(id);
  await answer(renewed);
  expect(await rowsOf(id)).toMatchObject([
    { answers: [{}, { text: "Roth" }, {}] },
    { status: "Invited" },
  ]);
  await expect(renew(id, 2)).rejects.toMatchObject({ status: 409 });
});

it("keeps an answer that was on its way when its code was replaced, and renews a rejected row", async () => {
  const { id, rows } = await invite(1);
  await send(rows[0]);
  await renew(id, 2);
  await work();
  const [kept] = await rowsOf(id);
  expect([kept?.status, kept?.templateId, (await getList(office, id)).status]).toEqual([
    "Pending",
    rows[0]?.templateId,
    "Completed",
  ]);

  await changeRelationship(office, kept?.relationshipId ?? "", "reject");
  await renew(id, 2);
  await work();
  expect(await rowsOf(id)).toMatchObject([{ status: "Invited", answers: [] }]);
});

it("adds a latecomer and a second parent, checked as the file was", async () => {
  const { id } = await invite(1, { byPost: true });
  const late = {
    ID: "P-9",
    "First name": "Ida",
    Surname: "Jägermeyer",
    Born: "1.2.2009",
    Street: "Lindenweg 12",
    Postcode: "04109",
    City: "Leipzig",
  };
  for (const [column, value] of [
    ["ID", "P-1"],
    ["Born", "03/04/2009"],
    ["Street", "Lindenweg"],
    ["Postcode", "4109"],
  ] as const)
    await expect(add(id, { cells: { ...late, [column]: value } })).rejects.toMatchObject({
      path: ["cells", column],
    });

  expect(await add(id, { cells: late })).toEqual({ row: 3, warnings: [] });
  expect((await add(id, { copyOf: 3, cells: { "First name": "Frau Eva" } })).warnings).toEqual([
    expect.stringMatching(/^Row 4, column "First name"/),
  ]);
  await work();
  const rows = await rowsOf(id);
  expect(rows.map(({ reference, status }) => `${reference} ${status}`)).toEqual([
    "P-1 Invited",
    "P-9 Invited",
    "P-9 Invited",
  ]);

  await answer(rows[2]);
  expect(await searchInvited(office, "jaegerMEYER", 5)).toMatchObject([
    { listId: id, row: 3, name: "Ida Jägermeyer", reference: "P-9" },
  ]);
});

it("names the form's own deadline, and gives the unanswered a later one", async () => {
  const day = (days: number) => world.in(days * DAY).slice(0, 10);
  const timeZone = "Europe/Berlin";
  const expiresAt = expiryMoment(day(5), timeZone).toISOString();
  const { id, rows } = await invite(2, {
    form: { ...form, expiresAt },
    expiresAt: day(60),
    timeZone,
  });
  expect([(await getList(office, id)).lastDay, rows[0]?.lastDay, rows[0]?.expiresAt]).toEqual([
    day(5),
    day(5),
    expiresAt,
  ]);

  await answer(rows[0]);
  await reissueList(office, id, { expiresAt: day(30), includeValid: true });
  await work();
  expect(
    await csvOf(await exportLinks(office, id, { language: "en", withPins: false })),
  ).toMatchObject([{ ID: "P-2", "Valid until": day(30) }]);
  world.advance(29 * DAY);
  await answer((await rowsOf(id))[1]);
  expect(await statuses(id)).toEqual(["Pending", "Pending"]);
});

it.each([
  ["2027-03-15", "UTC", "2027-03-15T23:59:59.000Z"],
  ["2027-03-28", "Europe/Berlin", "2027-03-28T21:59:59.000Z"],
  ["2027-11-06", "America/Los_Angeles", "2027-11-07T06:59:59.000Z"],
])("lets %s in %s last until its end", (day, zone, moment) => {
  expect([expiryMoment(day, zone).toISOString(), lastDayOf(new Date(moment), zone)]).toEqual([
    moment,
    day,
  ]);
});

it("stores a batch of codes with one statement", async ({ skip }) => {
  skip(office.database.dialect === "sqlite", "SQLite is given one statement for each row.");
  office.queries.length = 0;
  const { rows } = await invite(5);

  expect(new Set(rows.map(({ templateId }) => templateId)).size).toBe(5);
  expect(office.queries.filter((sql) => sql.startsWith('INSERT INTO "Template"'))).toHaveLength(1);
});

it("leaves the row with the first of two who got one code, and the second to a person", async () => {
  const { id, rows } = await invite(1, { autoAccept: true });
  const first = await answer(rows[0]);
  await world.backboneDatabase.transaction((db) =>
    db.backboneTemplate.updateMany({
      where: { id: rows[0]?.templateId },
      data: { allocations: 0 },
    }),
  );
  const second = await answer(rows[0], { 1: { "@type": "Surname", value: "Other" } });

  const [row] = await rowsOf(id);
  expect(row).toMatchObject({
    status: "Active",
    peer: first.identity.address,
    answers: [{}, { text: "Müllerq" }, {}],
    furtherAnswers: [{ peer: second.identity.address }],
  });
  expect(
    await office.db.relationship.findFirst({
      where: { id: row?.furtherAnswers?.[0]?.relationshipId },
    }),
  ).toMatchObject({ status: "Pending" });
});

it("makes the code from what a workbook stores, and exports one date format and whole headings", async () => {
  const consent = "I agree that photos of the school trip are shown on the website of the school.";
  const items = [
    givenName,
    issue("fee", "ProprietaryFloat", "{{Fee}}"),
    { "@type": "ConsentRequestItem", mustBeAccepted: true, consent },
  ];
  const rows = [
    ["ID", "First name", "Fee", "Joined"],
    ["1", "Ida", { value: 1.125, format: "0.0" }, { value: 39813, format: "dd.mm.yy" }],
  ];
  const { id } = await createList(office, {
    ...upload("", { form: { items } }),
    file: workbook([{ rows }]),
  });
  await work();
  await answer((await rowsOf(id))[0]);
  expect(await csvOf(await exportAnswers(office, id, { language: "en" }))).toMatchObject([
    {
      Joined: "2008-12-31",
      "fee (answer)": "1.125",
      [`${consent} (answer)`]: expect.stringMatching(/./),
    },
  ]);
});

it("tells of a name that cannot be printed on creating a list and on changing its letter", async () => {
  const login = {
    items: [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Log in" }],
  };
  const { id, warnings } = await invite("ID,Name,Father\n1,حداد,王", { form: login });
  expect(warnings).toEqual([expect.stringMatching(/^Row 2, column "Name".*cannot print/)]);
  const changed = await updateList(office, id, { letter: { address: "{{Father}}", text: "" } });
  expect(changed.warnings).toEqual([
    expect.stringMatching(/^Row 2, column "Father".*cannot print/),
  ]);
});
