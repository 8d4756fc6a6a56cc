import { z } from "zod";
import { templateContentSchema, type TemplateContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { dateSchema } from "@/protocol/content/primitives";
import { assertValid } from "@/protocol/content/validation";
import { toWire } from "@/protocol/content/json-mapping";
import { sealTemplate } from "@/protocol/crypto/template";
import { assertInFuture, choosePassword, restrictionFields } from "../references";
import { transact, type Context, type Step } from "../context";
import type { Template } from "../object-schemas";
import { validateRequest } from "../requests/create";
import { presentTemplate, type TemplateRow } from "./get";
import { newTemplateRow } from "./row";

export const createTemplateSchema = z.strictObject({
  content: templateContentSchema,
  expiresAt: dateSchema,
  maxNumberOfAllocations: z.int32().min(1).optional(),
  ...restrictionFields,
  autoAccept: z
    .boolean()
    .optional()
    .describe("Accepts Relationships from this template by itself."),
});

export interface CreateTemplateInput extends z.output<typeof createTemplateSchema> {
  formId?: string;
  /** Made for one row of a list, and shown there rather than among the other templates. */
  isPersonal?: boolean;
}

export async function createTemplate(ctx: Context, input: CreateTemplateInput): Promise<Template> {
  const published = await publishTemplate(ctx, input);
  return transact(ctx, (step) => storeTemplate(step, published), { key: published.id });
}

/**
 * Checks a template and puts it on the Backbone. No intent is stored first: if the answer is lost,
 * what remains there is ciphertext whose key nobody has.
 */
export async function publishTemplate(
  ctx: Context,
  input: CreateTemplateInput,
): Promise<TemplateRow> {
  const { expiresAt, maxNumberOfAllocations, forIdentity } = input;
  assertInFuture(ctx, expiresAt);
  const content = await checkedContent(ctx, input);
  const { kept, hash } = await choosePassword(input.passwordProtection);
  const { key, templateKeys, content: sealed } = sealTemplate(ctx.identity, toWire(content));

  const limits = { expiresAt, maxNumberOfAllocations, forIdentity };
  const created = await ctx.backbone.createTemplate({ ...limits, content: sealed, password: hash });

  const author = { createdBy: ctx.identity.address, createdByDevice: ctx.identity.deviceId };
  return {
    ...newTemplateRow(ctx, { ...created, ...author, ...limits }, content, {
      key,
      templateKeys,
      ...kept,
    }),
    formId: input.formId ?? null,
    autoAccept: input.autoAccept ?? false,
    isPersonal: input.isPersonal ?? false,
  };
}

export async function storeTemplate(step: Step, row: TemplateRow): Promise<Template> {
  await step.db.insert("Template", [row]);
  if (!row.isPersonal) {
    const summary = { id: row.id, title: row.title ?? undefined, expiresAt: row.expiresAt };
    step.emit("pairline.relationshipTemplateCreated", summary, { subject: row.id });
  }
  return presentTemplate(step, row);
}

async function checkedContent(
  ctx: Context,
  { content, expiresAt }: CreateTemplateInput,
): Promise<TemplateContent> {
  if (content["@type"] !== "RelationshipTemplateContent") return content;

  for (const field of ["onNewRelationship", "onExistingRelationship"] as const) {
    const request = content[field];
    if (request) assertValid(await validateRequest(ctx, { content: request }), "content", field);
  }

  const onNewRelationship = { ...content.onNewRelationship };
  onNewRelationship.expiresAt ??= expiresAt;
  if (new Date(onNewRelationship.expiresAt) > new Date(expiresAt)) {
    throw new PairlineError(
      "error.runtime.relationshipTemplates.requestCannotExpireAfterRelationshipTemplate",
      localized(
        `The Request may not expire later than its template, which does at ${expiresAt}.`,
        `Die Anfrage darf nicht später ablaufen als ihr Code (${expiresAt}).`,
      ),
      { path: ["content", "onNewRelationship", "expiresAt"] },
    );
  }
  return { ...content, onNewRelationship };
}
