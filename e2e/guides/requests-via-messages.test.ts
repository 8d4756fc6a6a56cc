import { beforeAll, describe, expect, test } from "vitest";
import { APIS, connect, useConnectors } from "./support";

const connectors = useConnectors(["sender", "recipient"]);
beforeAll(() => connect(connectors.sender, connectors.recipient));

describe.each(APIS)("on $base", ({ version }) => {
  test.each([
    ["Accept", "Accepted", "AcceptResponseItem"],
    ["Reject", "Rejected", "RejectResponseItem"],
  ])("a Request travels by Message, and %s answers it", async (verb, result, itemType) => {
    const [sender, recipient] = [connectors.sender[version], connectors.recipient[version]];
    const [{ peer }] = await sender.get("/Relationships?status=Active");
    const items = [
      { "@type": "AuthenticationRequestItem", mustBeAccepted: true, title: "Unlock locker 12" },
    ];

    const payload = { content: { items }, peer };
    expect((await sender.post("/Requests/Outgoing/Validate", payload)).isSuccess).toBe(true);
    const draft = await sender.post("/Requests/Outgoing", payload);
    expect(draft).toMatchObject({ isOwn: true, peer, status: "Draft" });
    expect(draft.content).toEqual({ "@type": "Request", id: draft.id, items });

    const message = await sender.post("/Messages", { recipients: [peer], content: draft.content });
    expect((await sender.get(`/Requests/Outgoing/${draft.id}`)).status).toBe("Open");

    const waiting = `/Requests/Incoming?source.reference=${message.id}&status=ManualDecisionRequired`;
    expect(await recipient.get(waiting)).toEqual([]);
    await recipient.post("/Account/Sync");
    expect(await recipient.get(waiting)).toMatchObject([{ id: draft.id, isOwn: false }]);
    expect(await connectors.recipient.eventsAbout(draft.id)).toContain(
      "consumption.incomingRequestReceived",
    );

    const incoming = `/Requests/Incoming/${draft.id}`;
    const decided = await recipient.put(`${incoming}/${verb}`, {
      items: [{ accept: verb === "Accept" }],
    });
    expect(decided.status).toBe("Decided");
    await expect.poll(() => recipient.get(incoming)).toMatchObject({ status: "Completed" });

    await sender.post("/Account/Sync");
    expect(await sender.get(`/Requests/Outgoing/${draft.id}`)).toMatchObject({
      status: "Completed",
      response: { content: { result, items: [{ "@type": itemType }] } },
    });
  });
});
