import { z } from "zod";
import type { ReadContext } from "@/server/core/context";
import type { RequestStatus } from "@/server/core/object-schemas";
import type { Row } from "@/server/db/client";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { peopleOf } from "@/server/features/contacts/people";

export const undecided: RequestStatus[] = ["DecisionRequired", "ManualDecisionRequired"];

export const listInboxSchema = z.strictObject({
  isOwn: z.boolean(),
  /** Only Requests that wait for a decision or an answer, or only unread Mail. */
  onlyOpen: z.boolean().default(false),
  cursor: cursorSchema,
});
export type ListInbox = z.output<typeof listInboxSchema>;

export const requestSummaryColumns = {
  seq: true,
  id: true,
  isOwn: true,
  peer: true,
  title: true,
  status: true,
  responseResult: true,
  createdAt: true,
} as const;

export function summariseRequest(row: Pick<Row<"Request">, keyof typeof requestSummaryColumns>) {
  return {
    id: row.id,
    isOwn: row.isOwn,
    title: row.title,
    status: row.status as RequestStatus,
    result: row.responseResult as "Accepted" | "Rejected" | null,
    createdAt: row.createdAt.toISOString(),
  };
}

export async function listRequests(scope: ReadContext, { isOwn, onlyOpen, cursor }: ListInbox) {
  const open = isOwn ? "Open" : { in: undecided };
  const found = await scope.db.request.findMany({
    where: {
      identityId: scope.identity.id,
      isOwn,
      status: onlyOpen ? open : undefined,
      seq: before(cursor),
    },
    select: requestSummaryColumns,
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    return rows.map((row) => ({ ...summariseRequest(row), person: person(row.peer) }));
  });
}
