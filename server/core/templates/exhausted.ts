import { ownRow, type Step } from "../context";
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
