import { notFound } from "@/protocol/content/errors";
import { isGroup } from "@/protocol/content/item-tree";
import type { Request } from "@/protocol/content/requests";
import type { Response } from "@/protocol/content/responses";
import type { NewRow } from "@/server/db/client";
import { fromJson, toSet } from "@/server/db/columns";
import type { ReadContext } from "../context";
import { requestsById } from "../lookups";
import type { LocalRequest, RequestSource, RequestStatus, ResponseSource } from "../object-schemas";

export type RequestRow = NewRow<"Request">;
export type Direction = "outgoing" | "incoming";

export async function findRequestRow(scope: ReadContext, id: string): Promise<RequestRow | null> {
  return (await requestsById(scope, [id]))[0] ?? null;
}

export async function getRequestRow(
  scope: ReadContext,
  direction: Direction,
  id: string,
): Promise<RequestRow> {
  const row = await findRequestRow(scope, id);
  if (row?.isOwn !== (direction === "outgoing")) throw notFound(`${direction} Request`, id);
  return row;
}

export async function getRequest(
  scope: ReadContext,
  direction: Direction,
  id: string,
): Promise<LocalRequest> {
  return presentRequest(await getRequestRow(scope, direction, id));
}

export function presentRequest(row: RequestRow): LocalRequest {
  const { sourceReference, response, responseCreatedAt, responseSourceReference } = row;
  return {
    id: row.id,
    isOwn: row.isOwn,
    peer: row.peer,
    createdAt: row.createdAt.toISOString(),
    status: row.status as RequestStatus,
    content: fromJson<Request>(row.content),
    source: sourceReference
      ? { type: row.sourceType as RequestSource["type"], reference: sourceReference }
      : undefined,
    response:
      response && responseCreatedAt
        ? {
            createdAt: responseCreatedAt.toISOString(),
            content: fromJson<Response>(response),
            source: responseSourceReference
              ? {
                  type: row.responseSourceType as ResponseSource["type"],
                  reference: responseSourceReference,
                }
              : undefined,
          }
        : undefined,
    wasAutomaticallyDecided: row.decidedByRule ? true : undefined,
    decidedByRule: row.decidedByRule ?? undefined,
  };
}

interface NewRequest extends Pick<LocalRequest, "isOwn" | "peer" | "status" | "source"> {
  content: Request & { id: string };
  formId?: string | null;
}

export function newRequestRow(
  scope: ReadContext,
  { content, source, formId, ...request }: NewRequest,
): RequestRow {
  const expiresAt = content.expiresAt ? new Date(content.expiresAt) : null;
  return {
    ...request,
    identityId: scope.identity.id,
    id: content.id,
    createdAt: scope.now(),
    expiresAt,
    dueAt: request.status === "Completed" ? null : expiresAt,
    title: content.title ?? null,
    content: JSON.stringify(content),
    itemTypes: typesOf(content.items) ?? "",
    sourceType: source?.type ?? null,
    sourceReference: source?.reference ?? null,
    response: null,
    responseCreatedAt: null,
    responseResult: null,
    responseSourceType: null,
    responseSourceReference: null,
    responseItemTypes: null,
    responseGroupItemTypes: null,
    decidedByRule: null,
    formId: formId ?? null,
  };
}

export function responseColumns(response: Response, createdAt: Date) {
  return {
    response: JSON.stringify(response),
    responseCreatedAt: createdAt,
    responseResult: response.result,
    responseItemTypes: typesOf(response.items),
    responseGroupItemTypes: typesOf(
      response.items.flatMap((entry) => (isGroup(entry) ? entry.items : [])),
    ),
  };
}

export function responseSourceColumns(source: ResponseSource | undefined) {
  return {
    responseSourceType: source?.type ?? null,
    responseSourceReference: source?.reference ?? null,
  };
}

function typesOf(entries: readonly { "@type": string }[]): string | null {
  return toSet(entries.map((entry) => entry["@type"]));
}
