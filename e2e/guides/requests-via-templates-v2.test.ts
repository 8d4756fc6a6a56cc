import { expect, test } from "vitest";
import { nextYear, useConnectors } from "./support";

const connectors = useConnectors(["templator", "requestor"]);

const content = {
  items: [
    { "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Sign in to the library" },
  ],
};

test("a Request in a template is rejected, then accepted, and its change is accepted", async () => {
  const [templator, requestor] = [connectors.templator.v2, connectors.requestor.v2];
  const statusOf = async ({ id }) => (await requestor.get(`/Requests/Incoming/${id}`)).status;

  expect(await templator.post("/Requests/Outgoing/Validate", { content })).toMatchObject({
    isSuccess: true,
  });
  const template = await templator.post("/RelationshipTemplates/Own", {
    maxNumberOfAllocations: 1,
    expiresAt: nextYear,
    content: {
      "@type": "RelationshipTemplateContent",
      title: "Library",
      onNewRelationship: content,
    },
  });
  expect(template.id).toMatch(/^RLT/);
  expect(template.truncatedReference).toMatch(/^UkxU/);

  async function load() {
    await requestor.post("/RelationshipTemplates/Peer", { reference: template.truncatedReference });
    return requestor.get(
      `/Requests/Incoming?source.reference=${template.id}&status=ManualDecisionRequired`,
    );
  }

  const [first] = await load();
  const rejected = await requestor.post(`/Requests/Incoming/${first.id}/Reject`, {
    items: [{ accept: false }],
  });
  expect(rejected.status).toBe("Decided");
  await expect.poll(() => statusOf(first)).toBe("Completed");
  expect(await templator.post("/Account/Sync")).toEqual({ messages: [], relationships: [] });

  const [second] = await load();
  expect(second.id).not.toBe(first.id);
  const accepted = await requestor.post(`/Requests/Incoming/${second.id}/Accept`, {
    items: [{ accept: true }],
  });
  expect(accepted.status).toBe("Decided");
  await expect.poll(() => statusOf(second)).toBe("Completed");
  const [created] = await requestor.get(`/Relationships?template.id=${template.id}`);
  expect(await load()).toEqual([]);

  const { relationships } = await templator.post("/Account/Sync");
  expect(relationships).toMatchObject([
    {
      id: created.id,
      template: { id: template.id, content: { title: "Library" } },
      status: "Pending",
      peer: connectors.requestor.address,
      changes: [
        {
          id: created.changes[0].id,
          type: "Creation",
          status: "Pending",
          request: {
            createdBy: connectors.requestor.address,
            createdByDevice: expect.stringMatching(/^DVC/),
            content: {
              "@type": "RelationshipCreationChangeRequestContent",
              response: {
                requestId: second.id,
                result: "Accepted",
                items: [{ "@type": "AcceptResponseItem", result: "Accepted" }],
              },
            },
          },
        },
      ],
    },
  ]);

  const change = `/Relationships/${created.id}/Changes/${created.changes[0].id}`;
  expect(await templator.put(`${change}/Accept`, { content: {} })).toMatchObject({
    status: "Active",
    changes: [{ status: "Accepted", response: { createdBy: connectors.templator.address } }],
  });
  expect((await requestor.post("/Account/Sync")).relationships).toMatchObject([
    { id: created.id, status: "Active" },
  ]);
  expect(await load()).toEqual([]);
});
