import jsQR from "jsqr";
import { PNG } from "pngjs";
import { beforeEach, describe, expect, test } from "vitest";
import { APIS, nextYear, part, useConnectors } from "./support";

const connectors = useConnectors(["templator", "initiator"]);

const arbitrary = { "@type": "ArbitraryRelationshipTemplateContent", value: { depot: 7 } };
const creationContent = { "@type": "ArbitraryRelationshipCreationContent", value: ["van", 3] };

describe.each(APIS)("on $base", ({ version, referenceOf }) => {
  let templator, initiator;
  beforeEach(async () => {
    await part(connectors.templator, connectors.initiator);
    [templator, initiator] = [connectors.templator[version], connectors.initiator[version]];
  });

  const publish = (fields) =>
    templator.post("/RelationshipTemplates/Own", {
      expiresAt: nextYear,
      content: arbitrary,
      ...fields,
    });
  const load = (template, password?) =>
    initiator.post("/RelationshipTemplates/Peer", { reference: referenceOf(template), password });

  async function initiate(template) {
    await load(template);
    return initiator.post("/Relationships", { templateId: template.id, creationContent });
  }

  test("a template with a Request leads to an active Relationship", async () => {
    const items = [
      { "@type": "ConsentRequestItem", mustBeAccepted: true, consent: "I accept the terms." },
    ];
    const template = await publish({
      maxNumberOfAllocations: 1,
      content: {
        "@type": "RelationshipTemplateContent",
        title: "Car sharing",
        metadata: { campaign: "spring" },
        onNewRelationship: { items },
      },
    });
    expect(template).toMatchObject({ isOwn: true, createdBy: connectors.templator.address });

    expect(await load(template)).toMatchObject({
      id: template.id,
      isOwn: false,
      content: template.content,
    });
    expect(await connectors.initiator.eventsAbout(template.id)).toContain(
      "transport.peerRelationshipTemplateLoaded",
    );
    const [request] = await initiator.get(`/Requests/Incoming?source.reference=${template.id}`);
    expect(request).toMatchObject({ status: "ManualDecisionRequired", content: { items } });

    const decided = await initiator.put(`/Requests/Incoming/${request.id}/Accept`, {
      items: [{ accept: true }],
    });
    expect(decided.status).toBe("Decided");
    const ofTemplate = `/Relationships?templateId=${template.id}`;
    const pending = [
      { status: "Pending", creationContent: { response: decided.response.content } },
    ];
    await expect.poll(() => initiator.get(ofTemplate)).toMatchObject(pending);
    expect(await connectors.initiator.eventsAbout(request.id)).toEqual(
      expect.arrayContaining([
        "consumption.incomingRequestReceived",
        "consumption.incomingRequestStatusChanged",
      ]),
    );

    expect(await templator.get(ofTemplate)).toEqual([]);
    await templator.post("/Account/Sync");
    const received = await templator.get(ofTemplate);
    expect(received).toMatchObject(pending);
    const [{ id }] = received;
    expect((await templator.put(`/Relationships/${id}/Accept`)).status).toBe("Active");

    await initiator.post("/Account/Sync");
    expect((await initiator.get(`/Relationships/${id}`)).status).toBe("Active");
    for (const side of [connectors.templator, connectors.initiator]) {
      expect(await side.eventsAbout(id)).toEqual(Array(2).fill("transport.relationshipChanged"));
    }
  });

  test("arbitrary content brings no Request, so the Relationship is checked and created by hand", async () => {
    const template = await load(await publish({}));
    expect(await initiator.get(`/Requests/Incoming?source.reference=${template.id}`)).toEqual([]);

    const body = { templateId: template.id, creationContent };
    expect(await initiator.put("/Relationships/CanCreate", body)).toEqual({ isSuccess: true });
    expect(await initiator.post("/Relationships", body)).toMatchObject({
      status: "Pending",
      creationContent,
    });
    expect(
      await initiator.put("/Relationships/CanCreate", { templateId: template.id }),
    ).toMatchObject({
      isSuccess: false,
      code: "error.transport.relationships.relationshipCurrentlyExists",
    });
  });

  test.each([
    ["Revoke", "Revoked", () => initiator],
    ["Reject", "Rejected", () => templator],
  ])(
    "after %s the Relationship stays %s, and a new attempt makes a new one",
    async (verb, status, actor) => {
      const template = await publish({});
      const { id } = await initiate(template);
      await templator.post("/Account/Sync");
      expect((await actor().put(`/Relationships/${id}/${verb}`)).status).toBe(status);
      await Promise.all([templator, initiator].map((side) => side.post("/Account/Sync")));

      await expect(templator.put(`/Relationships/${id}/Accept`)).rejects.toMatchObject({
        code: "error.transport.relationships.wrongRelationshipStatus",
      });
      expect(await initiate(template)).toMatchObject({
        id: expect.not.stringMatching(id),
        status: "Pending",
      });
      expect(
        await initiator.get(`/Relationships?status=${status}&templateId=${template.id}`),
      ).toMatchObject([{ id }]);
    },
  );

  test("a personalised template opens for its Identity only", async () => {
    const forIdentity = connectors.initiator.address;
    expect(await load(await publish({ forIdentity }))).toMatchObject({ forIdentity });
    await expect(
      load(await publish({ forIdentity: connectors.templator.address })),
    ).rejects.toMatchObject({
      code: "error.transport.general.notIntendedForYou",
    });
  });

  test("a template with a PIN opens with that PIN only", async () => {
    const passwordProtection = { password: "493817", passwordIsPin: true };
    const template = await publish({ passwordProtection });
    await expect(load(template)).rejects.toMatchObject({
      code: "error.transport.noPasswordProvided",
    });
    await expect(load(template, "000000")).rejects.toMatchObject({ status: 404 });
    expect(await load(template, "493817")).toMatchObject({ passwordProtection });
  });

  test("the QR code for an App user holds the template's reference", async () => {
    const template = await publish({});
    const answer = await templator.raw("GET", `/RelationshipTemplates/${template.id}`, undefined, {
      Accept: "image/png",
    });
    const { data, width, height } = PNG.sync.read(Buffer.from(await answer.arrayBuffer()));
    const reference = jsQR(new Uint8ClampedArray(data), width, height).data;
    expect(await initiator.post("/RelationshipTemplates/Peer", { reference })).toMatchObject({
      id: template.id,
    });
  });
});
