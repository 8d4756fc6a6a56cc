import type { MessageContent } from "@/protocol/content/carriers";
import { toWire } from "@/protocol/content/json-mapping";
import type { Created } from "@/protocol/backbone-client/responses";
import { sealMessage, type SealedMessage } from "@/protocol/crypto/message";
import type { ReferenceParts } from "../references";
import type { Actor, Step } from "../context";
import { getFileRow } from "../files/get";
import type { Message } from "../object-schemas";
import type { JobKind } from "../outbox/jobs";
import { findChannel } from "../relationships/get";
import { messageKeys } from "../relationships/keys";
import { abandonResponse, completeIncoming } from "../requests/responded";
import { markSent } from "../requests/sent";
import { setAside } from "../set-aside";
import { newMessageRow } from "./get";
import { assertCanReceive } from "./recipients";
import { nextCounter } from "../relationships/nonce-counter";

export interface Sending {
  content: MessageContent;
  recipients: Message["recipients"];
  sealed: SealedMessage;
  /** The incoming Request that it answers, unless the integrator completes that by hand. */
  completes?: string;
  /** Who asked for it, if it was queued. */
  actor?: Actor;
}

/** How far the Backbone's clock may be behind ours without a lost Message being sent twice. */
const CLOCK_SKEW_MS = 5 * 60_000;

/** Encrypts a Message under each recipient's next nonce. */
export async function planSending(
  step: Step,
  {
    content,
    recipients,
    attachments = [],
  }: { content: MessageContent; recipients: string[]; attachments?: string[] },
): Promise<Sending> {
  const channels = [];
  for (const [index, address] of recipients.entries()) {
    const relationship = await findChannel(step, address);
    const isNotification = content["@type"] === "Notification";
    assertCanReceive(relationship, address, { path: ["recipients", index], isNotification });
    step.lockPeer(address);
    const counter = await nextCounter(step, relationship);
    channels.push({
      address,
      relationshipId: relationship.id,
      keys: messageKeys(step, relationship),
      counter,
    });
  }

  const files = [];
  for (const id of attachments) {
    const { sealedSecrets } = await getFileRow(step, id);
    files.push({ id, key: step.vault.open<ReferenceParts>(sealedSecrets).key });
  }

  const createdAt = step.now().toISOString();
  return {
    content,
    recipients: channels.map(({ address, relationshipId }) => ({ address, relationshipId })),
    sealed: sealMessage({
      content: toWire(content),
      createdAt,
      attachments: files,
      recipients: channels,
    }),
  };
}

export const sendMessageJob: JobKind<Sending, Created, Message> = {
  name: "sendMessage",

  call: (ctx, { sealed }) => ctx.backbone.sendMessage(sealed),

  // The ciphertext is random, so finding it among our Messages proves that the call arrived.
  async reconcile(ctx, { sealed }, job) {
    for await (const message of ctx.backbone.messagesNewestFirst()) {
      if (message.body === sealed.body) return message;
      if (Date.parse(message.createdAt) < job.createdAt.getTime() - CLOCK_SKEW_MS) break;
    }
    return undefined;
  },

  async record(recording, { content, recipients, sealed, completes, actor }, { id, createdAt }) {
    const step = recording.as(actor ?? recording.actor);
    const { address: createdBy, deviceId: createdByDevice } = step.identity;
    const attachments = sealed.attachments.map((file) => file.id);
    const message = {
      id,
      isOwn: true,
      createdBy,
      createdByDevice,
      createdAt,
      content,
      recipients,
      attachments,
    };
    const row = newMessageRow(step, message);
    await step.db.insert("Message", [row]);
    step.emit("transport.messageSent", message, { peer: row.peer, subject: id });

    if (content["@type"] === "Request" && content.id && step.settings.requestModule)
      await markSent(step, content.id, id);
    if (completes)
      await completeIncoming(step, completes, { type: "Message", reference: id }, row.createdAt);
    return message;
  },

  abandon: (step, { content, completes }, error, { subject, peer }) =>
    completes
      ? abandonResponse(step, completes, error)
      : setAside(step, { kind: "Message", subject, peer, content }, error),
};
