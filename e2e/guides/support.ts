import { afterAll, beforeAll, expect } from "vitest";
import { restClient } from "@/server/api/rest/testing/client";
import { startPairline, type ProcessOptions } from "../support/pairline-process";

export const nextYear = new Date(Date.now() + 365 * 24 * 3_600_000).toISOString();

export const APIS = [
  { base: "/api/core/v1", version: "v7", referenceOf: (object) => object.reference.truncated },
  { base: "/api/v2", version: "v2", referenceOf: (object) => object.truncatedReference },
];

/** A Connector in a process of its own. As in the guides, nothing reaches it before a Sync call. */
export async function startConnector({ env, ...options }: ProcessOptions = {}) {
  const process = await startPairline({
    ...options,
    env: { PAIRLINE_SYNC: "manual", PAIRLINE_ADMIN_PASSWORD: undefined, ...env },
  });
  const send = (path, init) =>
    fetch(process.url + path, {
      ...init,
      headers: { "X-API-KEY": process.apiKey, ...init.headers },
    });
  const clients = { v7: restClient("/api/core/v1", send), v2: restClient("/api/v2", send) };
  const { address } = await clients.v7.get("/Account/IdentityInfo");

  async function eventsAbout(id) {
    const { result } = await (await clients.v7.raw("GET", "/Events?limit=1000")).json();
    return result
      .filter(({ data }) => (data.request ?? data).id === id)
      .map(({ trigger }) => trigger);
  }
  return { ...process, ...clients, address, eventsAbout };
}

/** Starts a Connector for each name before a file's tests. The first one's Backbone serves them all. */
export function useConnectors(names: string[], options: ProcessOptions = {}) {
  const connectors = {};
  beforeAll(async () => {
    let backboneUrl;
    for (const name of names) {
      connectors[name] = await startConnector({ ...options, backboneUrl });
      backboneUrl ??= connectors[name].backboneUrl;
    }
  });
  afterAll(() => Promise.all(Object.values(connectors).map((connector) => connector.stop())));
  return connectors;
}

export async function connect(templator, initiator) {
  const template = await templator.v7.post("/RelationshipTemplates/Own", {
    expiresAt: nextYear,
    content: { "@type": "ArbitraryRelationshipTemplateContent", value: {} },
  });
  await initiator.v7.post("/RelationshipTemplates/Peer", { reference: template.reference.url });
  const { id } = await initiator.v7.post("/Relationships", {
    templateId: template.id,
    creationContent: { "@type": "ArbitraryRelationshipCreationContent", value: {} },
  });
  await templator.v7.post("/Account/Sync");
  await templator.v7.put(`/Relationships/${id}/Accept`);
  await initiator.v7.post("/Account/Sync");
}

/** Ends whatever Relationship the two have, so that a guide can begin again. */
export async function part({ v7: templator }, { v7: initiator }) {
  await templator.post("/Account/Sync");
  const [live] = await templator.get("/Relationships?status=Pending&status=Active");
  if (!live) return;
  const path = `/Relationships/${live.id}`;
  if (live.status === "Pending") await templator.put(`${path}/Accept`);
  await templator.put(`${path}/Terminate`);
  await templator.delete(path);
  await initiator.post("/Account/Sync");
  await initiator.delete(path);
}

/** Sends a Request by Message, and gives it as the recipient has it. */
export async function ask(sender, recipient, items) {
  const { address: peer } = await recipient.get("/Account/IdentityInfo");
  const { id, content } = await sender.post("/Requests/Outgoing", { peer, content: { items } });
  await sender.post("/Messages", { recipients: [peer], content });
  await recipient.post("/Account/Sync");
  return recipient.get(`/Requests/Incoming/${id}`);
}

export async function decide(recipient, id, items, verb = "Accept") {
  await recipient.put(`/Requests/Incoming/${id}/${verb}`, { items });
  await expect
    .poll(() => recipient.get(`/Requests/Incoming/${id}`))
    .toMatchObject({ status: "Completed" });
}

/** Has one item accepted, and gives the ResponseItem that the sender then holds. */
export async function exchange(sender, recipient, item, parameters = {}) {
  const { id } = await ask(sender, recipient, [{ mustBeAccepted: true, ...item }]);
  await decide(recipient, id, [{ accept: true, ...parameters }]);
  await sender.post("/Account/Sync");
  return (await sender.get(`/Requests/Outgoing/${id}`)).response.content.items[0];
}
