import { invalidValue, PairlineError } from "@/protocol/content/errors";
import type { Request } from "@/protocol/content/requests";
import { equalsStored } from "@/server/db/columns";
import { ownRow, type ReadContext, type Step } from "../context";
import { getRequestRow, presentRequest, type RequestRow } from "./get";
import { afterRequestSent } from "./items/ask";
import { isOverdue, moveRequest } from "./status";
import type { CodeIn } from "@/protocol/error-codes";

/** Only a stored, unexpired Draft may be sent: unchanged, and to its peer alone. */
export async function assertSendable(
  scope: ReadContext,
  content: Request,
  recipients: string[],
): Promise<void> {
  if (!content.id) {
    throw invalidValue(
      ["content", "id"],
      "Is required. Create the Request first, and send the content that this gives.",
    );
  }
  const row = await getRequestRow(scope, "outgoing", content.id);
  const refuse = (code: CodeIn<"error.runtime.messages">, message: string) =>
    new PairlineError(`error.runtime.messages.${code}`, message, { path: ["content"] });

  if (row.status === "Expired" || (row.status === "Draft" && isOverdue(scope, row))) {
    throw refuse("cannotSendMessageWithExpiredRequest", `The Request ${row.id} has expired.`);
  }
  if (row.status !== "Draft") {
    throw refuse(
      "cannotSendRequestThatWasAlreadySent",
      `The Request ${row.id} was sent already, and is ${row.status}.`,
    );
  }
  if (recipients.length > 1 || recipients[0] !== row.peer) {
    throw invalidValue(["recipients"], `Must be only the Request's peer, ${row.peer}.`);
  }
  if (!equalsStored(content, row.content)) {
    throw invalidValue(
      ["content"],
      `Differs from the stored Request ${row.id}. Send it unchanged.`,
    );
  }
}

export async function markSent(step: Step, id: string, messageId: string): Promise<RequestRow> {
  const row = await getRequestRow(step, "outgoing", id);
  const source = { sourceType: "Message", sourceReference: messageId };
  // It may have expired while its Message was on the way.
  if (row.status === "Expired")
    return step.db.request.update({ where: ownRow(step, id), data: source });

  const open = await moveRequest(step, row, "Open", source);
  await afterRequestSent(step, presentRequest(open));
  return open;
}
