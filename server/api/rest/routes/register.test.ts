import { afterAll, beforeAll, expect, test } from "vitest";
import { sync } from "@/server/core/sync/sync";
import { enrol, requestsOf } from "@/server/features/contacts/people.fixture";
import { runSendings } from "@/server/features/sendings/job";
import { accept, authentication, eventNames } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { served } from "../testing/served";

let world;
beforeAll(async () => void (world = await createWorld()));
afterAll(() => world.close());

// The test client holds each answer against its route's status and schema.
test("an integrator keeps the register, and sends a form, documents and an erasure to a group", async () => {
  const office = served(await world.connector());
  const { v7 } = office;
  const photos = {
    items: [{ "@type": "ConsentRequestItem", mustBeAccepted: false, consent: "Photos" }],
    answers: [{ accept: true }],
  };
  const ada = await enrol(world, office, "Ada Byron", photos);
  const ben = await enrol(world, office, "Ben Böhm");

  const field = { heading: "Class", value: "5b" };
  const { consents } = await v7.put(`/Contacts/${ada.id}`, { reference: "S-1", fields: [field] });
  const [{ wordingId }] = consents;
  expect((await v7.get("/Contacts?search=s-1")).items).toEqual([
    {
      relationshipId: ada.id,
      peer: ada.peer,
      name: "Ada Byron",
      reference: "S-1",
      status: "Active",
    },
  ]);
  await v7.put(`/Contacts/${ada.id}/WithdrawConsent`, { wordingId });
  expect(await v7.get("/Consents")).toMatchObject([{ counts: { Withdrawn: 1, Missing: 1 } }]);

  const { id: groupId } = await v7.post("/Groups", { name: "5" });
  const group = `/Groups/${groupId}`;
  await v7.patch(group, { name: "5b" });
  await v7.patch(`${group}/Members`, { add: { filter: { field } } });
  expect(await v7.get("/Groups")).toMatchObject([{ name: "5b", members: 1 }]);
  expect((await v7.get(`${group}/Members`)).items).toMatchObject([{ peer: ada.peer }]);
  expect((await v7.get(`/Contacts/${ada.id}`)).groups).toEqual([{ id: groupId, name: "5b" }]);

  const to = { filter: { groupId }, expected: 1 };
  const content = { onNewRelationship: { items: [authentication] } };
  const { id: formId } = await v7.post("/Forms", { name: "Trip", content });
  const sending = await v7.post("/Sendings", { kind: "Form", formId, to });
  await runSendings(office);
  await accept(ada.person, (await requestsOf(ada.person))[0].id);
  await sync(office);
  expect((await v7.get(`/Sendings/${sending.id}/Recipients?status=Answered`)).items).toMatchObject([
    { reference: "S-1" },
  ]);

  const handOut = `/Sendings/${(await v7.post("/Sendings/HandOuts", { title: "Report" })).id}`;
  const body = new FormData();
  for (const name of ["Report S-1.pdf", "Ben.pdf", "Spare.pdf"])
    body.append("file", new File(["%PDF-1.4"], name));
  expect((await office.send(`/api/core/v1${handOut}/Documents`, { method: "POST", body })).ok).toBe(
    true,
  );
  await v7.put(`${handOut}/Matching`, { before: "Report " });
  const [bens, spare] = (await v7.get(`${handOut}/Documents?only=unmatched`)).items;
  await v7.patch(`${handOut}/Documents/${bens.number}`, { relationshipId: ben.id });
  await v7.delete(`${handOut}/Documents/${spare.number}`);
  await v7.put(`${handOut}/Start`, {});
  await v7.put(`${handOut}/Cancel`);
  await v7.put(`${handOut}/Resume`);
  await runSendings(office);
  expect(await v7.get(handOut)).toMatchObject({ status: "Completed", counts: { done: 2 } });
  await v7.delete(handOut);

  const erasure = {
    method: "POST",
    body: JSON.stringify({ to }),
    headers: { "Content-Type": "application/json", "X-API-KEY": "core:sendings" },
  };
  expect((await office.send("/api/core/v1/Sendings/Erasures", erasure)).status).toBe(403);
  await v7.post("/Sendings/Erasures", { to });
  await runSendings(office);
  expect((await v7.get("/Sendings")).items).toMatchObject([{ counts: { done: 1 } }]);
  expect(await v7.get(group)).toMatchObject({ members: 0 });
  await v7.delete(group);
  expect(await eventNames(office, groupId)).toEqual([
    ...Array(3).fill("groupChanged"),
    "groupDeleted",
  ]);
});
