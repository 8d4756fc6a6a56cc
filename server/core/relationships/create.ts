import { z } from "zod";
import { creationContentSchema } from "@/protocol/content/carriers";
import { invalidValue, PairlineError } from "@/protocol/content/errors";
import { idSchema } from "@/protocol/content/primitives";
import type { Response } from "@/protocol/content/responses";
import { equalsStored } from "@/server/db/columns";
import { BackboneError } from "@/protocol/backbone-client/errors";
import type { Context, ReadContext } from "../context";
import { unlessMissing } from "../missing";
import type { Relationship } from "../object-schemas";
import { callNow } from "../outbox/attempt";
import { getTemplateRow, templateContent, type TemplateRow } from "../templates/get";
import { assertNoCreationUnderWay, createRelationshipJob, planCreation } from "./create-job";
import { findChannel } from "./get";
import { relationshipError } from "./transitions";
import { earlierRelationshipRemains } from "./reasons";

export const createRelationshipSchema = z.strictObject({
  templateId: idSchema("RLT"),
  creationContent: creationContentSchema,
});
export const canCreateRelationshipSchema = createRelationshipSchema.partial({
  creationContent: true,
});

type Input = z.output<typeof createRelationshipSchema>;
type Question = z.output<typeof canCreateRelationshipSchema>;

/** Creates a Relationship by hand. Accepting a template's Request normally does that. */
export async function createRelationship(ctx: Context, input: Input): Promise<Relationship> {
  const checked = await checkLocally(ctx, input);
  await askBackbone(ctx, checked);

  const about = { subject: checked.id, peer: checked.createdBy };
  return callNow(ctx, createRelationshipJob, about, async (step) => {
    const template = await checkLocally(step, input);
    await assertNoCreationUnderWay(step, template.createdBy);
    return planCreation(step, template, input.creationContent);
  });
}

export async function canCreateRelationship(
  ctx: Context,
  input: Question,
): Promise<{ isSuccess: boolean; code?: string; message?: string }> {
  try {
    await askBackbone(ctx, await checkLocally(ctx, input));
    return { isSuccess: true };
  } catch (error) {
    const isObjection =
      error instanceof PairlineError && !(error instanceof BackboneError) && error.status === 400;
    if (isObjection) return { isSuccess: false, code: error.code, message: error.description };
    throw error;
  }
}

async function checkLocally(
  scope: ReadContext,
  { templateId, creationContent }: Question,
): Promise<TemplateRow> {
  const template = await getTemplateRow(scope, templateId);
  if (template.isOwn)
    throw invalidValue(["templateId"], "Must be a peer's template, not an own one.");

  const existing = await findChannel(scope, template.createdBy);
  if (existing) {
    throw relationshipError(
      "relationshipCurrentlyExists",
      `There already is a Relationship with this peer, which is ${existing.status}.`,
    );
  }
  if (template.expiresAt && template.expiresAt <= scope.now()) {
    throw relationshipError(
      "relationshipTemplateIsExpired",
      `The template expired at ${template.expiresAt.toISOString()}.`,
    );
  }

  const asksForResponse = templateContent(template)["@type"] === "RelationshipTemplateContent";
  const expected = asksForResponse
    ? "RelationshipCreationContent"
    : "ArbitraryRelationshipCreationContent";
  if (creationContent && creationContent["@type"] !== expected) {
    throw invalidValue(["creationContent", "@type"], `Must be ${expected} for this template.`);
  }
  if (asksForResponse) {
    const response =
      creationContent && "response" in creationContent ? creationContent.response : undefined;
    await assertDecidedResponse(scope, template, response);
  }
  return template;
}

async function assertDecidedResponse(
  scope: ReadContext,
  template: TemplateRow,
  given: Response | undefined,
) {
  const request = await scope.db.request.findFirst({
    where: {
      identityId: template.identityId,
      sourceReference: template.id,
      status: "Decided",
      responseResult: "Accepted",
    },
  });
  if (!request?.response) {
    throw new PairlineError(
      "error.runtime.relationships.noAcceptedIncomingRequest",
      "The template's Request must be accepted first.",
    );
  }
  if (given && !equalsStored(given, request.response)) {
    throw new PairlineError(
      "error.runtime.relationships.wrongResponseProvidedAsCreationContent",
      `Must be the Response of the accepted Request ${request.id}, unchanged.`,
      { path: ["creationContent", "response"] },
    );
  }
}

async function askBackbone(ctx: Context, { createdBy }: TemplateRow): Promise<void> {
  const answer = await unlessMissing(ctx.backbone.canCreateRelationship(createdBy));
  if (!answer)
    throw relationshipError(
      "deletedOwnerOfRelationshipTemplate",
      "The template's owner has deleted their Identity.",
    );
  if (answer.canCreate) return;
  throw answer.code?.endsWith(".peerIsToBeDeleted")
    ? relationshipError(
        "activeIdentityDeletionProcessOfOwnerOfRelationshipTemplate",
        "The template's owner is deleting their Identity.",
      )
    : relationshipError("relationshipNotYetDecomposedByPeer", earlierRelationshipRemains);
}
