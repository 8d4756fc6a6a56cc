import { describe, expect, test } from "vitest";
import { APIS, nextYear, part, useConnectors } from "./support";

const connectors = useConnectors(["sender", "recipient"]);

const content = {
  title: "Evening course",
  items: [
    { "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Confirm your seat" },
  ],
};

describe.each(APIS)("on $base", ({ version, referenceOf }) => {
  let sender, recipient, template;

  async function load(loaded = template) {
    await recipient.post("/RelationshipTemplates/Peer", { reference: referenceOf(loaded) });
    return recipient.get(
      `/Requests/Incoming?source.reference=${loaded.id}&status=ManualDecisionRequired`,
    );
  }

  async function decide({ id }, verb) {
    const items = [{ accept: verb === "Accept" }];
    expect((await recipient.put(`/Requests/Incoming/${id}/${verb}`, { items })).status).toBe(
      "Decided",
    );
    await expect
      .poll(() => recipient.get(`/Requests/Incoming/${id}`))
      .toMatchObject({ status: "Completed" });
  }

  const publish = (requests) =>
    sender.post("/RelationshipTemplates/Own", {
      maxNumberOfAllocations: 1,
      expiresAt: nextYear,
      content: { "@type": "RelationshipTemplateContent", ...requests },
    });

  test("a faulty Request is explained by the check, and makes no template", async () => {
    await part(connectors.sender, connectors.recipient);
    [sender, recipient] = [connectors.sender[version], connectors.recipient[version]];
    const attribute = {
      "@type": "IdentityAttribute",
      owner: connectors.sender.address,
      value: { "@type": "DisplayName", value: "Evening School" },
    };
    const faulty = {
      items: [{ "@type": "CreateAttributeRequestItem", mustBeAccepted: true, attribute }],
    };

    expect(await sender.post("/Requests/Outgoing/Validate", { content: faulty })).toMatchObject({
      isSuccess: false,
      items: [{ code: "error.consumption.requests.invalidRequestItem" }],
    });
    await expect(publish({ onNewRelationship: faulty })).rejects.toMatchObject({ status: 400 });
  });

  test("creating a template does not yet create a LocalRequest", async () => {
    expect((await sender.post("/Requests/Outgoing/Validate", { content })).isSuccess).toBe(true);
    template = await publish({ onNewRelationship: content, onExistingRelationship: content });
    expect(await sender.get("/Requests/Outgoing")).toEqual([]);
  });

  test("the Recipient rejects the Request, and gets a new one by loading again", async () => {
    const [request] = await load();
    await decide(request, "Reject");
    expect(
      (await recipient.get(`/Requests/Incoming/${request.id}`)).response.content,
    ).toMatchObject({
      result: "Rejected",
      items: [{ "@type": "RejectResponseItem" }],
    });
    expect(await load()).toMatchObject([{ id: expect.not.stringMatching(request.id) }]);
  });

  test("accepting creates a pending Relationship, which the Sender accepts", async () => {
    const [request] = await load();
    await decide(request, "Accept");
    const [{ id }] = await recipient.get(`/Relationships?templateId=${template.id}`);
    expect(await load()).toEqual([]);

    await sender.post("/Account/Sync");
    expect(await sender.get(`/Relationships/${id}`)).toMatchObject({
      templateId: template.id,
      status: "Pending",
      peer: connectors.recipient.address,
      creationContent: {
        "@type": "RelationshipCreationContent",
        response: {
          requestId: request.id,
          result: "Accepted",
          items: [{ "@type": "AcceptResponseItem", result: "Accepted" }],
        },
      },
    });
    expect((await sender.get(`/Requests/Outgoing/${request.id}`)).status).toBe("Completed");

    expect((await sender.put(`/Relationships/${id}/Accept`)).status).toBe("Active");
    await recipient.post("/Account/Sync");
    expect((await recipient.get(`/Relationships/${id}`)).status).toBe("Active");
  });

  test("with an active Relationship, the Response comes by Message", async () => {
    const [request] = await load();
    await decide(request, "Accept");
    await sender.post("/Account/Sync");
    expect(await sender.get(`/Requests/Outgoing/${request.id}`)).toMatchObject({
      status: "Completed",
      source: { type: "RelationshipTemplate", reference: template.id },
      response: { source: { type: "Message" }, content: { result: "Accepted" } },
    });
  });

  test("with an active Relationship, a template without onExistingRelationship asks nothing", async () => {
    expect(await load(await publish({ onNewRelationship: content }))).toEqual([]);
  });
});
