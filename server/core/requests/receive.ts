import { PairlineError } from "@/protocol/content/errors";
import type { Request } from "@/protocol/content/requests";
import { generateId } from "@/protocol/crypto/ids";
import { decideByRule } from "../automation/decide";
import type { Step } from "../context";
import type { RequestSource } from "../object-schemas";
import { recordDecision } from "./decision";
import { newRequestRow, presentRequest, type RequestRow } from "./get";
import { insertUnderPeersId, isOverdue, moveRequest } from "./status";

export interface Arrival {
  peer: string;
  content: Request;
  source: RequestSource;
}

/** Stores a peer's Request as Open. One from a template usually has no id, and gets a fresh one. */
export function storeIncoming(step: Step, { peer, content, source }: Arrival): Promise<RequestRow> {
  const identified = { ...content, id: content.id ?? generateId("REQ") };
  const row = newRequestRow(step, {
    isOwn: false,
    peer,
    status: "Open",
    content: identified,
    source,
  });
  return insertUnderPeersId(step, row, "consumption.incomingRequestReceived");
}

/** Takes a peer's Request as far as it goes without a person. */
export async function receiveRequest(step: Step, arrival: Arrival): Promise<RequestRow> {
  const open = await storeIncoming(step, arrival);
  if (isOverdue(step, open)) return moveRequest(step, open, "Expired");

  const undecided = await moveRequest(step, open, "DecisionRequired");
  return (
    (await tryRules(step, undecided)) ?? moveRequest(step, undecided, "ManualDecisionRequired")
  );
}

/** A rule's decision is checked like a person's. If it is refused, a person decides. */
async function tryRules(step: Step, row: RequestRow): Promise<RequestRow | undefined> {
  const ruling = await decideByRule(step, presentRequest(row));
  if (!ruling) return undefined;
  // It needs the Backbone, so a Worker carries it out after this Step.
  if (ruling.isDeferred) return row;
  const acting = step.as({ kind: "rule", name: ruling.rule });
  const decided = await step.attempt(() =>
    recordDecision(acting, row, { ...ruling, prepared: {} }),
  );
  return decided instanceof PairlineError ? undefined : decided;
}

/** The `result` of the events `messageProcessed` and `relationshipTemplateProcessed`. */
export function outcomeOf({ status }: RequestRow) {
  if (status === "Expired") return "RequestExpired";
  return status === "ManualDecisionRequired"
    ? "ManualRequestDecisionRequired"
    : "RequestAutomaticallyDecided";
}
