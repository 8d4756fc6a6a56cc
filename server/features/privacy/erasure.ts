import { delegateOf } from "@/server/backup/tables";
import { findInBatches } from "@/server/core/attributes/batches";
import type { Erasure, Step } from "@/server/core/context";
import { leaveTombstones } from "@/server/core/restored/tombstones";
import { personalTables } from "./declarations";
import { findPerson, withFiles } from "./person";
import { redactAttributes } from "./redaction";

/** Erasure in every table, as their declarations describe it. The core calls it. */
export const erasure: Erasure = { erasePerson, eraseAttempt, redactAttributes };

async function erasePerson(step: Step, address: string): Promise<void> {
  const person = await withFiles(step, await findPerson(step, address));
  for (const table of personalTables.toReversed()) {
    if (table.erase) await table.erase(step, person);
    else
      for (const where of [table.rowsOf(person)].flat())
        await delegateOf(step.db, { name: table.model }).deleteMany({ where });
  }
  await leaveTombstones(step, person.relationshipIds, address);
}

async function eraseAttempt(step: Step, address: string, relationshipId: string): Promise<void> {
  const identityId = step.identity.id;
  const requests = await step.db.request.findMany({
    where: { identityId, peer: address, responseSourceReference: relationshipId },
    select: { id: true, response: true },
  });
  const named = requests.flatMap(({ response }) => response?.match(/(?<=")ATT\w{17}(?=")/g) ?? []);
  const kept = await findInBatches(named, (ids) =>
    step.db.attribute.findMany({ where: { identityId, id: { in: ids } }, select: { id: true } }),
  );
  const own = await findPerson(step, address);
  const answered = await step.db.relationship.findMany({
    where: { identityId, templateId: { in: own.templateIds } },
    select: { id: true, templateId: true },
  });
  const attempt = {
    identityId,
    address,
    relationshipId,
    requestIds: requests.map(({ id }) => id),
    templateIds: own.templateIds.filter((templateId) => {
      const answers = answered.filter((row) => row.templateId === templateId);
      return answers.length === 1 && answers[0]?.id === relationshipId;
    }),
    attributeIds: named.filter((id) => !kept.some((row) => row.id === id)),
  };
  for (const table of personalTables.toReversed()) {
    await table.eraseAttempt?.(step, attempt);
    const where = table.rowsOfAttempt?.(attempt);
    if (where) await delegateOf(step.db, { name: table.model }).deleteMany({ where });
  }
  await leaveTombstones(step, [relationshipId]);
  step.scrubAfterCommit();
}
