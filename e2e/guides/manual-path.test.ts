import { expect, test } from "vitest";
import { nextYear, useConnectors } from "./support";

const connectors = useConnectors(["sender", "recipient"], {
  config: { modules: { request: { enabled: false } } },
});

const items = [
  { "@type": "ConsentRequestItem", mustBeAccepted: true, consent: "Send me the newsletter." },
];

/** Takes a Request out of a template or Message, and accepts it. It then stays Decided. */
async function receiveAndAccept(recipient, requestSourceId) {
  expect(await recipient.get(`/Requests/Incoming?source.reference=${requestSourceId}`)).toEqual([]);
  const { id, status } = await recipient.post("/Requests/Incoming", { requestSourceId });
  const path = `/Requests/Incoming/${id}`;
  expect(status).toBe("Open");
  expect((await recipient.put(`${path}/CheckPrerequisites`)).status).toBe("DecisionRequired");
  expect((await recipient.put(`${path}/RequireManualDecision`)).status).toBe(
    "ManualDecisionRequired",
  );
  const { response } = await recipient.put(`${path}/Accept`, { items: [{ accept: true }] });

  await recipient.post("/Account/Sync");
  expect((await recipient.get(path)).status).toBe("Decided");
  return { id, path, response: response.content };
}

test("without the Request Module, a template's Request leads to a Relationship by hand", async () => {
  const [sender, recipient] = [connectors.sender.v2, connectors.recipient.v2];
  const template = await sender.post("/RelationshipTemplates/Own", {
    expiresAt: nextYear,
    content: { "@type": "RelationshipTemplateContent", onNewRelationship: { items } },
  });
  await recipient.post("/RelationshipTemplates/Peer", { reference: template.truncatedReference });
  const { id, path, response } = await receiveAndAccept(recipient, template.id);
  expect(await recipient.get("/Relationships")).toEqual([]);

  const { id: responseSourceId } = await recipient.post("/Relationships", {
    templateId: template.id,
    content: { "@type": "RelationshipCreationChangeRequestContent", response },
  });
  expect((await recipient.put(`${path}/Complete`, { responseSourceId })).status).toBe("Completed");

  expect(await sender.get("/Relationships")).toEqual([]);
  await sender.post("/Account/Sync");
  expect(await sender.get("/Requests/Outgoing")).toEqual([]);
  expect(await sender.put("/Requests/Outgoing/Complete", { responseSourceId })).toMatchObject({
    id,
    status: "Completed",
    response: { content: response },
  });
  await sender.put(`/Relationships/${responseSourceId}/Accept`);
  expect((await recipient.post("/Account/Sync")).relationships).toMatchObject([
    { status: "Active" },
  ]);
});

test("without the Request Module, a Request and its Response travel by Message by hand", async () => {
  const [sender, recipient] = [connectors.sender.v7, connectors.recipient.v7];
  const peer = connectors.recipient.address;
  const { id, content } = await sender.post("/Requests/Outgoing", { peer, content: { items } });
  const statusAtSender = async () => (await sender.get(`/Requests/Outgoing/${id}`)).status;

  const { id: messageId } = await sender.post("/Messages", { recipients: [peer], content });
  expect(await statusAtSender()).toBe("Draft");
  expect((await sender.put(`/Requests/Outgoing/${id}/Sent`, { messageId })).status).toBe("Open");

  await recipient.post("/Account/Sync");
  const { path, response } = await receiveAndAccept(recipient, messageId);
  const { id: responseSourceId } = await recipient.post("/Messages", {
    recipients: [connectors.sender.address],
    content: {
      "@type": "ResponseWrapper",
      requestId: id,
      requestSourceType: "Message",
      requestSourceReference: messageId,
      response,
    },
  });
  expect((await recipient.put(`${path}/Complete`, { responseSourceId })).status).toBe("Completed");

  await sender.post("/Account/Sync");
  expect(await statusAtSender()).toBe("Open");
  await sender.put("/Requests/Outgoing/Complete", { responseSourceId });
  expect(await statusAtSender()).toBe("Completed");
});
