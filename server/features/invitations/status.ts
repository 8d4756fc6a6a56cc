import type { ReadContext } from "@/server/core/context";
import { foldForSearch } from "@/server/db/columns";
import { invitationStatusSchema, type InvitationStatus } from "./objects";

/**
 * A row's status is never stored, so it cannot fall behind. It follows from the first answer to its
 * template that was not rejected, be it a Relationship or a known contact's Response, or else from
 * the template.
 */
const rowsWithStatus = `
  SELECT i."row", i."round", i."searchText", COALESCE(
    (SELECT a."status" FROM (
        SELECT r."createdAt" AS "at", CASE
            WHEN r."status" IN ('Pending', 'Active') THEN r."status"
            WHEN r."status" IN ('Rejected', 'Revoked') THEN 'Rejected'
            ELSE 'Ended' END AS "status"
          FROM "Relationship" r WHERE r."identityId" = t."identityId" AND r."templateId" = t."id"
        UNION ALL
        SELECT q."responseCreatedAt", CASE q."responseResult" WHEN 'Accepted' THEN 'Active' ELSE 'Rejected' END
          FROM "Request" q WHERE q."identityId" = t."identityId" AND q."sourceReference" = t."id"
            AND q."responseSourceType" = 'Message'
      ) a ORDER BY a."status" = 'Rejected', a."at" LIMIT 1),
    CASE
      WHEN i."isSkipped" THEN 'Skipped'
      WHEN t."id" IS NULL OR i."isRenewing" THEN 'Waiting'
      WHEN t."expiresAt" <= $1 THEN 'Expired'
      ELSE 'Invited' END
  ) AS "status"
  FROM "Invitation" i LEFT JOIN "Template" t ON t."seq" = i."templateSeq"
  WHERE i."listSeq" = $2`;

export const isAnswered = (status: InvitationStatus) =>
  ["Pending", "Active", "Rejected", "Ended"].includes(status);

export interface RowFilter {
  status?: InvitationStatus;
  /** Whoever has a code, or will have one, and has not answered. */
  isUnanswered?: boolean;
  round?: number;
  row?: number;
  rows?: number[];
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
  { status, isUnanswered, round, row, rows, search = "" }: RowFilter,
  { after, limit }: { after: number; limit: number },
): Promise<{ row: number; status: InvitationStatus }[]> {
  const values: unknown[] = [scope.now(), listSeq];
  const bind = (value: string | number) => `$${values.push(value)}`;
  const holds = (word: string) =>
    `"searchText" LIKE ${bind(`%${word.replace(/[!%_]/g, "!$&")}%`)} ESCAPE '!'`;
  const conditions = [
    `"row" > ${bind(after)}`,
    row !== undefined && `"row" = ${bind(row)}`,
    rows && `"row" IN (${rows.map(bind).join()})`,
    round !== undefined && `"round" = ${bind(round)}`,
    ...searchWords(search).map((spellings) => `(${spellings.map(holds).join(" OR ")})`),
    status && `"status" = ${bind(status)}`,
    isUnanswered && `"status" IN ('Waiting', 'Invited', 'Expired')`,
  ];
  const where = conditions.filter(Boolean).join(" AND ");

  const found = await scope.db.$queryRawUnsafe<
    { row: bigint | number; status: InvitationStatus }[]
  >(
    `SELECT "row", "status" FROM (${rowsWithStatus}) s WHERE ${where} ORDER BY "row" LIMIT ${bind(limit)}`,
    ...values,
  );
  return found.map((one) => ({ row: Number(one.row), status: one.status }));
}

/** Each word in the ways that it may be stored, so that Mueller and Müller find each other. */
function searchWords(search: string): string[][] {
  return search
    .toLowerCase()
    .normalize("NFD")
    .split(/[\s\0]+/)
    .filter(Boolean)
    .map((word) => {
      const spellings = [
        word,
        word.replace(/([aou])e/g, "$1"),
        word.replace(/([aou])\u0308/g, "$1e"),
      ];
      return [...new Set(spellings.map(foldForSearch))];
    });
}
