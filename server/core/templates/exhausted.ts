import { lookup, sql } from "@/server/db/sql";
import { withId, type Step, type ReadContext } from "../context";
import { together } from "../together";
import { findTemplateRow, templateForEvent, type TemplateRow } from "./get";

/** The last allocation of an own template was used. */
export async function markExhausted(step: Step, id: string): Promise<void> {
  const row = await findTemplateRow(step, id);
  if (!row || row.allocationsExhaustedAt) return;
  await step.db.update("Template", { ...withId(step, id), allocationsExhaustedAt: step.now() });
  const template = templateForEvent(step, row);
  step.emit("transport.relationshipTemplateAllocationsExhausted", template, { subject: id });
}

const applicantsOf = lookup("templateId", (identityId, ids: string[]) =>
  sql
    .selectFrom("Relationship")
    .select(["templateId", "peer"])
    .where("identityId", "=", identityId)
    .where("templateId", "in", ids),
);

const respondentsOf = lookup("templateId", (identityId, ids: string[]) =>
  sql
    .selectFrom("Request")
    .select(["sourceReference as templateId", "peer"])
    .where("identityId", "=", identityId)
    .where("sourceReference", "in", ids)
    .where("responseSourceType", "=", "Message")
    .$narrowType<{ templateId: string }>(),
);

export function isForOnePerson(template: TemplateRow): boolean {
  return template.maxNumberOfAllocations === 1;
}

/**
 * Whether a template for one person has been answered by several. A Backbone may give its only
 * allocation to two Identities that fetch it at the same moment.
 */
export async function isContested(scope: ReadContext, template: TemplateRow): Promise<boolean> {
  if (!isForOnePerson(template)) return false;
  const ids = [template.id];
  const answers = await together(applicantsOf(scope, ids), respondentsOf(scope, ids));
  return new Set(answers.flat().map(({ peer }) => peer)).size > 1;
}
