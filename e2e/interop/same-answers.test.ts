import { afterAll, expect, test } from "vitest";
import { startOfficialPeer } from "../support/official-peer";
import { startPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { connect, deliver, identityAttribute, identityQuery, inDays, item, value } from "./steps";

// Each call is made on Pairline and on the official Runtime, which the official Connector hands its
// bodies to unchanged. Both must take it, or both must refuse it with the same code.

const server = await startPairline({ env: { PAIRLINE_SYNC: "manual" } });
const [pairline, official] = await Promise.all([restParty(server), startOfficialPeer(server)]);
afterAll(() => Promise.all([official.stop(), server.stop()]));
await connect(official, pairline);

const STRANGER = `did:e:localhost:dids:${"a".repeat(22)}`;
const confirm = item("Authentication", { title: "Is it you?" });
const askName = item("ReadAttribute", { query: identityQuery("GivenName") });
const group = (fields, ...items) => ({ "@type": "RequestItemGroup", items, ...fields });
const newAttribute = (name) => identityAttribute("", value("GivenName", name));

const request = (content) => (us, peer) =>
  us.createRequest({ peer: peer.address, content: { items: [confirm], ...content } });
const asking = (...items) => request({ items });
const template = (content, fields) => (us) =>
  us.createTemplate({ expiresAt: inDays(1), content, ...fields });
const onboarding = (fields) => ({
  "@type": "RelationshipTemplateContent",
  onNewRelationship: { items: [confirm] },
  ...fields,
});
const message = (content) => (us, peer) => us.sendMessage({ recipients: [peer.address], content });
const mail = (fields) => (us, peer) =>
  message({ "@type": "Mail", to: [peer.address], subject: "Invoice 12", body: "", ...fields })(
    us,
    peer,
  );
const attribute = (content) => (us) => us.createAttribute({ content: { value: content } });
const call = (operation, input) => (us) => us[operation](input);

const deciding =
  (asked, decision, fields = {}) =>
  async (us, peer) => {
    const { id, content } = await asking(asked)(peer, us);
    await message(content)(peer, us);
    await deliver(peer, us);
    return us.accept({ requestId: id, items: [decision], ...fields });
  };

const taken = {
  "version 6 fields": asking(
    group({ mustBeAccepted: true }, { ...askName, requireManualDecision: true }),
  ),
  "a period of validity": asking(
    item("CreateAttribute", { attribute: { ...newAttribute("Ada"), validFrom: inDays(1) } }),
  ),
  "declared fields": asking({ ...confirm, "@version": "1", "@context": "https://example.org" }),
  "a Request's empty fields": request({ expiresAt: null, metadata: null }),
  "an item's empty metadata": asking({ ...askName, metadata: null }),
  "a single third party": asking(
    item("ReadAttribute", {
      query: {
        "@type": "ThirdPartyRelationshipAttributeQuery",
        key: "number",
        owner: "recipient",
        thirdParty: STRANGER,
      },
    }),
  ),
  "an empty second Request": template(onboarding({ onExistingRelationship: null })),
  "a date in basic form": template(onboarding(), { expiresAt: "20990131T1200+01" }),
  "a week date": template(onboarding(), { expiresAt: "2099-W05-4" }),
  "a Mail's empty fields": mail({ cc: null, priority: "high" }),
  "an id beside a new Attribute": deciding(askName, {
    accept: true,
    newAttribute: newAttribute("Ada"),
    attributeId: "anything",
  }),
  "a decision's empty fields": deciding(askName, {
    accept: true,
    existingAttributeId: null,
    newAttribute: newAttribute("Augusta"),
    code: null,
  }),
  "a verdict on a group": deciding(group({}, confirm), { accept: true, items: [{ accept: true }] }),
  "a parameter for a confirmation": deciding(confirm, { accept: true, response: "yes" }, { by: 1 }),
  "a status of another version": call("incomingRequests", { query: { status: "Declined" } }),
  "a cache-buster": call("outgoingRequests", { query: { _: "123" } }),
};

const refused = {
  "a template with a Mail": template({ "@type": "Mail", to: [STRANGER], subject: "", body: "" }),
  "a template without a type": template({ hello: 1 }),
  "a template of an unknown type": template({ "@type": "Greeting" }),
  "a template without items": template(onboarding({ onNewRelationship: { items: [] } })),
  "a template in the past": template(onboarding(), { expiresAt: inDays(-1) }),
  "a short PIN": template(onboarding(), {
    passwordProtection: { password: "1", passwordIsPin: true },
  }),
  "a Message with a template": message(onboarding()),
  "a Message without a type": message({ hello: 1 }),
  "a Mail without a subject": mail({ subject: undefined }),
  "a Message to a stranger": call("sendMessage", {
    recipients: [STRANGER],
    content: { "@type": "ArbitraryMessageContent", value: 1 },
  }),
  "a Request without items": request({ items: [] }),
  "a Request with a long title": request({ title: "x".repeat(201) }),
  "a Request to a stranger": (us) => asking(confirm)(us, { address: STRANGER }),
  "an item of an unknown type": asking(item("Greeting")),
  "an item without its query": asking(item("ReadAttribute")),
  "a query for an unknown type": asking(item("ReadAttribute", { query: identityQuery("Hobby") })),
  "a malformed Request id": call("outgoingRequest", { id: "nothing" }),
  "a value of an unknown type": attribute(value("Hobby", "Chess")),
  "a value without its field": attribute({ "@type": "GivenName" }),
  "a value that is no text": attribute(value("GivenName", 1)),
  "a value that is too long": attribute(value("GivenName", "x".repeat(101))),
  "a value of the wrong form": attribute(value("EMailAddress", "ada")),
  "a forbidden character": attribute(value("GivenName", "Ада")),
  "a notification to a stranger": call("notify", { recipients: [STRANGER], code: "x" }),
  "a notification to nobody": call("notify", { recipients: [], code: "x" }),
  "a Challenge of an unknown type": call("createChallenge", { challengeType: "Riddle" }),
  "a Device Challenge": async (us, peer) => {
    const { challengeString, signature } = await peer.createChallenge({ challengeType: "Device" });
    return us.validateChallenge({ challengeString, signature });
  },
  "a reference that is none": call("loadTemplate", { reference: "nothing" }),
  "a reference of another kind": async (us, peer) =>
    us.loadFile({ reference: (await template(onboarding())(peer)).reference.url }),
  "an unknown template": call("createRelationship", {
    templateId: "RLT00000000000000000",
    creationContent: { "@type": "ArbitraryRelationshipCreationContent", value: 1 },
  }),
};

async function outcomes(calls, us, peer) {
  const found = {};
  for (const [name, make] of Object.entries(calls)) {
    found[name] = await make(us, peer).then(
      () => "taken",
      (error) => error.code ?? error.message,
    );
  }
  return found;
}

test("what the official Runtime takes, Pairline takes", async () => {
  const expected = Object.fromEntries(Object.keys(taken).map((name) => [name, "taken"]));
  expect.soft(await outcomes(taken, official, pairline)).toEqual(expected);
  expect(await outcomes(taken, pairline, official)).toEqual(expected);
});

test("what both refuse has the same code", async () => {
  const expected = await outcomes(refused, official, pairline);
  expect.soft(Object.values(expected).filter((code) => !code.startsWith("error."))).toEqual([]);
  expect(await outcomes(refused, pairline, official)).toEqual(expected);
});
