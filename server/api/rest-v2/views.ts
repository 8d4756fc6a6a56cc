import type { ReadContext } from "@/server/core/context";
import type {
  AuditEntry,
  LocalRequest,
  Message,
  MessageWithAttachments,
  Relationship,
  Template,
} from "@/server/core/object-schemas";
import { presentRequest } from "@/server/core/requests/get";
import { presentTemplate } from "@/server/core/templates/get";
import {
  CHANGE_REQUEST_CONTENT,
  downgradeMessageContent,
  downgradeTemplateContent,
} from "./content";
import { update } from "./json";
import { downgradeRequest, downgradeResponse } from "./requests";

// How the older API shows version 7's objects. What needs other rows takes a whole batch at once.

export function withTruncatedReference<T extends Pick<Template, "reference">>(object: T) {
  return { ...object, truncatedReference: object.reference.truncated };
}

export function showTemplate(template: Template) {
  return {
    ...withTruncatedReference(template),
    content: downgradeTemplateContent(template.content),
  };
}

export function showRequest({ content, response, ...request }: LocalRequest) {
  return {
    ...request,
    content: downgradeRequest(content),
    response: response && { ...response, content: downgradeResponse(response.content, content) },
  };
}

export async function showMessages(
  scope: ReadContext,
  messages: (Message | MessageWithAttachments)[],
) {
  const answered = ({ content }: Pick<Message, "content">) =>
    "requestId" in content ? content.requestId : "";
  const rows = await scope.db.request.findMany(withIds(scope, messages.map(answered)));
  const requests = new Map(rows.map((row) => [row.id, presentRequest(row).content]));
  return messages.map((message) => ({
    ...message,
    content: downgradeMessageContent(message.content, requests.get(answered(message))),
    attachments: message.attachments.map((file) =>
      typeof file === "string" ? file : withTruncatedReference(file),
    ),
  }));
}

export async function showRelationships(scope: ReadContext, relationships: Relationship[]) {
  const rows = await scope.db.template.findMany(
    withIds(
      scope,
      relationships.map(({ templateId }) => templateId),
    ),
  );
  const templates = new Map(rows.map((row) => [row.id, presentTemplate(scope, row)]));
  return relationships.map((relationship) =>
    showRelationship(relationship, templates.get(relationship.templateId)),
  );
}

/** A Relationship has only its creation as a change, so the change's id follows from its own. */
export function changeIdOf(relationshipId: string): string {
  return `RCH${relationshipId.slice(3)}`;
}

const CHANGE_STATUSES = new Map([
  ["AcceptanceOfCreation", "Accepted"],
  ["RejectionOfCreation", "Rejected"],
  ["RevocationOfCreation", "Revoked"],
]);

function showRelationship(relationship: Relationship, template: Template | undefined) {
  const { id, templateId, auditLog } = relationship;
  const request =
    template && "onNewRelationship" in template.content && template.content.onNewRelationship;
  const creationContent = update(relationship.creationContent, "response", (response) =>
    downgradeResponse(response, request),
  );
  const changeContent =
    "value" in creationContent
      ? creationContent.value
      : { ...creationContent, "@type": CHANGE_REQUEST_CONTENT };

  const [creation] = auditLog;
  const answer = auditLog.find(({ reason }) => CHANGE_STATUSES.has(reason));
  const change = {
    id: changeIdOf(id),
    type: "Creation",
    status: CHANGE_STATUSES.get(answer?.reason ?? "") ?? "Pending",
    request: creation && showMove(creation, changeContent),
    response: answer && showMove(answer, {}),
  };
  return {
    ...relationship,
    template: template ? showTemplate(template) : { id: templateId },
    creationContent,
    changes: [change],
  };
}

function showMove({ createdBy, createdByDevice, createdAt }: AuditEntry, content: unknown) {
  return { createdBy, createdByDevice, createdAt, content };
}

export function withIds({ identity }: ReadContext, ids: string[]) {
  return { where: { identityId: identity.id, id: { in: [...new Set(ids)] } } };
}
