import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import type { Request } from "@/protocol/content/requests";
import type { Step } from "../context";
import { findLiveRelationship } from "../relationships/get";
import { setAside } from "../set-aside";
import { templateContent, templateForEvent, type TemplateRow } from "../templates/get";
import { outcomeOf, receiveRequest } from "./receive";

export interface TemplateOutcome {
  result:
    | ReturnType<typeof outcomeOf>
    | "NoRequest"
    | "NonCompletedRequestExists"
    | "RelationshipExists"
    | "Error";
  requestId?: string;
  relationshipId?: string;
}

/** Makes an incoming Request of a peer's template that was just loaded, where one is due. */
export async function processTemplate(step: Step, template: TemplateRow): Promise<TemplateOutcome> {
  const about = { peer: template.createdBy, subject: template.id };
  const content = templateContent(template);
  const tried =
    content["@type"] === "RelationshipTemplateContent"
      ? await step.attempt(() => requestFrom(step, template, content))
      : ({ result: "NoRequest" } as const);

  if (tried instanceof PairlineError) await setAside(step, { kind: "Request", ...about }, tried);
  const outcome = tried instanceof PairlineError ? ({ result: "Error" } as const) : tried;
  step.emit(
    "consumption.relationshipTemplateProcessed",
    { template: templateForEvent(step, template), ...outcome },
    about,
  );
  return outcome;
}

async function requestFrom(
  step: Step,
  template: TemplateRow,
  content: RelationshipTemplateContent,
): Promise<TemplateOutcome> {
  const peer = template.createdBy;
  const unfinished = await step.db.request.findMany({
    where: {
      identityId: template.identityId,
      peer,
      isOwn: false,
      sourceType: "RelationshipTemplate",
      status: { not: "Completed" },
    },
    select: { id: true, status: true, sourceReference: true },
  });
  const fromThis = unfinished.find((row) => row.sourceReference === template.id);
  if (fromThis) return { result: "NonCompletedRequestExists", requestId: fromThis.id };

  const relationship = await findLiveRelationship(step, peer);
  const request = relationship
    ? relationship.status === "Active" && content.onExistingRelationship
    : onboardingRequest(template, content);
  if (!request) return { result: "RelationshipExists", relationshipId: relationship?.id };

  const otherOnboarding = !relationship && unfinished.find((row) => row.status !== "Expired");
  if (otherOnboarding)
    return { result: "NonCompletedRequestExists", requestId: otherOnboarding.id };
  if (request.expiresAt && new Date(request.expiresAt) <= step.now())
    return { result: "RequestExpired" };

  const source = { type: "RelationshipTemplate", reference: template.id } as const;
  const row = await receiveRequest(step, { peer, content: request, source });
  return { result: outcomeOf(row), requestId: row.id };
}

/** No Relationship can be made from an expired template, so its Request ends with it at the latest. */
export function onboardingRequest(
  { expiresAt }: TemplateRow,
  { onNewRelationship: request }: RelationshipTemplateContent,
): Request {
  const endsFirst = expiresAt && (!request.expiresAt || expiresAt < new Date(request.expiresAt));
  return endsFirst ? { ...request, expiresAt: expiresAt.toISOString() } : request;
}
