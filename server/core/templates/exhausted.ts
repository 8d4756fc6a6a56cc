import { ownRow, type Step, type ReadContext } from "../context";
import { findTemplateRow, templateForEvent } from "./get";

/** The last allocation of an own template was used. */
export async function markExhausted(step: Step, id: string): Promise<void> {
  const row = await findTemplateRow(step, id);
  if (!row || row.allocationsExhaustedAt) return;
  await step.db.template.update({
    where: ownRow(step, id),
    data: { allocationsExhaustedAt: step.now() },
  });
  const template = templateForEvent(step, row);
  step.emit("transport.relationshipTemplateAllocationsExhausted", template, { subject: id });
}

// A Backbone may give a template's only allocation to two Identities that fetch it at the same
// moment, so the answers to a template for one person are counted here.

/** Who has answered a template for one person, the first first. Empty for any other template. */
export async function answerersOf(
  { db, identity }: ReadContext,
  templateId: string,
): Promise<string[]> {
  const identityId = identity.id;
  const forOne = { identityId, id: templateId, isOwn: true, maxNumberOfAllocations: 1 };
  if (!(await db.template.findFirst({ where: forOne, select: { seq: true } }))) return [];

  const applications = await db.relationship.findMany({
    where: { identityId, templateId },
    select: { peer: true, createdAt: true },
  });
  const responses = await db.request.findMany({
    where: { identityId, sourceReference: templateId, responseSourceType: "Message" },
    select: { peer: true, responseCreatedAt: true },
  });
  const answers = [
    ...applications.map(({ peer, createdAt }) => ({ peer, at: Number(createdAt) })),
    ...responses.map(({ peer, responseCreatedAt }) => ({ peer, at: Number(responseCreatedAt) })),
  ];
  return [...new Set(answers.sort((a, b) => a.at - b.at).map(({ peer }) => peer))];
}
