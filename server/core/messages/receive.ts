import { PairlineError } from "@/protocol/content/errors";
import type { BackboneFile, BackboneMessage } from "@/protocol/backbone-client/responses";
import { openMessage, type OpenedMessage } from "@/protocol/crypto/message";
import type { Step } from "../context";
import { knownMessages } from "../lookups";
import { assertInTurn } from "../notifications/order";
import { keepFile } from "../files/load";
import { TransientError } from "../retry";
import { receiveNotification } from "../notifications/receive";
import type { Message } from "../object-schemas";
import { findCreationJob } from "../relationships/create-job";
import { findChannel } from "../relationships/get";
import { messageKeys } from "../relationships/keys";
import { receiveResponseWrapper } from "../requests/receive-response";
import { outcomeOf, receiveRequest } from "../requests/receive";
import { noteLostSender } from "../restored/lost";
import { readContent, setAside } from "../set-aside";
import { newMessageRow } from "./get";

/**
 * Stores a peer's Message and does what its content asks for. `files` describes its attachments.
 * `followsGap` tells that an earlier Message could not be fetched, and so may be of the same sender.
 */
export async function receiveMessage(
  step: Step,
  sealed: BackboneMessage,
  files: BackboneFile[],
  followsGap = false,
): Promise<void> {
  const { id, createdBy: peer, createdByDevice, createdAt } = sealed;
  const [[known], relationship] = await Promise.all([
    knownMessages(step, [id]),
    findChannel(step, peer),
  ]);
  if (known) return;
  if (!relationship) {
    if (await findCreationJob(step, peer))
      throw new TransientError("The Relationship with its sender has not been recorded.");
    return noteLostSender(step, sealed);
  }

  const { address } = step.identity;
  const opened = openMessage(sealed, address, messageKeys(step, relationship));
  const putAside = (error: PairlineError) =>
    setAside(step, { kind: "Message", subject: id, peer, content: opened.content }, error);
  const content = readContent("message", opened.content);
  if (content instanceof PairlineError) return putAside(content);
  if (content["@type"] === "Notification" && step.settings.notificationModule)
    await assertInTurn(step, { peer, content, createdAt, followsGap });

  const { receivedAt, receivedByDevice } =
    sealed.recipients.find((entry) => entry.address === address) ?? {};
  const message: Message = {
    id,
    isOwn: false,
    createdBy: peer,
    createdByDevice,
    createdAt,
    content,
    recipients: [{ address, relationshipId: relationship.id, receivedAt, receivedByDevice }],
    attachments: await keepAttachments(step, opened, files),
  };
  await step.db.insert("Message", [newMessageRow(step, message)]);
  step.emit("transport.messageReceived", message, { peer, subject: id });

  const outcome = await step.attempt(() => act(step, message));
  if (outcome instanceof TransientError) throw outcome;
  if (outcome instanceof PairlineError) await putAside(outcome);
  if (step.settings.requestModule) {
    const result = outcome instanceof PairlineError ? "Error" : outcome;
    step.emit("consumption.messageProcessed", { message, result }, { peer, subject: id });
  }
}

/** An attachment that has expired or was deleted is named in the Message, but is no File here. */
async function keepAttachments(
  step: Step,
  { attachments }: OpenedMessage,
  files: BackboneFile[],
): Promise<string[]> {
  for (const { id, key } of attachments) {
    const file = files.find((candidate) => candidate.id === id);
    if (file) await keepFile(step, file, key);
  }
  return attachments.map(({ id }) => id);
}

async function act(step: Step, message: Message) {
  const { id, createdBy: peer, content } = message;
  const { requestModule, notificationModule } = step.settings;

  if (content["@type"] === "Request" && requestModule) {
    return outcomeOf(
      await receiveRequest(step, { peer, content, source: { type: "Message", reference: id } }),
    );
  }
  if (content["@type"] === "ResponseWrapper" && requestModule)
    await receiveResponseWrapper(step, message, content);
  if (content["@type"] === "Notification" && notificationModule)
    await receiveNotification(step, { messageId: id, peer, content });
  return "NoRequest";
}
