import { fromWire } from "@/protocol/content/json-mapping";
import { openTemplate } from "@/protocol/crypto/template";
import { download, type LoadInput } from "../references";
import { transact, type Context } from "../context";
import type { Template } from "../object-schemas";
import { deliverQueued } from "../outbox/deliver";
import { processTemplate } from "../requests/from-template";
import { followReference } from "../tokens/load";
import { findTemplateRow, presentTemplate, templateForEvent, type TemplateRow } from "./get";
import { newTemplateRow } from "./row";

/** Loads a peer's template. When this returns, the incoming Request that it causes can be read. */
export async function loadTemplate(ctx: Context, input: LoadInput): Promise<Template> {
  const fetched = await fetchTemplate(ctx, input);
  if (fetched.isOwn) return presentTemplate(ctx, fetched);

  const peer = fetched.createdBy;
  await transact(ctx, async (step) => {
    if (!(await findTemplateRow(step, fetched.id))) await step.db.insert("Template", [fetched]);
    const about = { peer, subject: fetched.id };
    step.emit("transport.peerRelationshipTemplateLoaded", templateForEvent(step, fetched), about);
    if (step.settings.requestModule) await processTemplate(step, fetched);
  });
  await deliverQueued(ctx, peer);
  return presentTemplate(ctx, fetched);
}

async function fetchTemplate(ctx: Context, input: LoadInput): Promise<TemplateRow> {
  const reference = await followReference(ctx, input, "RelationshipTemplate");
  const known = await findTemplateRow(ctx, reference.id);
  if (known?.isOwn) return known;

  const { object, access } = await download(ctx, reference, input.password, (id, hash) =>
    ctx.backbone.getTemplate(id, hash),
  );
  const { identity: templator, templatePublicKey, content } = openTemplate(object, reference.key);
  // The Backbone asks for the password only once, so the one given now may be wrong.
  return (
    known ??
    newTemplateRow(ctx, object, fromWire("template", content), {
      ...access,
      templator,
      templatePublicKey,
    })
  );
}
