import { expect, test } from "vitest";
import { nextYear, useConnectors } from "./support";

const connectors = useConnectors(["sender", "recipient"]);

const asking = (title) => ({
  items: [{ "@type": "AuthenticationRequestItem", mustBeAccepted: true, title }],
});

let template;

/** Loads the template, and decides the Request that this brings. */
async function answer(verb) {
  const recipient = connectors.recipient.v2;
  await recipient.post("/RelationshipTemplates/Peer", { reference: template.truncatedReference });
  const [request] = await recipient.get(
    `/Requests/Incoming?source.reference=${template.id}&status=ManualDecisionRequired`,
  );
  const path = `/Requests/Incoming/${request.id}`;
  const decided = await recipient.put(`${path}/${verb}`, {
    items: [{ accept: verb === "Accept" }],
  });
  expect(decided.status).toBe("Decided");
  await expect.poll(async () => (await recipient.get(path)).status).toBe("Completed");
  return recipient.get(path);
}

test("the Sender checks its Request, and puts one for each case into a template", async () => {
  const sender = connectors.sender.v2;
  const check = await sender.post("/Requests/Outgoing/Validate", { content: asking("Join") });
  expect(check.isSuccess).toBe(true);

  template = await sender.post("/RelationshipTemplates/Own", {
    maxNumberOfAllocations: 1,
    expiresAt: nextYear,
    content: {
      "@type": "RelationshipTemplateContent",
      title: "Rowing club",
      onNewRelationship: asking("Join"),
      onExistingRelationship: asking("Open the boathouse"),
    },
  });
  expect(template.truncatedReference).toMatch(/^UkxU/);
});

test("without a Relationship, a rejection completes on the Recipient's side", async () => {
  expect(await answer("Reject")).toMatchObject({
    content: { items: [{ title: "Join" }] },
    response: { content: { result: "Rejected", items: [{ "@type": "RejectResponseItem" }] } },
  });
  expect(await connectors.recipient.v2.get("/Relationships")).toEqual([]);
});

test("without a Relationship, an acceptance asks for one, whose change the Sender accepts", async () => {
  const [sender, recipient] = [connectors.sender.v2, connectors.recipient.v2];
  const request = await answer("Accept");
  const [pending] = await recipient.get(`/Relationships?template.id=${template.id}`);
  expect(pending.status).toBe("Pending");

  await recipient.post("/RelationshipTemplates/Peer", { reference: template.truncatedReference });
  expect(await recipient.get("/Requests/Incoming?status=!Completed")).toEqual([]);

  const [{ id, changes }] = (await sender.post("/Account/Sync")).relationships;
  expect(changes[0].id).toMatch(/^RCH\w{17}$/);
  expect(changes[0].request.content).toMatchObject({
    "@type": "RelationshipCreationChangeRequestContent",
    response: { requestId: request.id, result: "Accepted" },
  });
  await sender.put(`/Relationships/${id}/Changes/${changes[0].id}/Accept`, { content: {} });

  await recipient.post("/Account/Sync");
  for (const side of [sender, recipient]) {
    expect((await side.get(`/Relationships/${id}`)).status).toBe("Active");
  }
});

test.each([
  ["Reject", "Rejected"],
  ["Accept", "Accepted"],
])("with an active Relationship, %s sends the Response by Message", async (verb, result) => {
  const request = await answer(verb);
  expect(request.content.items[0].title).toBe("Open the boathouse");

  expect(await connectors.sender.v2.post("/Account/Sync")).toMatchObject({
    relationships: [],
    messages: [
      { content: { "@type": "ResponseWrapper", response: { requestId: request.id, result } } },
    ],
  });
  expect(await connectors.sender.v2.get(`/Requests/Outgoing/${request.id}`)).toMatchObject({
    status: "Completed",
    response: { content: { result } },
  });
});
