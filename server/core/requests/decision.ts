import type { Decision } from "@/protocol/content/decisions";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Response } from "@/protocol/content/responses";
import type { ReadContext, Step } from "../context";
import { queueMessage } from "../messages/queue";
import { enqueue } from "../outbox/jobs";
import {
  assertNoCreationUnderWay,
  createRelationshipJob,
  planCreation,
} from "../relationships/create-job";
import { findChannel, type Channel } from "../relationships/get";
import { getTemplateRow } from "../templates/get";
import { presentRequest, responseColumns, type RequestRow } from "./get";
import { applyDecision, type PreparedDecision } from "./items/decide";
import { objectionToPeer } from "./peer";
import { assertCanMove, isOverdue, moveRequest } from "./status";

export type Verdict = "accept" | "reject";

interface Ruling {
  verdict: Verdict;
  decision: Decision;
  prepared: PreparedDecision;
}

/** Gives the Relationship through which the Response will go. A template's Request may have none. */
export async function assertDecidable(
  scope: ReadContext,
  row: RequestRow,
): Promise<Channel | undefined> {
  assertCanMove(row, "Decided");
  if (isOverdue(scope, row)) {
    throw new PairlineError(
      "error.pairline.requests.wrongStatus",
      localized(`The Request ${row.id} has expired.`, "Diese Anfrage ist abgelaufen."),
    );
  }
  const relationship = await findChannel(scope, row.peer);
  if (!relationship && row.sourceType === "RelationshipTemplate") return undefined;

  const objection = objectionToPeer(relationship, row.peer, ["Active"]);
  if (objection) throw objection;
  return relationship;
}

/** Writes a decision's Attributes and its Response, and owes that to the peer. Gives the Decided row. */
export async function recordDecision(
  step: Step,
  row: RequestRow,
  ruling: Ruling,
): Promise<RequestRow> {
  const relationship = await assertDecidable(step, row);
  const response: Response = {
    "@type": "Response",
    requestId: row.id,
    result: ruling.verdict === "accept" ? "Accepted" : "Rejected",
    items: await applyDecision(
      step,
      presentRequest(row),
      ruling.decision,
      ruling.prepared,
      ruling.verdict,
    ),
  };
  const decided = await moveRequest(step, row, "Decided", {
    ...responseColumns(response, step.now()),
    decidedByRule: step.actor.kind === "rule" ? step.actor.name : null,
  });
  if (step.settings.requestModule)
    await respond(step, decided, response, relationship !== undefined);
  return decided;
}

/** Owes the peer a Decided Request's Response, by Message or with a new Relationship. */
export async function respond(
  step: Step,
  row: RequestRow,
  response: Response,
  hasRelationship: boolean,
): Promise<void> {
  const { id, peer } = row;
  const requestSourceReference = row.sourceReference ?? "";

  if (hasRelationship) {
    const requestSourceType = row.sourceType === "Message" ? "Message" : "RelationshipTemplate";
    const wrapper = { requestId: id, requestSourceType, requestSourceReference, response } as const;
    await queueMessage(step, { peer, content: { "@type": "ResponseWrapper", ...wrapper } });
  } else if (response.result === "Accepted") {
    await assertNoCreationUnderWay(step, peer);
    const template = await getTemplateRow(step, requestSourceReference);
    const content = { "@type": "RelationshipCreationContent", response } as const;
    await enqueue(step, createRelationshipJob, planCreation(step, template, content, id));
  } else {
    // There is no channel to the templator, who learns nothing.
    await moveRequest(step, row, "Completed");
  }
}
