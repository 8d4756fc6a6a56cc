import pMap from "p-map";
import { z } from "zod";
import { PairlineError } from "@/server/content/errors";
import { addressSchema } from "@/server/content/primitives";
import type { Context } from "../context";
import { sendRequest } from "../requests/send";
import { createTemplate, createTemplateSchema } from "../templates/create";
import { validContent } from "./check";
import { assertRevision, formIdSchema } from "./edit";
import { getForm } from "./get";

const MAX_RECIPIENTS = 200;
const PARALLEL_SENDINGS = 4;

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
    content: validContent(form),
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
  const { onNewRelationship, onExistingRelationship: content = onNewRelationship } =
    validContent(form);

  const failed: { peer: string; reason: string }[] = [];
  const recipients = new Set(peers);
  async function sendTo(peer: string) {
    try {
      await sendRequest(ctx, { content, peer, formId: id });
    } catch (error) {
      if (!(error instanceof PairlineError)) throw error;
      failed.push({ peer, reason: error.message });
    }
  }
  await pMap(recipients, sendTo, { concurrency: PARALLEL_SENDINGS });
  return { sent: recipients.size - failed.length, failed };
}
