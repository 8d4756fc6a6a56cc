import { z } from "zod";
import { addressSchema } from "@/protocol/content/primitives";
import { collectRefusals } from "@/server/features/collect-refusals";
import type { Context } from "@/server/core/context";
import { createTemplate, createTemplateSchema } from "@/server/core/templates/create";
import { requestWithSender, withSender } from "@/server/features/organisation/with-sender";
import { askOnce, requestOf, templateContentOf } from "./asking";
import { assertRevision, formIdSchema } from "./edit";
import { getForm } from "./get";

const MAX_RECIPIENTS = 200;

/** With a revision, only the very form that its user has looked at goes out. */
const chosenForm = { id: formIdSchema, revision: z.int32().optional() };

export const publishFormSchema = createTemplateSchema.omit({ content: true }).extend(chosenForm);

export const sendFormSchema = z.strictObject({
  ...chosenForm,
  peers: z.array(addressSchema).min(1).max(MAX_RECIPIENTS),
});

/** Makes a template of a form as it is now. Later changes to the form do not reach it. */
export async function publishForm(
  ctx: Context,
  { id, revision, ...options }: z.output<typeof publishFormSchema>,
): Promise<{ id: string }> {
  const form = await getForm(ctx, id);
  assertRevision(form, revision);
  const template = await createTemplate(ctx, {
    ...options,
    content: await withSender(ctx, templateContentOf(form)),
    formId: id,
  });
  return { id: template.id };
}

/** Sends each contact a Request of their own. One who cannot be reached does not stop the others. */
export async function sendForm(
  ctx: Context,
  { id, revision, peers }: z.output<typeof sendFormSchema>,
) {
  const form = await getForm(ctx, id);
  assertRevision(form, revision);
  const content = await requestWithSender(ctx, requestOf(form));

  return collectRefusals([...new Set(peers)], (peer) =>
    askOnce(ctx, { content, peer, formId: id }),
  );
}
