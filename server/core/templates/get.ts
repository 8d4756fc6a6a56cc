import type { TemplateContent } from "@/server/content/carriers";
import { notFound } from "@/server/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson } from "@/server/db/columns";
import type { PeerIdentity } from "@/server/wire/identity";
import type { KeyPair } from "@/server/wire/primitives";
import { presentAccess, type Access } from "../access";
import { withId, type Scope } from "../context";
import type { Template } from "../objects";

export type TemplateRow = NewRow<"Template">;

export interface OwnTemplateSecrets extends Access {
  templateKeys: KeyPair;
}

export interface PeerTemplateSecrets extends Access {
  templator: PeerIdentity;
  templatePublicKey: string;
}

export function findTemplateRow(scope: Scope, id: string): Promise<TemplateRow | null> {
  return scope.db.template.findFirst({ where: withId(scope, id) });
}

export async function getTemplateRow(scope: Scope, id: string): Promise<TemplateRow> {
  const row = await findTemplateRow(scope, id);
  if (!row) throw notFound("RelationshipTemplate", id);
  return row;
}

export async function getTemplate(scope: Scope, id: string): Promise<Template> {
  return presentTemplate(scope, await getTemplateRow(scope, id));
}

export function templateContent(row: TemplateRow): TemplateContent {
  return fromJson<TemplateContent>(row.content);
}

export function presentTemplate(scope: Scope, row: TemplateRow): Template {
  return {
    id: row.id,
    isOwn: row.isOwn,
    createdBy: row.createdBy,
    createdByDevice: row.createdByDevice,
    createdAt: row.createdAt.toISOString(),
    content: templateContent(row),
    expiresAt: row.expiresAt?.toISOString(),
    maxNumberOfAllocations: row.maxNumberOfAllocations ?? undefined,
    ...presentAccess(scope, row, scope.vault.open<Access>(row.sealedSecrets)),
  };
}

/** Events are stored unsealed and sent to other systems, so they leave the password out. */
export function templateForEvent(scope: Scope, row: TemplateRow): Template {
  return { ...presentTemplate(scope, row), passwordProtection: undefined };
}
