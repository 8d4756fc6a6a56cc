import type { TemplateContent } from "@/protocol/content/carriers";
import type { BackboneTemplate } from "@/protocol/backbone-client/responses";
import { passwordColumns } from "../references";
import type { ReadContext } from "../context";
import type { OwnTemplateSecrets, PeerTemplateSecrets, TemplateRow } from "./get";

export function newTemplateRow(
  scope: ReadContext,
  template: Omit<BackboneTemplate, "content">,
  content: TemplateContent,
  secrets: OwnTemplateSecrets | PeerTemplateSecrets,
): TemplateRow {
  const hasRequest = content["@type"] === "RelationshipTemplateContent";
  return {
    identityId: scope.identity.id,
    id: template.id,
    isOwn: "templateKeys" in secrets,
    createdBy: template.createdBy,
    createdByDevice: template.createdByDevice,
    createdAt: new Date(template.createdAt),
    expiresAt: template.expiresAt ? new Date(template.expiresAt) : null,
    maxNumberOfAllocations: template.maxNumberOfAllocations ?? null,
    allocationsExhaustedAt: null,
    forIdentity: template.forIdentity ?? null,
    ...passwordColumns(scope, secrets),
    title: (hasRequest && (content.title ?? content.onNewRelationship.title)) || null,
    content: JSON.stringify(content),
    sealedSecrets: scope.vault.seal(secrets),
    formId: null,
    autoAccept: false,
    isPersonal: false,
  };
}
