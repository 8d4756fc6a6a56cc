import { z } from "zod";
import type { ReadContext } from "@/server/core/context";
import type { RequestStatus } from "@/server/core/object-schemas";
import type { Row } from "@/server/db/client";
import { fromSet } from "@/server/db/columns";
import { before, cursorSchema, newestFirst, pageOf } from "@/server/queries/paging";
import { peopleOf } from "@/server/features/contacts/people";

export const undecided: RequestStatus[] = ["DecisionRequired", "ManualDecisionRequired"];
const PREVIEW_LENGTH = 140;

export const listInboxSchema = z.strictObject({
  isOwn: z.boolean(),
  /** Only Requests that wait for a decision or an answer, or only unread Mail. */
  onlyOpen: z.boolean().default(false),
  cursor: cursorSchema,
});
type ListInbox = z.output<typeof listInboxSchema>;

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

export async function listMail(scope: ReadContext, { isOwn, onlyOpen, cursor }: ListInbox) {
  const found = await scope.db.message.findMany({
    where: {
      identityId: scope.identity.id,
      contentType: "Mail",
      isOwn,
      wasReadAt: onlyOpen ? null : undefined,
      seq: before(cursor),
    },
    select: {
      seq: true,
      id: true,
      peer: true,
      subject: true,
      body: true,
      attachments: true,
      wasReadAt: true,
      createdAt: true,
    },
    ...newestFirst,
  });
  return pageOf(found, async (rows) => {
    const person = await peopleOf(scope, rows);
    return rows.map((row) => ({
      id: row.id,
      person: person(row.peer),
      subject: row.subject,
      preview: row.body?.slice(0, PREVIEW_LENGTH) ?? "",
      hasAttachments: fromSet(row.attachments).length > 0,
      isUnread: !isOwn && !row.wasReadAt,
      createdAt: row.createdAt.toISOString(),
    }));
  });
}
