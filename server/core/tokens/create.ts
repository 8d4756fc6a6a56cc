import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { dateSchema, jsonSchema } from "@/protocol/content/primitives";
import { fileTokenContent, sealToken, templateTokenContent } from "@/protocol/crypto/token";
import {
  assertInFuture,
  choosePassword,
  restrictionFields,
  toReference,
  type ReferenceParts,
} from "../references";
import type { Context } from "../context";
import { getFileRow } from "../files/get";
import type { Token } from "../object-schemas";
import { getTemplateRow } from "../templates/get";
import { keepToken } from "./get";
import type { CodeIn } from "@/protocol/error-codes";

const ephemeral = z.boolean().optional().describe("An ephemeral Token is not stored.");

export const createTokenSchema = z.strictObject({
  content: jsonSchema,
  expiresAt: dateSchema,
  ephemeral,
  ...restrictionFields,
});

/** For a Token that leads to a template or a File. It is ephemeral and expires with it, by default. */
export const tokenForSchema = z.strictObject({
  expiresAt: dateSchema.optional(),
  ephemeral,
  ...restrictionFields,
});

type TokenFor = z.output<typeof tokenForSchema>;

export async function createToken(
  ctx: Context,
  input: z.output<typeof createTokenSchema>,
): Promise<Token> {
  const { content, expiresAt, forIdentity } = input;
  assertInFuture(ctx, expiresAt);
  const { kept, hash } = await choosePassword(input.passwordProtection);
  const { key, content: sealed } = sealToken(content);
  const created = await ctx.backbone.createToken({
    content: sealed,
    expiresAt,
    forIdentity,
    password: hash,
  });

  const author = { createdBy: ctx.identity.address, createdByDevice: ctx.identity.deviceId };
  const token = { ...created, ...author, expiresAt, forIdentity };
  return keepToken(ctx, token, { key, content, ...kept }, input.ephemeral ?? false);
}

export async function createTemplateToken(
  ctx: Context,
  templateId: string,
  input: TokenFor,
): Promise<Token> {
  const template = await getTemplateRow(ctx, templateId);
  const access = ctx.vault.open<ReferenceParts>(template.sealedSecrets);
  const refuse = (
    code: CodeIn<"error.runtime.relationshipTemplates">,
    message: string,
    ...path: string[]
  ) => new PairlineError(`error.runtime.relationshipTemplates.${code}`, message, { path });

  if (!template.isOwn) {
    throw refuse("cannotCreateTokenForPeerTemplate", "Only an own template can get a Token.");
  }
  if (template.forIdentity && input.forIdentity !== template.forIdentity) {
    throw refuse(
      "personalizationMustBeInherited",
      `Must be the template's, ${template.forIdentity}.`,
      "forIdentity",
    );
  }
  if (access.password !== undefined && input.passwordProtection?.password !== access.password) {
    throw refuse(
      "passwordProtectionMustBeInherited",
      "Must have the template's password.",
      "passwordProtection",
    );
  }
  return createTokenFor(ctx, templateTokenContent(toReference(template, access)), template, input);
}

export async function createFileToken(
  ctx: Context,
  fileId: string,
  input: TokenFor,
): Promise<Token> {
  const file = await getFileRow(ctx, fileId);
  const reference = toReference(file, ctx.vault.open<ReferenceParts>(file.sealedSecrets));
  return createTokenFor(ctx, fileTokenContent(reference), file, input);
}

function createTokenFor(
  ctx: Context,
  content: object,
  target: { expiresAt: Date | null },
  input: TokenFor,
) {
  const expiresAt = input.expiresAt ?? target.expiresAt?.toISOString() ?? "";
  return createToken(ctx, { ...input, content, expiresAt, ephemeral: input.ephemeral ?? true });
}
