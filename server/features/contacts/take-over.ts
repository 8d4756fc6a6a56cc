import type { Step } from "@/server/core/context";
import { queueDecision } from "@/server/core/relationships/queue-change";
import type { Row } from "@/server/db/client";
import { keepingTallies } from "./tallies";

type Newcomer = Pick<Row<"Relationship">, "seq" | "id" | "peer" | "status" | "templateId">;

/** Gives the old record to each of these who has been accepted with a reconnection code. */
export async function takeOverRecords(step: Step, rows: readonly Newcomer[]): Promise<void> {
  const active = rows.filter(({ status }) => status === "Active");
  const codes = await step.db.reconnection.findMany({
    where: { templateId: { in: active.map(({ templateId }) => templateId) } },
  });
  for (const { templateId, contactSeq } of codes) {
    const newcomer = active.find((row) => row.templateId === templateId);
    const old = await step.db.contact.findUniqueOrThrow({ where: { seq: contactSeq } });
    if (!newcomer) continue;

    step.lockAll();
    await step.db.reconnection.deleteMany({ where: { contactSeq } });
    await keepingTallies(step, [old.seq, newcomer.seq], () => moveRecord(step, old, newcomer.seq));
    await moveHistory(step, old, newcomer);
    // Whoever finds the lost device must not be able to act with it. This fails if it has ended.
    await step.attempt(() => queueDecision(step, old.relationshipId, "terminate"));

    const { id, peer } = newcomer;
    step.emit(
      "pairline.contactReconnected",
      {
        relationshipId: id,
        peer,
        previousRelationshipId: old.relationshipId,
        previousPeer: old.peer,
      },
      { peer, subject: id },
    );
  }
}

async function moveRecord({ db }: Step, old: Row<"Contact">, seq: number): Promise<void> {
  const [from, to] = [{ contactSeq: old.seq }, { contactSeq: seq }];
  await db.contactField.deleteMany({ where: to });
  await db.groupMember.deleteMany({ where: to });
  await db.sendingRecipient.deleteMany({ where: to });
  await db.sendingCopy.deleteMany({ where: to });

  const move = { where: from, data: to };
  await db.contactField.updateMany(move);
  await db.groupMember.updateMany(move);
  await db.sendingRecipient.updateMany(move);
  await db.sendingCopy.updateMany(move);
  await db.contactNote.updateMany(move);
  await db.consentWithdrawal.updateMany(move);
  await db.contactConsent.deleteMany({ where: from });
  await db.contactTerm.deleteMany({ where: from });

  const { identityId, reference, copiedEntries } = old;
  await db.contact.updateMany({ where: { seq }, data: { reference, copiedEntries } });
  await db.contact.updateMany({
    where: { OR: [{ seq: old.seq }, { identityId, replacedBySeq: old.seq }] },
    data: { replacedBySeq: seq, reference: null, searchReference: null, marks: null },
  });
}

/** Answers, Mail and details pass to the new address. Open Requests stay, as nobody can answer them. */
async function moveHistory({ db, now }: Step, old: Row<"Contact">, { id, peer }: Newcomer) {
  const { identityId } = old;
  const where = { identityId, peer: old.peer };

  // The new wallet does not hold these, so it must never be told about them.
  const held = { ...where, valueType: { not: "Consent" }, deletionStatus: null };
  await db.attribute.updateMany({
    where: { ...held, kind: "OwnRelationshipAttribute" },
    data: { deletionStatus: "DeletedByRecipient", deletionDate: now() },
  });
  await db.attribute.updateMany({
    where: held,
    data: { deletionStatus: "DeletedByEmitter", deletionDate: now() },
  });
  await db.attribute.updateMany({ where, data: { peer } });
  await db.request.updateMany({ where: { ...where, status: "Completed" }, data: { peer } });
  await db.message.updateMany({
    where: { ...where, contentType: "Mail" },
    data: { peer, relationshipId: id },
  });
}
