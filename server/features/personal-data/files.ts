import { PairlineError } from "@/protocol/content/errors";
import { parseReference } from "@/protocol/crypto/reference";
import { inBatches } from "@/server/core/attributes/batches";
import type { Step } from "@/server/core/context";
import { deleteFileJob } from "@/server/core/files/delete-job";
import { enqueue } from "@/server/core/outbox/jobs";
import type { Person } from "./declare";

/** A whole JSON string that is a File's short reference ("FIL" in base64) or its link. */
const FILE_REFERENCE = /(?<=")(?:RklM[\w=-]+|https?:[^"\s]{1,500}\/r\/FIL[^"\s]+)(?=")/g;

/** The ids of the Files that a JSON column refers to. */
export function fileReferencesIn(json: string | null): string[] {
  return (json?.match(FILE_REFERENCE) ?? []).flatMap((reference) => {
    try {
      return parseReference(reference).id;
    } catch (error) {
      if (error instanceof PairlineError) return [];
      throw error;
    }
  });
}

/** An id has 20 characters. In base64, the first 18 become 24 that do not depend on the rest. */
export function referencePrefixOf(fileId: string): string {
  return Buffer.from(fileId.slice(0, 18)).toString("base64url");
}

/** Deletes a person's Files here, and those that we own on the Backbone too. */
export async function eraseFiles(step: Step, { identityId, fileIds }: Person): Promise<void> {
  for (const ids of inBatches(fileIds)) {
    const where = { identityId, id: { in: ids } };
    const own = await step.db.file.findMany({
      where: { ...where, isOwn: true },
      select: { id: true },
    });
    await step.db.file.deleteMany({ where });

    for (const { id } of own) {
      await enqueue(step, deleteFileJob, { subject: id, peer: step.identity.address, payload: id });
      await eraseOwnReferences(step, id);
    }
  }
}

/** Accepting a File's handover made an Attribute of our own, which holds the File's key. */
async function eraseOwnReferences(step: Step, fileId: string): Promise<void> {
  const where = {
    identityId: step.identity.id,
    valueType: "IdentityFileReference",
    peer: null,
    content: { contains: referencePrefixOf(fileId) },
  };
  const attributes = await step.db.attribute.findMany({ where, select: { id: true } });
  if (attributes.length === 0) return;
  await step.db.attribute.deleteMany({ where });
  await step.forgetEvents({ peer: null, subjects: attributes.map(({ id }) => id) });
}
