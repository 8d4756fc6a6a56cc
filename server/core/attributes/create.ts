import { z } from "zod";
import type { IdentityAttribute } from "@/server/content/attributes";
import { PairlineError } from "@/server/content/errors";
import { parse } from "@/server/content/parse";
import { tagsSchema, type TagCollection } from "@/server/content/tags";
import { identityValueSchema } from "@/server/content/values";
import { transact, type Context, type Scope } from "../context";
import { atField, callRefused } from "./errors";
import type { Ledger } from "./ledger";
import { openLedger } from "./open-ledger";
import { presentAttribute, type AttributeRow, type LocalAttribute } from "./present";
import { storeAttribute } from "./store";
import { fingerprintOf } from "./stored-form";
import { tagCollectionFor } from "./tags";

export const createAttributeSchema = z.strictObject({
  content: z.strictObject({ value: identityValueSchema, tags: tagsSchema.optional() }),
});

export type CreateAttributeInput = z.output<typeof createAttributeSchema>;

/** Creates an own IdentityAttribute, which nobody holds yet. */
export async function createAttribute(
  ctx: Context,
  input: CreateAttributeInput,
): Promise<LocalAttribute> {
  const tagCollection = await tagCollectionFor(ctx, input.content.tags);
  return transact(ctx, async (step) => {
    const { ledger, row } = await draft(step, input, tagCollection);
    await ledger.commit(step);
    return presentAttribute(row);
  });
}

/** Takes its input unparsed, since content that breaks its type's rules is an answer here. */
export async function canCreateAttribute(
  ctx: Context,
  unparsed: unknown,
): Promise<{ isSuccess: boolean; code?: string; message?: string }> {
  try {
    const input = parse(createAttributeSchema, unparsed);
    await draft(ctx, input, await tagCollectionFor(ctx, input.content.tags));
    return { isSuccess: true };
  } catch (error) {
    if (!(error instanceof PairlineError) || error.status !== 400) throw error;
    return { isSuccess: false, code: error.code, message: error.description };
  }
}

export function findOwnWithValue(
  ledger: Ledger,
  attribute: IdentityAttribute,
): AttributeRow | undefined {
  const fingerprint = fingerprintOf(attribute);
  return ledger.findCurrent(
    (row) => row.kind === "OwnIdentityAttribute" && row.fingerprint === fingerprint,
  );
}

async function draft(scope: Scope, input: CreateAttributeInput, tagCollection?: TagCollection) {
  const content = {
    "@type": "IdentityAttribute",
    owner: scope.identity.address,
    ...input.content,
  } as const;
  const ledger = await openLedger(scope, { peer: "", tagCollection }, { equalTo: [content] });
  const duplicate = findOwnWithValue(ledger, content);
  if (duplicate) {
    const message = `The Attribute ${duplicate.id} has this value already.`;
    throw callRefused("cannotCreateDuplicateOwnIdentityAttribute", message, "content", "value");
  }
  return { ledger, row: atField(["content"], () => storeAttribute(ledger, content)) };
}
