import type { ReadContext } from "@/server/core/context";
import { foldForSearch } from "@/server/db/columns";
import { invitationStatusSchema, type InvitationStatus } from "./objects";

/**
 * A row's status is never stored, so it cannot fall behind: it follows from the newest Relationship
 * made from its template, or from a known contact's Response to it, or else from the template.
 */
const rowsWithStatus = `
  SELECT i."row", i."round", i."searchText", COALESCE(
    (SELECT CASE
        WHEN r."status" IN ('Pending', 'Active') THEN r."status"
        WHEN r."status" IN ('Rejected', 'Revoked') THEN 'Rejected'
        ELSE 'Ended' END
      FROM "Relationship" r WHERE r."identityId" = t."identityId" AND r."templateId" = t."id"
      ORDER BY r."createdAt" DESC LIMIT 1),
    (SELECT CASE q."responseResult" WHEN 'Accepted' THEN 'Active' ELSE 'Rejected' END
      FROM "Request" q WHERE q."identityId" = t."identityId" AND q."sourceReference" = t."id"
      ORDER BY q."createdAt" DESC LIMIT 1),
    CASE
      WHEN i."isSkipped" THEN 'Skipped'
      WHEN t."id" IS NULL THEN 'Waiting'
      WHEN t."expiresAt" <= $1 THEN 'Expired'
      ELSE 'Invited' END
  ) AS "status"
  FROM "Invitation" i LEFT JOIN "Template" t ON t."seq" = i."templateSeq"
  WHERE i."listSeq" = $2`;

export interface RowFilter {
  status?: InvitationStatus;
  round?: number;
  row?: number;
  search?: string;
}

export async function countStatuses(
  scope: ReadContext,
  listSeq: number,
): Promise<Record<InvitationStatus, number>> {
  const found = await scope.db.$queryRawUnsafe<{ status: string; count: bigint | number }[]>(
    `SELECT "status", COUNT(*) AS "count" FROM (${rowsWithStatus}) s GROUP BY "status"`,
    scope.now(),
    listSeq,
  );
  const countOf = (status: string) =>
    Number(found.find((group) => group.status === status)?.count ?? 0);
  const counts = invitationStatusSchema.options.map((status) => [status, countOf(status)]);
  return Object.fromEntries(counts) as Record<InvitationStatus, number>;
}

/** The numbers and statuses of the matching rows that come after a row. */
export async function findStatuses(
  scope: ReadContext,
  listSeq: number,
  { status, round, row, search = "" }: RowFilter,
  { after, limit }: { after: number; limit: number },
): Promise<{ row: number; status: InvitationStatus }[]> {
  const words = foldForSearch(search)
    .split(/[\s\0]+/)
    .filter(Boolean);
  const conditions: [sql: string, value: string | number | undefined][] = [
    [`"row" > ?`, after],
    [`"row" = ?`, row],
    [`"status" = ?`, status],
    [`"round" = ?`, round],
    ...words.map((word): [string, string] => [
      `"searchText" LIKE ? ESCAPE '!'`,
      `%${word.replace(/[!%_]/g, "!$&")}%`,
    ]),
  ];
  const given = conditions.filter(([, value]) => value !== undefined);
  const where = given.map(([sql], index) => sql.replace("?", () => `$${index + 3}`)).join(" AND ");

  const found = await scope.db.$queryRawUnsafe<
    { row: bigint | number; status: InvitationStatus }[]
  >(
    `SELECT "row", "status" FROM (${rowsWithStatus}) s WHERE ${where} ORDER BY "row" LIMIT $${given.length + 3}`,
    scope.now(),
    listSeq,
    ...given.map(([, value]) => value),
    limit,
  );
  return found.map((one) => ({ row: Number(one.row), status: one.status }));
}
