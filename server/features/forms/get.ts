import { notFound } from "@/protocol/content/errors";
import type { Locale } from "@/protocol/content/locale";
import { fromJson } from "@/server/db/columns";
import type { ReadContext } from "@/server/core/context";
import { openTokens } from "../privacy/ownership-tokens";

/** The Mail to those who have not answered so many days before their Request expires. */
export interface Reminder {
  daysBefore: number;
  subject: string;
  body: string;
  locale?: Locale;
}

export interface Form {
  id: string;
  name: string;
  /** A RelationshipTemplateContent in the making. `validContent` gives the finished one. */
  content: Record<string, unknown>;
  revision: number;
  /** Whether known contacts get the Request for new people, where the form has none for them. */
  asksKnownContacts: boolean;
  reminder: Reminder | null;
  updatedAt: string;
}

export async function getForm({ db, identity, vault }: ReadContext, id: string): Promise<Form> {
  const row = await db.form.findFirst({ where: { identityId: identity.id, id } });
  if (!row) throw notFound("form", id);
  const { name, revision, asksKnownContacts } = row;
  return {
    id,
    name,
    content: openTokens(vault, row),
    revision,
    asksKnownContacts,
    reminder: row.reminder ? fromJson(row.reminder) : null,
    updatedAt: row.updatedAt.toISOString(),
  };
}
