import { afterAll, beforeAll, expect, test } from "vitest";
import { sync } from "@/server/core/sync/sync";
import { sendForm } from "@/server/features/forms/publish";
import { accept, answerWith, askFor, connect, eventNames, scan } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { served } from "../testing/served";

let world;
beforeAll(async () => void (world = await createWorld()));
afterAll(() => world.close());

// The test client holds each answer against its route's status and schema.
test("an integrator takes a form from its draft to its responses", async () => {
  const office = served(await world.connector());
  const { v7 } = office;
  const [ada, bob] = [await world.person(), await world.person()];
  const peer = bob.identity.address;
  await connect(office, bob);

  const { id } = await v7.post("/Forms", { name: "Survey", content: {} });
  const form = `/Forms/${id}`;
  expect((await v7.get(`${form}/Check`)).problems).toMatchObject([{ path: ["onNewRelationship"] }]);
  const content = { onNewRelationship: { items: [askFor("Surname")] } };
  await v7.put(form, { name: "Survey", content, revision: 1 });
  await expect(v7.put(form, { name: "Late", content, revision: 1 })).rejects.toMatchObject({
    status: 409,
  });
  expect(await v7.patch(form, { asksKnownContacts: false })).toMatchObject({
    revision: 2,
    asksKnownContacts: false,
  });

  const template = await v7.post(`${form}/Publish`, { expiresAt: world.in(DAY) });
  await accept(ada, (await scan(ada, template)).id, [answerWith("Surname", "Byron")] as never);
  await sync(office);
  await sendForm(office, { id, peers: [peer] });
  expect(await v7.get(`${form}/Summary`)).toMatchObject({
    progress: { asked: 2, answered: 1, open: 1 },
    questions: [{ label: "Last name", latest: ["Byron"] }],
  });
  const exported = await v7.raw("GET", `${form}/Responses?outcome=Accepted`);
  expect(await exported.json()).toMatchObject([{ answers: [{ value: { value: "Byron" } }] }]);
  const emptyZip = await (await v7.raw("GET", `${form}/Files`)).text();
  expect(emptyZip).toMatch(/^PK/);

  const { items: missing } = await v7.get(`${form}/Participants`);
  expect(missing).toMatchObject([{ peer, state: "Open" }]);
  expect(await v7.post(`${form}/Reminders`, { subject: "Please", body: "Answer" })).toMatchObject({
    recipients: 1,
  });
  const withdraw = () => v7.put(`/Requests/Outgoing/${missing[0].requestId}/Withdraw`, {});
  expect(await withdraw()).toMatchObject({ request: { status: "Expired" }, wasNotified: true });
  await expect(withdraw()).rejects.toMatchObject({ code: "error.pairline.requests.wrongStatus" });

  await v7.delete(form);
  expect(await v7.get("/Forms")).toEqual([]);
  await expect(v7.get(`${form}/Summary`)).rejects.toMatchObject({ status: 404 });
  expect(await eventNames(office, id)).toEqual([
    "formCreated",
    "formChanged",
    "formChanged",
    "formDeleted",
  ]);
});
