import type { Step } from "@/server/core/context";
import { deletionJobs } from "@/server/core/files/delete-job";
import { enqueue } from "@/server/core/outbox/jobs";
import { delegateOf } from "@/server/backup/tables";
import type { Where } from "./declare";

/**
 * Deletes Files, templates or Tokens here, and our own on the Backbone too, where a letter's code
 * would still open them. Gives the ids of our own.
 */
export async function deleteEverywhere<Model extends keyof typeof deletionJobs>(
  step: Step,
  model: Model,
  where: Where<Model>,
): Promise<string[]> {
  const table = delegateOf(step.db, { name: model });
  const own = await table.findMany({ where: { ...where, isOwn: true }, select: { id: true } });
  await table.deleteMany({ where });

  const ids = own.map(({ id }) => String(id));
  // A Job that named the person would be erased with them.
  const peer = step.identity.address;
  for (const id of ids)
    await enqueue(step, deletionJobs[model], { subject: id, peer, payload: id });
  return ids;
}
