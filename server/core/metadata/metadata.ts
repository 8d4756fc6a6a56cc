import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { addressSchema, jsonSchema, text } from "@/protocol/content/primitives";
import { transact, type Context, type ReadContext, type Step } from "../context";

// IdentityMetadata: the integrator's own notes about an Identity. They never leave this Connector.

export const metadataKeySchema = z.strictObject({
  reference: addressSchema,
  key: text(200, 1).optional(),
});
export const identityMetadataSchema = metadataKeySchema.extend({ value: jsonSchema });

type MetadataKey = z.output<typeof metadataKeySchema>;
export type IdentityMetadata = z.output<typeof identityMetadataSchema>;

export function putIdentityMetadata(
  ctx: Context,
  metadata: IdentityMetadata,
  { aboutAnyone = false } = {},
): Promise<IdentityMetadata> {
  const { reference } = metadata;
  async function put({ db, identity }: Step) {
    const isKnown =
      reference === identity.address ||
      (await db.relationship.count({ where: { identityId: identity.id, peer: reference } })) > 0;
    if (!isKnown && !aboutAnyone) {
      throw new PairlineError(
        "error.runtime.identityMetadata.unfamiliarReferencedIdentity",
        "Must be our own address, or that of a peer with a Relationship.",
        { path: ["reference"] },
      );
    }
    const where = keyOf(ctx, metadata);
    const value = JSON.stringify(metadata.value);
    await db.identityMetadata.upsert({
      where,
      create: { ...where.identityId_reference_key, value },
      update: { value },
    });
    return metadata;
  }
  return transact(ctx, put, { peer: reference });
}

export async function getIdentityMetadata(
  scope: ReadContext,
  { reference, key }: MetadataKey,
): Promise<IdentityMetadata> {
  const row = await scope.db.identityMetadata.findUnique({
    where: keyOf(scope, { reference, key }),
  });
  if (row) return { reference, key, value: JSON.parse(row.value) };
  throw new PairlineError(
    "error.runtime.identityMetadata.notFound",
    `There is no IdentityMetadata about ${reference} ${key ? "with this key" : "without a key"}.`,
  );
}

export function deleteIdentityMetadata(ctx: Context, key: MetadataKey): Promise<void> {
  async function remove(step: Step) {
    await getIdentityMetadata(step, key);
    await step.db.identityMetadata.delete({ where: keyOf(step, key) });
  }
  return transact(ctx, remove, { peer: key.reference });
}

function keyOf({ identity }: ReadContext, { reference, key = "" }: MetadataKey) {
  return { identityId_reference_key: { identityId: identity.id, reference, key } };
}
