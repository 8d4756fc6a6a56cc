import { afterAll, afterEach, describe, expect, test } from "vitest";
import { startOfficialPeer } from "../support/official-peer";
import { startPairline } from "../support/pairline-process";
import { restParty } from "../support/rest-party";
import { attributeScenarios } from "./attribute-scenarios";
import { endingScenarios } from "./ending-scenarios";
import { itemScenarios } from "./item-scenarios";
import { onboardingScenarios } from "./onboarding-scenarios";
import { connect, relationshipOf } from "./steps";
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
  await expect
    .poll(afterSync)
    .toMatchObject({
      status: "DeletionProposed",
      peer: official.address,
      peerDeletionInfo: { deletionStatus: "Deleted" },
    });
  await pairline.decompose({ relationshipId });
  expect(await afterSync()).toBeUndefined();
});
