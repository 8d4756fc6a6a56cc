import type { TemplateContent } from "@/protocol/content/carriers";
import { notFound } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { PeerIdentity } from "@/protocol/crypto/identity";
import type { KeyPair } from "@/protocol/crypto/primitives";
import { presentReference, type ReferenceParts } from "../references";
import type { ReadContext } from "../context";
import { templatesById } from "../lookups";
import type { Template } from "../object-schemas";

export type TemplateRow = NewRow<"Template">;

export interface OwnTemplateSecrets extends ReferenceParts {
  templateKeys: KeyPair;
}

export interface PeerTemplateSecrets extends ReferenceParts {
  templator: PeerIdentity;
  templatePublicKey: string;
}

export async function findTemplateRow(scope: ReadContext, id: string): Promise<TemplateRow | null> {
  return (await templatesById(scope, [id]))[0] ?? null;
}

export async function getTemplateRow(scope: ReadContext, id: string): Promise<TemplateRow> {
  const row = await findTemplateRow(scope, id);
  if (!row) throw notFound("RelationshipTemplate", id);
  return row;
}

export async function getTemplate(scope: ReadContext, id: string): Promise<Template> {
  return presentTemplate(scope, await getTemplateRow(scope, id));
}

export function templateContent(row: TemplateRow): TemplateContent {
  return fromJson<TemplateContent>(row.content);
}

export function presentTemplate(scope: ReadContext, row: TemplateRow): Template {
  return {
    id: row.id,
    isOwn: row.isOwn,
    createdBy: row.createdBy,
    createdByDevice: row.createdByDevice,
    createdAt: row.createdAt.toISOString(),
    content: templateContent(row),
    expiresAt: row.expiresAt?.toISOString(),
    maxNumberOfAllocations: row.maxNumberOfAllocations ?? undefined,
    ...presentReference(scope, row, scope.vault.open<ReferenceParts>(row.sealedSecrets)),
  };
}

/** Events are stored unsealed and sent to other systems, so they leave the password out. */
export function templateForEvent(scope: ReadContext, row: TemplateRow): Template {
  return { ...presentTemplate(scope, row), passwordProtection: undefined };
}
