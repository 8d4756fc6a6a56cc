import { PairlineError, type FieldPath } from "@/protocol/content/errors";
import { localized, type Wording } from "@/protocol/content/locale";
import { inGerman } from "@/protocol/content/status-labels";
import type { EventName } from "@/server/events/catalogue";
import { withId, type ReadContext, type Step } from "../context";
import type { RequestStatus } from "../object-schemas";
import { presentRequest, type RequestRow } from "./get";
import type { CodeIn } from "@/protocol/error-codes";
import { knownRequests } from "../lookups";

/** Signalled when a Request with an expiry was stored. */
export const EXPIRY_CHANGED = "expiry";

type Origins = Partial<Record<RequestStatus, readonly RequestStatus[]>>;

/** For each status, those that lead to it. A Response that was given in time outweighs the expiry. */
const origins = {
  outgoing: {
    Open: ["Draft"],
    Completed: ["Open", "Expired"],
    Expired: ["Draft", "Open"],
  },
  incoming: {
    DecisionRequired: ["Open"],
    ManualDecisionRequired: ["DecisionRequired"],
    Decided: ["DecisionRequired", "ManualDecisionRequired"],
    Completed: ["Decided", "Expired"],
    Expired: ["Open", "DecisionRequired", "ManualDecisionRequired", "Decided"],
  },
} as const satisfies Record<string, Origins>;

export function requestError(
  code: CodeIn<"error.consumption.requests">,
  message: Wording,
  path?: FieldPath,
): PairlineError {
  return new PairlineError(`error.consumption.requests.${code}`, message, { path });
}

export function assertCanMove(row: RequestRow, to: RequestStatus): void {
  const table: Origins = origins[row.isOwn ? "outgoing" : "incoming"];
  const allowed = table[to] ?? [];
  if (allowed.includes(row.status as RequestStatus)) return;
  throw new PairlineError(
    "error.pairline.requests.wrongStatus",
    localized(
      `The Request ${row.id} is ${row.status}, but must be ${allowed.join(" or ")} to become ${to}.`,
      `Diese Anfrage hat den Status ${inGerman(row.status)}, in dem das nicht geht.`,
    ),
  );
}

export function isOverdue(
  { now }: ReadContext,
  { expiresAt }: Pick<RequestRow, "expiresAt">,
): boolean {
  return expiresAt !== null && expiresAt <= now();
}

/** Stores a new Request under an id that a peer has chosen, and that may be taken already. */
export async function insertUnderPeersId(
  step: Step,
  row: RequestRow,
  ...events: EventName[]
): Promise<RequestRow> {
  if ((await knownRequests(step, [row.id])).length > 0) {
    throw requestError(
      "cannotCreateRequestWithDuplicateId",
      `There already is a Request with the id ${row.id}.`,
    );
  }
  return insertRequest(step, row, ...events);
}

/** Stores a new Request under an id that we have generated. */
export async function insertRequest(
  step: Step,
  row: RequestRow,
  ...events: EventName[]
): Promise<RequestRow> {
  await step.db.insert("Request", [row]);
  const request = presentRequest(row);
  for (const name of events) step.emit(name, request, { peer: row.peer, subject: row.id });
  if (row.dueAt) step.signal(EXPIRY_CHANGED);
  return row;
}

/** The only way in which a Request's status changes: checked, stored and announced. */
export async function moveRequest(
  step: Step,
  row: RequestRow,
  newStatus: RequestStatus,
  changes: Partial<RequestRow> = {},
): Promise<RequestRow> {
  assertCanMove(row, newStatus);
  const isOver = newStatus === "Completed" || newStatus === "Expired";
  const data = { ...changes, status: newStatus, dueAt: isOver ? null : row.dueAt };
  await step.db.update("Request", { ...withId(step, row.id), ...data });

  const moved = { ...row, ...data };
  step.emit(
    row.isOwn
      ? "consumption.outgoingRequestStatusChanged"
      : "consumption.incomingRequestStatusChanged",
    { request: presentRequest(moved), oldStatus: row.status, newStatus },
    { peer: row.peer, subject: row.id },
  );
  return moved;
}
