import { afterAll, afterEach, describe, expect, test } from "vitest";
import { startOfficialPeer } from "../support/official-peer";
import { startPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { attributeScenarios } from "./attribute-scenarios";
import { endingScenarios } from "./ending-scenarios";
import { itemScenarios } from "./item-scenarios";
import { onboardingScenarios } from "./onboarding-scenarios";
import { connect, deliver, item, relationshipOf } from "./steps";
import { transportScenarios } from "./transport-scenarios";

const server = await startPairline({ env: { PAIRLINE_SYNC: "manual" } });
const [pairline, official, third] = await Promise.all([
  restParty(server),
  startOfficialPeer(server),
  startOfficialPeer(server),
]);
afterAll(() => Promise.all([official.stop(), third.stop(), server.stop()]));

// Both implementations carry on after input that they cannot use, so look at what they noted.
let cursor = "0";
afterEach(async () => {
  const events = await fetch(`${server.url}/api/core/v1/Events?limit=500&cursor=${cursor}`, {
    headers: { "x-api-key": server.apiKey },
  });
  const { result, nextCursor } = await events.json();
  cursor = nextCursor;
  const setAside = result
    .filter(({ trigger }) => trigger === "pairline.setAside")
    .map(({ data }) => data.reason);
  expect([...setAside, ...official.complaints.splice(0), ...third.complaints.splice(0)]).toEqual(
    [],
  );
});

// Each direction is one story, from the first QR code to decomposition, so its tests run in order.
describe.each([
  ["Pairline is the organisation, the official Runtime the person", pairline, official],
  ["the official Runtime is the organisation, Pairline the person", official, pairline],
])("%s", (_roles, organisation, person) => {
  onboardingScenarios(organisation, person);
  itemScenarios(organisation, person, third);
  attributeScenarios(organisation, person);
  transportScenarios(organisation, person);
  endingScenarios(organisation, person);
});

test("a FreeText item reaches the official Runtime as a FormField, and its answer comes back as free text", async () => {
  const relationshipId = await connect(official, pairline);
  const items = [item("FreeText", { freeText: "Any allergies?" })];
  const { id, content } = await pairline.createRequest({
    peer: official.address,
    content: { items },
  });
  await pairline.sendMessage({ recipients: [official.address], content });
  await deliver(pairline, official);
  expect((await official.incomingRequest({ id })).content.items).toMatchObject([
    {
      "@type": "FormFieldRequestItem",
      title: "Any allergies?",
      settings: { "@type": "StringFormFieldSettings" },
    },
  ]);

  await official.accept({ requestId: id, items: [{ accept: true, response: "Peanuts" }] });
  await deliver(official, pairline);
  expect(await pairline.outgoingRequest({ id })).toMatchObject({
    status: "Completed",
    content: { items },
    response: {
      content: { items: [{ "@type": "FreeTextAcceptResponseItem", freeText: "Peanuts" }] },
    },
  });

  await pairline.terminate({ relationshipId });
  await official.sync();
  for (const party of [official, pairline]) await party.decompose({ relationshipId });
});

test("Pairline follows an official peer's deletion: announced, cancelled, carried out", async () => {
  const relationshipId = await connect(official, pairline);
  const afterSync = () => pairline.sync().then(() => relationshipOf(pairline, relationshipId));

  await official.call("identityDeletionProcesses.initiateIdentityDeletionProcess");
  expect(await afterSync()).toMatchObject({
    status: "Active",
    peerDeletionInfo: { deletionStatus: "ToBeDeleted" },
  });
  await official.call("identityDeletionProcesses.cancelIdentityDeletionProcess");
  expect((await afterSync()).peerDeletionInfo).toBeUndefined();

  await official.call("identityDeletionProcesses.initiateIdentityDeletionProcess", {
    lengthOfGracePeriodInDays: 0,
  });
  await expect.poll(afterSync).toMatchObject({
    status: "DeletionProposed",
    peer: official.address,
    peerDeletionInfo: { deletionStatus: "Deleted" },
  });
  await pairline.decompose({ relationshipId });
  expect(await afterSync()).toBeUndefined();
});
