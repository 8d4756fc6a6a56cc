import { PairlineError } from "@/protocol/content/errors";
import { parseReference } from "@/protocol/crypto/reference";
import { inBatches } from "@/server/core/attributes/batches";
import type { Step } from "@/server/core/context";
import { setHas } from "@/server/db/columns";
import type { Person, Redaction } from "./declare";
import { deleteEverywhere } from "./own-objects";

export const FILE_VALUE_TYPES = ["IdentityFileReference", "ProprietaryFileReference"];

/** A whole JSON string that is a File's short reference ("FIL" in base64) or its link. */
const FILE_REFERENCE = /(?<=")(?:RklM[\w=-]+|https?:[^"\s]{1,500}\/r\/FIL[^"\s]+)(?=")/g;

/** A condition that holds wherever `fileReferencesIn` finds one in these columns. */
export function mayReferToFile(...columns: ("content" | "response")[]) {
  const marks = ['"RklM', "/r/FIL"];
  return { OR: columns.flatMap((column) => marks.map((contains) => ({ [column]: { contains } }))) };
}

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
    const own = await deleteEverywhere(step, "File", { identityId, id: { in: ids } });
    for (const id of own) await eraseOwnReferences(step, id);
  }
}

/** A deleted detail takes the person's File along, unless another detail or a Message has it too. */
export async function redactFiles(step: Step, { person, attributes }: Redaction): Promise<void> {
  const { db } = step;
  const { identityId, addresses } = person;
  for (const id of fileReferencesIn(JSON.stringify(attributes))) {
    const details = await db.attribute.count({
      where: {
        identityId,
        valueType: { in: FILE_VALUE_TYPES },
        content: { contains: referencePrefixOf(id) },
      },
    });
    const messages = await db.message.count({
      where: { identityId, attachments: { gt: "", ...setHas(id) } },
    });
    if (details + messages > 0) continue;

    const { count } = await db.file.deleteMany({
      where: { identityId, id, owner: { in: addresses } },
    });
    if (count === 0) continue;
    for (const peer of [null, ...addresses]) await step.forgetEvents({ peer, subjects: [id] });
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
