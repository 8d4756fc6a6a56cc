import { afterAll, expect, test } from "vitest";
import { transact } from "@/server/core/context";
import { uploadFile } from "@/server/core/files/upload";
import { sendMessage } from "@/server/core/messages/send";
import { flushOutbox } from "@/server/core/outbox/deliver";
import { eraseContact } from "@/server/core/relationships/change";
import { planSteps } from "@/server/testing/query-plans";
import { createWorld } from "@/server/testing/world";
import { enrol } from "../contacts/people.fixture";
import { awaitRegister } from "../contacts/selection";
import { getSending } from "../sendings/get";
import { runSendings } from "../sendings/job";
import { startSending } from "../sendings/start";
import { personalTables } from "./declarations";

// An erasure holds the wide lock, so every other write waits for as long as it takes.

const world = await createWorld();
afterAll(() => world.close());
const office = await world.connector();

function mail({ peer }, attachments?) {
  const content = { "@type": "Mail", to: [peer], cc: [], subject: "Trip", body: "Monday" };
  return sendMessage(office, { recipients: [peer], content, attachments });
}

test("redaction and erasure scan no table that grows", async ({ skip }) => {
  skip(office.database.dialect !== "sqlite", "PostgreSQL plans by the size that a table has now.");
  const ada = await enrol(world, office, "Ada Lovelace", { reference: "S-1" });
  const content = Buffer.from("Marks");
  const file = await uploadFile(office, { filename: "marks", mimetype: "text/plain", content });
  await mail(ada, [file.id]);
  const details = await office.db.attribute.findMany({ where: { valueType: "Surname" } });
  office.queries.length = 0;

  await transact(office, (step) => step.erasure.redactAttributes(step, details));
  await eraseContact(office, ada.id);

  // The first two are queues, and the others keep only a day's calls and the rare refusal.
  const short = ["Job", "SyncItem", "IdempotentCall", "SetAside"];
  const tables = personalTables.map(({ model }) => model).filter((name) => !short.includes(name));
  const walks = planSteps(office).filter(({ detail, sql }) => {
    const [, how, table] = /^(SCAN|SEARCH) (?:main\.)?(\w+)/.exec(detail) ?? [];
    const isWhole = how === "SCAN" || detail.endsWith("(identityId=?)");
    return isWhole && tables.includes(table) && !sql.includes("1=0");
  });
  expect(walks).toEqual([]);
  expect(await office.db.file.count()).toBe(0);
});

test("a long correspondence costs an erasure no further round trip", async () => {
  const costs = [];
  for (const letters of [1, 6]) {
    const ben = await enrol(world, office, "Ben Böhm");
    await Promise.all(Array.from({ length: letters }, () => mail(ben)));
    await awaitRegister(office);
    const before = office.roundTrips.count;
    await eraseContact(office, ben.id);
    costs.push(office.roundTrips.count - before);
  }
  expect(costs[1]).toBe(costs[0]);
});

test("of many who are erased, only four at a time are in the outbox", async () => {
  const ids = [];
  for (const name of "ABCDEF") ids.push((await enrol(world, office, `Leaver ${name}`)).id);
  const { id } = await startSending(office, { kind: "Erasure", to: { ids } });

  office.network.spoil(/Terminate/, "dropRequest", Infinity);
  await runSendings(office);
  expect(await office.db.job.count({ where: { subject: { in: ids } } })).toBe(4);

  office.network.heal();
  await flushOutbox(office);
  await runSendings(office);
  expect(await getSending(office, id)).toMatchObject({ status: "Completed", counts: { done: 6 } });
});
