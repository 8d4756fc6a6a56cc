import type { PairlineError } from "@/protocol/content/errors";
import type { Step } from "../context";
import type { ResponseSource } from "../object-schemas";
import { setAside } from "../set-aside";
import { findRequestRow, responseSourceColumns } from "./get";
import { moveRequest } from "./status";

/** Our Response has reached the Backbone. If that was too late, the Request stays expired. */
export async function completeIncoming(
  step: Step,
  id: string,
  source: ResponseSource,
  sentAt: Date,
): Promise<void> {
  const row = await findRequestRow(step, id);
  if (!row || row.status === "Completed" || (row.expiresAt && sentAt > row.expiresAt)) return;
  await moveRequest(step, row, "Completed", responseSourceColumns(source));
}

/** The Backbone will never take our Response, so the Request cannot be answered any more. */
export async function abandonResponse(step: Step, id: string, error: PairlineError): Promise<void> {
  const row = await findRequestRow(step, id);
  if (!row) return;
  await setAside(step, { kind: "Request", subject: id, peer: row.peer }, error);
  if (row.status === "Decided") await moveRequest(step, row, "Expired");
}
