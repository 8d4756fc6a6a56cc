import { buffer } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { changeRelationship, eraseContact } from "@/server/core/relationships/change";
import { accept, connect, scan } from "@/server/testing/flows";
import { createWorld, DAY, HOUR, type TestConnector, type World } from "@/server/testing/world";
import { cancelList, deleteList, reissueList, resumeList, updateList } from "./control";
import { createList } from "./create";
import { exportAnswers, exportLinks } from "./export";
import { givenName, people, surname } from "./forms.fixture";
import { getList } from "./get";
import { invitationWorker } from "./job";
import { printList } from "./letters/print";
import { csvOf, form, listsOf, upload } from "./lists.fixture";
import { previewList } from "./preview";
import { deleteRow } from "./remove";

let world: World;
let office: TestConnector;

beforeAll(async () => {
  world = await createWorld();
  office = await world.connector();
});
afterAll(() => world.close());

const posts = /^POST \/RelationshipTemplates/;
const { work, rowsOf, statuses, invite, answer } = listsOf(() => ({ world, office }));

describe("creating a list", () => {
  it("stores nothing for a preview, nor while a problem is open", async () => {
    const faulty = upload(people(2).replace("2.12.2008", "soon"));
    const preview = await previewList(office, faulty);
    expect(preview).toMatchObject({
      isReady: false,
      warnings: [expect.stringContaining("only on this computer")],
      table: {
        problems: [{ row: 3, column: "Born", value: "soon" }],
        values: [{ texts: { "Date of birth": "1 December 2008" } }],
      },
    });
    await expect(createList(office, faulty)).rejects.toThrow('Row 3, column "Born"');
    expect([await office.db.invitationList.count(), await office.db.invitation.count()]).toEqual([
      0, 0,
    ]);
  });

  it("refuses a form that no template could carry", async () => {
    const mine = { ...givenName, attribute: { ...givenName.attribute, owner: office.address } };
    await expect(
      createList(office, upload(people(1), { form: { items: [mine] } })),
    ).rejects.toMatchObject({ path: expect.arrayContaining(["owner"]) });
  });

  it("gives each row a code for one person, with its own PIN and that row's details", async () => {
    const { id, rows } = await invite(3, { pinLength: 8, skip: [3] });
    const [first, , third] = rows;
    expect(await getList(office, id)).toMatchObject({
      name: "Class 7b",
      status: "Completed",
      counts: { Invited: 2, Skipped: 1 },
    });
    expect(first?.pin).toMatch(/^\d{8}$/);

    const code = { reference: { url: third?.link ?? "" } };
    const person = await world.person();
    await expect(scan(person, code, first?.pin)).rejects.toThrow("PIN is wrong");
    expect((await scan(person, code, third?.pin))?.content.items[2]).toMatchObject({
      attribute: { value: { day: 3 } },
    });
    await expect(scan(await world.person(), code, third?.pin)).rejects.toMatchObject({
      code: expect.stringContaining("AllocationsExhausted"),
    });

    const links = await csvOf(await exportLinks(office, id, { language: "en", withPins: false }));
    expect(links.map(({ ID, Link, PIN }) => [ID, Link, PIN])).toEqual([
      ["P-1", first?.link, undefined],
      ["P-3", third?.link, undefined],
    ]);
    expect(
      (await buffer((await printList(office, id, "pins", {}, { backbone: {} })).chunks)).toString(
        "latin1",
      ),
    ).toContain("/Count 2");
  });
});

describe("the job", () => {
  it("waits out the Backbone's quota and then goes on", async () => {
    const { id } = await createList(office, upload(people(20)));
    office.network.spoil(posts, { status: 429, code: "error.platform.quotaExhausted" }, 1000);
    await work();
    expect(await getList(office, id)).toMatchObject({
      status: "Running",
      retryAt: expect.any(String),
      error: { code: "error.platform.quotaExhausted" },
    });

    office.network.heal();
    await work();
    expect((await getList(office, id)).counts.Waiting).toBe(20);
    world.advance(61_000);
    await work();
    expect(await getList(office, id)).toMatchObject({
      status: "Completed",
      error: undefined,
      counts: { Invited: 20 },
    });
  });

  it("stores no further code once it is cancelled, and can be resumed", async () => {
    const { id } = await createList(office, upload(people(3)));
    office.network.spoil(posts, () => cancelList(office, id));
    await work();
    expect(await getList(office, id)).toMatchObject({
      status: "Cancelled",
      counts: { Waiting: 3 },
    });
    await expect(cancelList(office, id)).rejects.toThrow("has to be Running, but it is Cancelled");

    await resumeList(office, id, {});
    await work();
    expect(await statuses(id)).toEqual(["Invited", "Invited", "Invited"]);
  });

  it("stops at a refusal, and names the row", async () => {
    const { id } = await createList(office, upload(people(1)));
    office.network.spoil(posts, {
      status: 400,
      code: "error.platform.validation.invalidPropertyValue",
    });
    await work();
    expect(await getList(office, id)).toMatchObject({
      status: "Failed",
      error: { message: expect.stringMatching(/^Row 2: /) },
    });
  });

  it("continues after a lost answer and a restart, with one template for each row", async () => {
    let other = await world.connector({ workers: (ctx) => [invitationWorker(ctx)] });
    other.network.spoil(posts, () => Promise.resolve(), 110);
    other.network.spoil(posts, "dropAnswer");
    const { id } = await createList(other, upload(people(130)));
    await expect.poll(async () => (await getList(other, id)).retryAt).toBeDefined();
    const before = await rowsOf(id, { status: "Invited", limit: 1000 }, other);
    expect(before.length).toBeGreaterThanOrEqual(110);
    expect(before.length).toBeLessThan(130);

    other = await other.restart();
    world.advance(11_000);
    await expect.poll(async () => (await getList(other, id)).status).toBe("Completed");
    const after = await rowsOf(id, { limit: 1000 }, other);
    expect(after).toEqual(expect.arrayContaining(before));
    expect([new Set(after.map(({ link }) => link)).size, await other.db.template.count()]).toEqual([
      130, 130,
    ]);
  });

  it("clears away an import that a crash cut short", async () => {
    const { id } = await createList(office, upload(people(2)));
    await office.database.transaction((db) =>
      db.invitationList.updateMany({ where: { id }, data: { status: "Importing" } }),
    );
    world.advance(HOUR + 1);
    await work();
    expect(await office.db.invitationList.count({ where: { id } })).toBe(0);
  });
});

