import { fromSet } from "@/server/db/columns";
import { contentOf } from "@/protocol/attributes/local-attribute";
import { namedAttributes } from "@/server/features/responses/answers";
import { requestSummaryColumns, summariseRequest, undecided } from "@/server/features/inbox/inbox";
import { peopleOf } from "@/server/features/contacts/people";
import type { ReadContext } from "@/server/core/context";
import { offersFor } from "@/server/features/forms/offers";
import type { RelationshipStatus } from "@/server/core/object-schemas";
import { getRequest } from "@/server/core/requests/get";
import { objectionTo } from "@/server/core/relationships/transitions";

// What a practice person holds. A wallet is for trying things out, so it shows only the newest.

export const newest = { orderBy: { seq: "desc" }, take: 100 } as const;

export const walletActions = [
  "revoke",
  "terminate",
  "requestReactivation",
  "acceptReactivation",
  "rejectReactivation",
] as const;

export async function walletContents(scope: ReadContext) {
  const { db } = scope;
  const identityId = scope.identity.id;
  const [requests, relationships, attributes, mail] = await Promise.all([
    db.request.findMany({
      where: { identityId, isOwn: false },
      select: requestSummaryColumns,
      ...newest,
    }),
    db.relationship.findMany({ where: { identityId }, ...newest }),
    db.attribute.findMany({ where: { identityId, succeededBy: null }, ...newest }),
    db.message.findMany({ where: { identityId, contentType: "Mail" }, ...newest }),
  ]);
  const files = await db.file.findMany({
    where: { identityId, id: { in: mail.flatMap((row) => fromSet(row.attachments)) } },
    select: { id: true, filename: true },
  });
  const person = await peopleOf(scope, [...requests, ...relationships, ...attributes, ...mail]);

  return {
    requests: requests.map((row) => {
      const summary = summariseRequest(row);
      return { ...summary, isOpen: undecided.includes(summary.status), from: person(row.peer) };
    }),
    contacts: relationships.map((row) => ({
      id: row.id,
      person: person(row.peer),
      status: row.status as RelationshipStatus,
      actions: walletActions.filter((action) => !objectionTo(action, row)),
    })),
    details: attributes.map((row) => ({
      id: row.id,
      value: contentOf(row).value,
      contact: row.peer === null ? undefined : person(row.peer),
      deletionDate:
        row.deletionStatus === "ToBeDeleted" ? row.deletionDate?.toISOString() : undefined,
    })),
    mail: mail.map((row) => ({
      id: row.id,
      isOwn: row.isOwn,
      person: person(row.peer),
      subject: row.subject,
      body: row.body,
      attachments: files.filter(({ id }) => fromSet(row.attachments).includes(id)),
      createdAt: row.createdAt.toISOString(),
    })),
  };
}

/** An incoming Request with what is needed to answer it, or to show its answers. */
export async function walletRequest(scope: ReadContext, id: string) {
  const request = await getRequest(scope, "incoming", id);
  const isOpen = undecided.includes(request.status);
  return {
    request,
    isOpen,
    from: (await peopleOf(scope, [request]))(request.peer),
    offers: isOpen ? await offersFor(scope, request) : [],
    attributes: await namedAttributes(scope, [request.response?.content]),
  };
}
