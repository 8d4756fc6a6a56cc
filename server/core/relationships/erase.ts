import { fromJson, setHas } from "@/server/db/columns";
import { forgetPeerAttributes } from "../attributes/peer";
import type { Step } from "../context";
import { forgetAnswers } from "../outbox/call-results";
import { recipientColumns } from "../messages/get";
import type { Message } from "../object-schemas";
import { relationshipsWith, type RelationshipRow } from "./get";

/** Stands in a Mail's `to` and `cc` for a recipient who was erased. */
const ERASED_ADDRESS = `did:e:erased.invalid:dids:${"0".repeat(22)}`;

/** Deletes everything that we hold about a peer, in every table. */
export async function erasePeer(step: Step, peer: string): Promise<void> {
  const { db } = step;
  const identityId = step.identity.id;
  const where = { identityId, peer };

  await forgetPeerAttributes(step, peer);
  await erasePersonalTemplates(step, peer);
  await leaveSharedMessages(step, peer);

  await db.relationship.deleteMany({ where });
  await db.request.deleteMany({ where });
  await db.message.deleteMany({ where });
  await db.job.deleteMany({ where });
  await db.setAside.deleteMany({ where });
  await forgetAnswers(step, [peer]);
  await db.template.deleteMany({ where: { identityId, createdBy: peer } });
  await db.token.deleteMany({ where: { identityId, createdBy: peer } });
  await db.token.deleteMany({ where: { identityId, forIdentity: peer } });
  await db.file.deleteMany({ where: { identityId, owner: peer } });
  await db.identityMetadata.deleteMany({ where: { identityId, reference: peer } });
  await step.forgetEvents({ peer });
}

/** Deletes Relationships that never became active, with the Responses that came with them. */
export async function eraseRelationships(
  step: Step,
  rows: readonly RelationshipRow[],
): Promise<void> {
  for (const { identityId, peer, id } of rows) {
    const answered = { identityId, peer, responseSourceReference: id };
    const requests = await step.db.request.findMany({ where: answered, select: { id: true } });
    await step.db.request.deleteMany({ where: answered });
    await step.db.relationship.deleteMany({ where: { identityId, id } });
    await step.db.setAside.deleteMany({ where: { identityId, peer, subject: id } });
    await step.forgetEvents({ peer, subjects: [id, ...requests.map((request) => request.id)] });
  }
}

/** An own template for a single use or a single person usually holds that person's details. */
async function erasePersonalTemplates(step: Step, peer: string): Promise<void> {
  const { db } = step;
  const identityId = step.identity.id;
  const requests = await db.request.findMany({
    where: { identityId, peer, sourceType: "RelationshipTemplate" },
    select: { sourceReference: true },
  });
  const used = [
    ...(await relationshipsWith(step, peer)).map((row) => row.templateId),
    ...requests.flatMap((request) => request.sourceReference ?? []),
  ];
  const personal = await db.template.findMany({
    where: {
      isOwn: true,
      OR: [
        { identityId, id: { in: used }, maxNumberOfAllocations: 1 },
        { identityId, forIdentity: peer },
      ],
    },
    select: { id: true },
  });
  const subjects = personal.map(({ id }) => id);
  if (subjects.length === 0) return;
  await db.template.deleteMany({ where: { identityId, id: { in: subjects } } });
  await step.forgetEvents({ peer: null, subjects });
  await forgetAnswers(step, subjects);
}

/** A Message to several recipients stays for the others. */
async function leaveSharedMessages(step: Step, peer: string): Promise<void> {
  const { db, identity } = step;
  const shared = await db.message.findMany({
    where: {
      identityId: identity.id,
      furtherRecipients: { gt: "" },
      OR: [{ peer }, { furtherRecipients: setHas(peer) }],
    },
  });
  for (const { seq, id, recipients, content, peer: first } of shared) {
    const others = fromJson<Message["recipients"]>(recipients).filter(
      ({ address }) => address !== peer,
    );
    const data = { ...recipientColumns(others), content: content.replaceAll(peer, ERASED_ADDRESS) };
    await db.message.update({ where: { seq }, data });
    await step.forgetEvents({ peer: first, subjects: [id] });
  }
}
