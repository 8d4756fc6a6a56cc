import { beforeAll, describe, expect, test } from "vitest";
import { deliver, item, relationshipOf, roundTrip } from "./steps";

export function endingScenarios(organisation, person) {
  describe("the end of the Relationship", () => {
    let relationshipId;
    beforeAll(async () => {
      [{ id: relationshipId }] = await organisation.relationships({
        query: { peer: person.address, status: "Active" },
      });
    });

    /** One side acts, and the other sees the same status and audit log. */
    async function step(actor, action, status) {
      const other = actor === person ? organisation : person;
      const { auditLog } = await actor[action]({ relationshipId });
      await deliver(actor, other);
      expect(await relationshipOf(other, relationshipId)).toMatchObject({ status, auditLog });
    }

    test("it is terminated, and reactivated at the third attempt with its keys intact", async () => {
      await step(organisation, "terminate", "Terminated");
      await step(person, "reactivate", "Terminated");
      await step(organisation, "rejectReactivation", "Terminated");
      await step(person, "reactivate", "Terminated");
      await step(person, "revokeReactivation", "Terminated");
      await step(person, "reactivate", "Terminated");
      await step(organisation, "acceptReactivation", "Active");
      const answers = await roundTrip(
        organisation,
        person,
        [item("Authentication", { title: "Back again?" })],
        [{ accept: true }],
      );
      expect(answers).toMatchObject([{ result: "Accepted" }]);
    });

    test("it is decomposed by both sides, and neither keeps anything of the other", async () => {
      await step(person, "terminate", "Terminated");
      await person.decompose({ relationshipId });
      await organisation.sync();
      expect(await relationshipOf(organisation, relationshipId)).toMatchObject({
        status: "DeletionProposed",
      });
      await organisation.decompose({ relationshipId });

      for (const [party, { address: peer }] of [
        [organisation, person],
        [person, organisation],
      ]) {
        await party.sync();
        expect(await relationshipOf(party, relationshipId)).toBeUndefined();
        expect(await party.attributes({ query: { peer } })).toEqual([]);
        expect(await party.messages({ query: { participant: peer } })).toEqual([]);
      }
    });
  });
}
