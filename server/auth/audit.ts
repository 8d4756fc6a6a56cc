import { randomUUID } from "node:crypto";
import { z } from "zod";
import { text } from "@/protocol/content/primitives";
import type { Actor } from "@/server/core/context";
import type { Prisma } from "@/server/db/client";
import type { AuthContext } from "./context";

const PAGE_SIZE = 50;
const MAX_SUBJECT_LENGTH = 2000;

export function auditRow(
  { now }: Pick<AuthContext, "now">,
  actor: Actor,
  action: string,
  subject?: string,
): Prisma.AuditEntryCreateManyInput {
  return {
    at: now(),
    actor: `${actor.kind}:${actor.name}`,
    action,
    subject: subject?.slice(0, MAX_SUBJECT_LENGTH),
  };
}

/** Records what has happened. It cannot be taken back, so a failure here must not look as if it had failed. */
export async function recordAudit(
  access: AuthContext,
  actor: Actor,
  action: string,
  subject?: string,
): Promise<void> {
  const data = auditRow(access, actor, action, subject);
  try {
    // An entry depends on no other row, so it need not wait for other writes.
    await access.database.transaction((tx) => tx.insert("AuditEntry", [data]), {
      key: `audit:${randomUUID()}`,
    });
  } catch (error) {
    access.log.error({ err: error, action, subject }, "An audit entry could not be stored");
  }
}

/**
 * What a call was about, from its input or else its result. Only ids and addresses are taken: the
 * audit log outlives the erasure of a person's data, so it must hold none of it.
 */
export function subjectOf(...sources: unknown[]): string | undefined {
  for (const source of sources) {
    if (typeof source !== "object" || source === null) continue;
    const ids = Object.entries(source)
      .filter(([key]) => /^(ids?|peers?|address|\w+Ids?)$/.test(key))
      .flatMap(([, value]: [string, unknown]) => value)
      .filter(
        (value) =>
          typeof value === "number" ||
          (typeof value === "string" && /^[\w:.-]{1,120}$/.test(value)),
      );
    if (ids.length > 0) return ids.join(" ");
  }
  return undefined;
}

export const auditQuerySchema = z.object({
  search: text(200).default(""),
  /** Actions that match too, as the search is in their label. */
  actions: z.array(text(100)).max(200).default([]),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/)
    .optional(),
});

/** Newest first. An entry that holds one of `ids` matches too. */
export async function listAudit(
  { database }: AuthContext,
  { search, actions, cursor }: z.output<typeof auditQuerySchema>,
  ids: string[] = [],
) {
  // SQLite ignores case by itself, and knows no `mode`.
  const matches = {
    contains: search.trim(),
    ...(database.dialect === "postgresql" && { mode: "insensitive" }),
  };
  const alternatives = [
    { actor: matches },
    { action: matches },
    { subject: matches },
    { action: { in: actions } },
    ...ids.map((id) => ({ subject: { contains: id } })),
  ];
  const rows = await database.read.auditEntry.findMany({
    where: {
      OR: search ? alternatives : undefined,
      seq: cursor ? { lt: Number(cursor) } : undefined,
    },
    orderBy: { seq: "desc" },
    take: PAGE_SIZE + 1,
  });
  const items = rows.slice(0, PAGE_SIZE).map((row) => ({ ...row, at: row.at.toISOString() }));
  return { items, nextCursor: rows.length > PAGE_SIZE ? String(items.at(-1)?.seq) : null };
}
