import { notFound } from "@/protocol/content/errors";
import { fromJson } from "@/server/db/columns";
import type { ReadContext } from "@/server/core/context";

export interface Form {
  id: string;
  name: string;
  /** A RelationshipTemplateContent in the making. `validContent` gives the finished one. */
  content: Record<string, unknown>;
  revision: number;
  updatedAt: string;
}

export async function getForm({ db, identity }: ReadContext, id: string): Promise<Form> {
  const row = await db.form.findFirst({ where: { identityId: identity.id, id } });
  if (!row) throw notFound("form", id);
  const { name, revision, updatedAt } = row;
  return { id, name, content: fromJson(row.content), revision, updatedAt: updatedAt.toISOString() };
}
