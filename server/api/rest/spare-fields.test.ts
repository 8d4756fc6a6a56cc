import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { askFor, authentication, connect } from "@/server/testing/flows";
import { createWorld, DAY } from "@/server/testing/world";
import { served } from "./testing/served";

// e2e/interop/same-answers.test.ts compares what is taken with the official Runtime.
let world, org, ada;

beforeAll(async () => {
  world = await createWorld();
  [org, ada] = [served(await world.connector()), served(await world.connector())];
  await connect(org, ada);
});
afterAll(() => world.close());

const ignoredIn = (response) => response.headers.get("Pairline-Ignored-Fields");
const token = (fields) => ({ content: { kept: null }, expiresAt: world.in(DAY), ...fields });

test("a spare field is dropped, named in each answer, and logged once", async () => {
  const warn = vi.spyOn(org.log, "warn");
  const item = { ...authentication, requireManualDecision: true };
  const body = { peer: ada.address, content: { items: [item, item], "ü\r\n,": 1 } };
  await org.v7.post("/Requests/Outgoing", body);
  const response = await org.v7.raw("POST", "/Requests/Outgoing", body);

  expect(ignoredIn(response)).toBe(
    "content.items[0].requireManualDecision, content.items[1].requireManualDecision, content.????",
  );
  expect((await response.json()).result.content.items).toEqual([authentication, authentication]);
  expect(warn.mock.calls.map(([{ field }]) => field)).toEqual([
    "content.items[].requireManualDecision",
    "content.????",
  ]);
});

test("an empty optional value counts as absent, but free-form content keeps its nulls", async () => {
  const empty = { forIdentity: "", passwordProtection: null, ephemeral: null };
  const made = await org.v7.post("/Tokens/Own", token(empty));
  expect([made.content, made.forIdentity]).toEqual([{ kept: null }, undefined]);
  const fromPhp = { peer: ada.address, content: { items: [authentication], metadata: [] } };
  expect((await org.v7.post("/Requests/Outgoing", fromPhp)).content.metadata).toBeUndefined();
  await expect(org.v7.post("/Tokens/Own", token({ expiresAt: null }))).rejects.toThrow("expiresAt");
  expect(await org.v7.get("/Attributes/Own/Identity?onlyLatestVersions=&limit=")).toEqual([]);
});

test.each([
  ["forIdentiy", "forIdentity"],
  ["ForIdentity", "forIdentity"],
  ["for_identity", "forIdentity"],
  ["password", "passwordProtection"],
  ["ephemerla", "ephemeral"],
])("%s is a near miss of %s, and is refused", async (given, meant) => {
  await expect(org.v7.post("/Tokens/Own", token({ [given]: "x" }))).rejects.toMatchObject({
    status: 400,
    message: expect.stringMatching(`^${given}: .*"${meant}"`),
  });
});

test("lists ignore what is no filter, and have the official Connector's", async () => {
  const items = [{ "@type": "RequestItemGroup", items: [askFor("Surname")] }];
  const { id } = await org.v7.post("/Requests/Outgoing", { peer: ada.address, content: { items } });
  const query = "content.items.items.@type=ReadAttributeRequestItem&status=Draft&status=Declined";
  const response = await org.v7.raw("GET", `/Requests/Outgoing?${query}&_=123`);
  expect([ignoredIn(response), (await response.json()).result]).toMatchObject(["_", [{ id }]]);

  const content = { "@type": "Mail", to: [ada.address], subject: "Invoice 12", body: "" };
  const mail = await org.v7.post("/Messages", { recipients: [ada.address], content });
  expect(mail.content.bodyFormat).toBe("PlainText");
  const found = "content.bodyFormat=PlainText&content.subject=^inv.*12";
  expect(await org.v7.get(`/Messages?${found}`)).toMatchObject([{ id: mail.id }]);
  expect(await org.v7.get("/Messages?content.bodyFormat=Markdown")).toEqual([]);
});

test("an upload without a file is told so", async () => {
  await expect(org.v7.post("/Files/Own")).rejects.toMatchObject({
    code: "error.runtime.validation.invalidPropertyValue",
    message: expect.stringMatching(/^file: /),
  });
});

test("asking whether an unknown template leads to a Relationship is answered, not refused", async () => {
  const answer = await org.v7.put("/Relationships/CanCreate", {
    templateId: "RLT".padEnd(20, "0"),
  });
  expect(answer).toMatchObject({ isSuccess: false, code: "error.runtime.recordNotFound" });
});

test("only /api/v2 takes a value twice, and metadata about a stranger", async () => {
  const attribute = { content: { value: { "@type": "Surname", value: "Twice" } } };
  const metadata = { reference: `did:e:localhost:dids:${"a".repeat(22)}`, value: 1 };
  const { id } = await org.v2.post("/Attributes", attribute);
  expect((await org.v2.post("/Attributes", attribute)).id).not.toBe(id);
  expect(await org.v2.put("/IdentityMetadata", metadata)).toEqual(metadata);
  await expect(org.v7.post("/Attributes", attribute)).rejects.toThrow("has this value already");
  await expect(org.v7.put("/IdentityMetadata", metadata)).rejects.toThrow("our own address");
});

test("our own Identity's deletion is announced to peers, and can be cancelled", async () => {
  const path = "/IdentityDeletionProcess";
  const seenByAda = async () => {
    await ada.v7.post("/Account/Sync");
    return (await ada.v7.get("/Relationships"))[0].peerDeletionInfo;
  };
  const started = await org.v7.post(`${path}?lengthOfGracePeriodInDays=2`);
  expect(Date.parse(started.gracePeriodEndsAt) - Date.parse(started.createdAt)).toBe(2 * DAY);
  expect(await org.v7.get(path)).toEqual(started);
  expect(await seenByAda()).toMatchObject({ deletionStatus: "ToBeDeleted" });
  await expect(org.v7.post(path)).rejects.toMatchObject({
    code: "error.runtime.identityDeletionProcess.activeIdentityDeletionProcessAlreadyExists",
  });

  expect(await org.v7.delete(path)).toMatchObject({ id: started.id, status: "Cancelled" });
  expect(await seenByAda()).toBeUndefined();
  await expect(org.v7.delete(path)).rejects.toMatchObject({
    code: "error.runtime.identityDeletionProcess.noActiveIdentityDeletionProcess",
  });
});