describe("answers", () => {
  it("follows each row to its answer, and exports corrected values marked", async () => {
    const { id, rows } = await invite(4);
    await answer(rows[0], { 1: { "@type": "Surname", value: "Schmidt" } });
    await answer(rows[1]);
    await answer(rows[2]);
    const [first, second] = await rowsOf(id);
    await changeRelationship(office, first?.relationshipId ?? "", "accept");
    await changeRelationship(office, second?.relationshipId ?? "", "reject");

    expect(await statuses(id)).toEqual(["Active", "Rejected", "Pending", "Invited"]);
    expect(first?.answers.map(({ correctedFrom }) => correctedFrom)).toEqual([
      undefined,
      "Müllerq",
      undefined,
    ]);
    expect(await rowsOf(id, { status: "Pending", search: "ZOES muller" })).toMatchObject([
      { reference: "P-3" },
    ]);
    expect(await rowsOf(id, { search: "%" })).toEqual([]);
    expect(await csvOf(await exportAnswers(office, id, { language: "en" }))).toMatchObject([
      {
        Surname: "Müllerq",
        "Invitation status": "active",
        Corrected: "Last name",
        "Last name (answer)": "Schmidt",
        "Date of birth (answer)": "2008-12-01",
      },
      { "Invitation status": "rejected" },
      { "Invitation status": "pending", Corrected: "", "Last name (answer)": "Müllers" },
      { "Invitation status": "invited", "Last name (answer)": "" },
    ]);
  });

  it("accepts by itself once that is switched on", async () => {
    const { id, rows } = await invite(1);
    await updateList(office, id, { autoAccept: true });
    await answer(rows[0]);
    expect(await statuses(id)).toEqual(["Active"]);
  });

  it("counts the answer of a known contact, and forgets the row when they are erased", async () => {
    const person = await world.person();
    const relationshipId = await connect(office, person);
    const { id, rows } = await invite(1, {
      form: { onNewRelationship: form, onExistingRelationship: { items: [surname] } },
    });
    await answer(rows[0], {}, person);
    expect(await rowsOf(id)).toMatchObject([{ status: "Active", relationshipId }]);
    expect(await csvOf(await exportAnswers(office, id, { language: "en" }))).toMatchObject([
      { "First name (answer)": "", "Last name (answer)": "Müllerq" },
    ]);

    await eraseContact(office, relationshipId);
    expect(await rowsOf(id)).toEqual([]);
  });

  it("forgets the row of a new contact who is erased", async () => {
    const { id, rows } = await invite(2, { autoAccept: true });
    await answer(rows[0]);
    await eraseContact(office, (await rowsOf(id))[0]?.relationshipId ?? "");
    expect(await rowsOf(id)).toMatchObject([{ reference: "P-2" }]);
  });

  it("reissues only the expired, and spares one who answered in time", async () => {
    const { id, rows } = await invite(2, { expiresAt: world.in(DAY) });
    await expect(reissueList(office, id, { expiresAt: world.in(DAY) })).rejects.toThrow(
      "No code of this list has expired",
    );
    const person = await world.person();
    const request = await scan(person, { reference: { url: rows[0]?.link ?? "" } });
    await accept(
      person,
      request?.id ?? "",
      request?.content.items.map((item) => ({
        accept: true,
        attribute: "attribute" in item && item.attribute,
      })) as never,
    );
    world.advance(2 * DAY);
    expect(await statuses(id)).toEqual(["Expired", "Expired"]);

    await reissueList(office, id, { expiresAt: world.in(DAY) });
    await work();
    const [spared, reissued] = await rowsOf(id);
    expect([spared, reissued]).toMatchObject([
      { status: "Pending", round: 1 },
      { status: "Invited", round: 2 },
    ]);
    expect(await office.db.template.count({ where: { id: rows[1]?.templateId } })).toBe(0);
    await answer(reissued);
    expect(await statuses(id)).toEqual(["Pending", "Pending"]);
  });

  it("withdraws the unanswered codes of a deleted row or list, and keeps the contacts", async () => {
    const { id, rows } = await invite(3, { autoAccept: true });
    const { identity } = await answer(rows[0]);
    await deleteRow(office, { id, row: 3 });
    expect(await statuses(id)).toEqual(["Active", "Invited"]);

    await deleteList(office, id);
    await expect(getList(office, id)).rejects.toMatchObject({ status: 404 });
    await work();
    expect(await office.db.invitationList.count({ where: { id } })).toBe(0);
    expect(
      await office.db.relationship.count({ where: { peer: identity.address, status: "Active" } }),
    ).toBe(1);
    const latecomer = await world.person();
    for (const { link = "" } of rows.slice(1))
      await expect(scan(latecomer, { reference: { url: link } })).rejects.toThrow("was deleted");
  });
});
