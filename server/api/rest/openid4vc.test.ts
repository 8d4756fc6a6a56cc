import { afterAll, beforeAll, expect, test } from "vitest";
import { formatValue } from "@/protocol/content/format-value";
import { sampleValue } from "@/protocol/content/testing/samples";
import { connect } from "@/server/testing/flows";
import { createWorld } from "@/server/testing/world";
import { served } from "./testing/served";

let world, org, ada;

beforeAll(async () => {
  world = await createWorld();
  [org, ada] = [served(await world.connector()), served(await world.connector())];
  await connect(org, ada);
});
afterAll(() => world.close());

const credentialOfferUrl = "openid-credential-offer://?credential_offer_uri=https://issuer.example";
const item = (type, fields) => ({
  "@type": `${type}RequestItem`,
  mustBeAccepted: false,
  ...fields,
});
const offer = item("ShareCredentialOffer", { credentialOfferUrl });

async function ask(items) {
  const body = { peer: ada.address, content: { items } };
  const { id, content } = await org.v7.post("/Requests/Outgoing", body);
  const message = await org.v7.post("/Messages", { recipients: [ada.address], content });
  await ada.v7.post("/Account/Sync");
  return { id, messageId: message.id };
}

async function offersAnswered() {
  await org.v7.post("/Account/Sync");
  const { result: events } = await (await org.v7.raw("GET", "/Events?limit=1000")).json();
  return events.filter(({ trigger }) => /CredentialOffer/.test(trigger)).map(({ data }) => data);
}

test("a Pairline recipient can only reject the items, and answers a query with a credential", async () => {
  const value = sampleValue("VerifiableCredential");
  const held = await ada.v7.post("/Attributes", { content: { value } });
  const { id } = await ask([
    offer,
    item("ShareAuthorizationRequest", { authorizationRequestUrl: "openid4vp://?request_uri=x" }),
    item("ReadAttribute", { query: { "@type": "IQLQuery", queryString: "#x:no || !#x:no" } }),
  ]);
  const decide = (accept) =>
    ada.v7.put(`/Requests/Incoming/${id}/Accept`, {
      items: [{ accept }, { accept: false }, { accept: true, existingAttributeId: held.id }],
    });
  await expect(decide(true)).rejects.toThrow("can only be rejected");
  await decide(false);

  expect(await offersAnswered()).toEqual([
    { credentialOfferUrl, accepted: false, peer: ada.address },
  ]);
  const received = await org.v7.get(`/Attributes/${held.id}`);
  expect(received.content.value).toEqual(value);
  expect(formatValue(received.content.value, "en")).toBe("Staff pass (not verified)");
});

test("an offer that a wallet accepts is announced, and older peers are warned of", async () => {
  const { warnings } = await org.v7.post("/Requests/Outgoing/Validate", {
    content: { items: [offer] },
  });
  expect(warnings).toMatchObject([{ since: "7.5.0" }]);

  const { id: requestId, messageId } = await ask([offer]);
  const items = [{ "@type": "AcceptResponseItem", result: "Accepted" }];
  const content = {
    "@type": "ResponseWrapper",
    requestId,
    requestSourceType: "Message",
    requestSourceReference: messageId,
    response: { requestId, result: "Accepted", items },
  };
  await ada.v7.post("/Messages", { recipients: [org.address], content });
  expect((await offersAnswered()).at(-1)).toMatchObject({ accepted: true });
});
