import type { ResponseWrapper } from "@/protocol/content/carriers";
import type { Notification } from "@/protocol/content/notifications";
import type { Step } from "../context";
import { enqueue } from "../outbox/jobs";
import { planSending, sendMessageJob } from "./send-job";

/** Owes a peer a Message, in the Step that causes it. It goes out whenever the Backbone takes it. */
export async function queueMessage(
  step: Step,
  { peer, content }: { peer: string; content: ResponseWrapper | Notification },
): Promise<void> {
  const sending = await planSending(step, { content, recipients: [peer] });
  const isResponse = content["@type"] === "ResponseWrapper";
  const subject = isResponse ? content.requestId : content.id;
  const payload = { ...sending, completes: isResponse ? subject : undefined };
  await enqueue(step, sendMessageJob, { subject, peer, payload });
}
