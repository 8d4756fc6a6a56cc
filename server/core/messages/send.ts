import { z } from "zod";
import { messageContentSchema, type Mail } from "@/protocol/content/carriers";
import { invalidValue } from "@/protocol/content/errors";
import { addressSchema, idSchema } from "@/protocol/content/primitives";
import { generateId } from "@/protocol/crypto/ids";
import type { Context } from "../context";
import type { Message } from "../object-schemas";
import { callNow } from "../outbox/attempt";
import { assertSendable } from "../requests/sent";
import { together } from "../together";
import { planSending, sendMessageJob } from "./send-job";

export const sendMessageSchema = z.strictObject({
  recipients: z.array(addressSchema).min(1).max(20),
  content: messageContentSchema,
  attachments: z.array(idSchema("FIL")).max(20).optional(),
});

export async function sendMessage(
  ctx: Context,
  input: z.output<typeof sendMessageSchema>,
): Promise<Message> {
  const { recipients, content, attachments = [] } = input;
  assertUnique(recipients, ["recipients"]);
  assertUnique(attachments, ["attachments"]);
  if (content["@type"] === "Mail") assertAddressedTo(content, recipients);

  // Sendings of one Request take turns, so the second finds that it is no Draft any more.
  const subject = (content["@type"] === "Request" && content.id) || generateId("OUT");
  const [peer = ""] = recipients;
  return callNow(ctx, sendMessageJob, { subject, peer }, async (step) => {
    if (content["@type"] !== "Request") return { payload: await planSending(step, input) };
    const sendable = assertSendable(step, content, recipients);
    const [, payload] = await together(sendable, planSending(step, input));
    return { payload };
  });
}

function assertAddressedTo({ to, cc }: Mail, recipients: string[]): void {
  const named = [...to, ...cc];
  assertUnique(named, ["content", cc.length > 0 ? "cc" : "to"]);
  const stranger = named.find((address) => !recipients.includes(address));
  if (stranger) throw invalidValue(["recipients"], `Lacks ${stranger}, whom the Mail names.`);
  const unnamed = recipients.find((address) => !named.includes(address));
  if (unnamed)
    throw invalidValue(
      ["content", "to"],
      `Lacks the recipient ${unnamed}, who is not in cc either.`,
    );
}

function assertUnique(values: string[], path: string[]): void {
  const repeated = values.find((value, index) => values.indexOf(value) !== index);
  if (repeated) throw invalidValue(path, `Names ${repeated} twice.`);
}
