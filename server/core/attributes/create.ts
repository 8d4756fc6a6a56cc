import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { tagsSchema, type TagCollection } from "@/protocol/content/tags";
import { identityValueSchema } from "@/protocol/content/values";
import { transact, type Context, type ReadContext } from "../context";
import { atField, callRefused } from "@/protocol/attributes/errors";
import { openUnitOfWork } from "./open-unit-of-work";
import { presentAttribute, type LocalAttribute } from "@/protocol/attributes/local-attribute";
import { findOwnWithValue, storeAttribute } from "@/protocol/attributes/store";
import { tagCollectionFor } from "@/protocol/request-items/party";

export const createAttributeSchema = z.strictObject({
  content: z.strictObject({ value: identityValueSchema, tags: tagsSchema.optional() }),
});

export type CreateAttributeInput = z.output<typeof createAttributeSchema> & {
  /** Before version 7, two Attributes could have the same value. */
  mayRepeat?: boolean;
};

/** Creates an own IdentityAttribute, which nobody holds yet. */
export async function createAttribute(
  ctx: Context,
  input: CreateAttributeInput,
): Promise<LocalAttribute> {
  const tagCollection = await tagCollectionFor(ctx, input.content.tags);
  return transact(ctx, async (step) => {
    const { unit, row } = await draft(step, input, tagCollection);
    await unit.commit(step);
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

async function draft(
  scope: ReadContext,
  input: CreateAttributeInput,
  tagCollection?: TagCollection,
) {
  const content = {
    "@type": "IdentityAttribute",
    owner: scope.identity.address,
    ...input.content,
  } as const;
  const unit = await openUnitOfWork(scope, { peer: "", tagCollection }, { equalTo: [content] });
  const duplicate = findOwnWithValue(unit, content);
  if (duplicate && !input.mayRepeat) {
    const message = `The Attribute ${duplicate.id} has this value already.`;
    throw callRefused("cannotCreateDuplicateOwnIdentityAttribute", message, "content", "value");
  }
  return { unit, row: atField(["content"], () => storeAttribute(unit, content)) };
}
