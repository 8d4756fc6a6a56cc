import { z } from "zod";
import { notFound } from "@/protocol/content/errors";
import { getVersions } from "@/server/core/attributes/get";
import { presentAttribute } from "@/protocol/attributes/local-attribute";
import type { ReadContext } from "@/server/core/context";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { personOf } from "@/server/features/contacts/people";

export const listOwnAttributesSchema = z.strictObject({ cursor: cursorSchema });

/** Our own IdentityAttributes, each in its current version. */
export async function listOwnAttributes(
  { db, identity }: ReadContext,
  { cursor }: z.output<typeof listOwnAttributesSchema>,
) {
  const found = await db.attribute.findMany({
    where: {
      identityId: identity.id,
      kind: "OwnIdentityAttribute",
      succeededBy: null,
      seq: before(cursor),
    },
    ...newestFirst,
  });
  return pageOf(found, (rows) => rows.map(presentAttribute));
}

/** Any Attribute, ours or a contact's, by the id of any of its versions. */
export async function openAttribute(scope: ReadContext, attributeId: string) {
  const [current, ...earlier] = await getVersions(scope, { attributeId });
  if (!current) throw notFound("Attribute", attributeId);
  return { current, earlier, person: current.peer ? await personOf(scope, current.peer) : null };
}
