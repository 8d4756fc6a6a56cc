import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Prisma } from "@/server/db/client";
import { contentOf } from "@/protocol/attributes/local-attribute";
import { peopleOf } from "@/server/features/contacts/people";
import type { ReadContext } from "@/server/core/context";
import { getFile } from "@/server/core/files/get";

// What the builder offers for the items that point to something stored.

const MAX_OF_A_KIND = 100;

export const purposeSchema = z.enum(["share", "delete"]);

const conditions: Record<z.output<typeof purposeSchema>, Prisma.AttributeWhereInput[]> = {
  share: [
    { kind: "OwnIdentityAttribute" },
    { kind: "OwnRelationshipAttribute", confidentiality: { not: "private" }, deletionStatus: null },
  ],
  delete: [
    { kind: "OwnIdentityAttribute", numberOfForwards: { gt: 0 } },
    { kind: "OwnRelationshipAttribute", deletionStatus: null },
  ],
};

/** Our newest Attributes that may be shared, or whose deletion may be asked for. */
export async function pickableAttributes(scope: ReadContext, purpose: keyof typeof conditions) {
  const lists = await Promise.all(
    conditions[purpose].map((condition) =>
      scope.db.attribute.findMany({
        where: { identityId: scope.identity.id, succeededBy: null, ...condition },
        orderBy: { seq: "desc" },
        take: MAX_OF_A_KIND,
      }),
    ),
  );
  const rows = lists.flat();
  const person = await peopleOf(scope, rows);
  return rows.map((row) => ({
    id: row.id,
    content: contentOf(row),
    peer: row.peer ?? undefined,
    peerName: row.peer && person(row.peer).name,
  }));
}

/** The fields of a TransferFileOwnershipRequestItem for one of our Files. */
export async function fileHandover(scope: ReadContext, fileId: string) {
  const { reference, ownershipToken } = await getFile(scope, fileId);
  if (!ownershipToken)
    throw invalidValue(
      ["id"],
      localized(
        "Only a File that we own can be handed over.",
        "Nur eine Datei, die uns gehört, kann übergeben werden.",
      ),
    );
  return { fileReference: reference.truncated, ownershipToken };
}
