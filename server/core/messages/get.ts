import type { MessageContent } from "@/protocol/content/carriers";
import { notFound, PairlineError } from "@/protocol/content/errors";
import type { NewRow } from "@/server/db/client";
import { fromJson, fromSet, toSet } from "@/server/db/columns";
import { withId, type ReadContext } from "../context";
import { findFileRow, presentFile } from "../files/get";
import type { Message, MessageWithAttachments } from "../object-schemas";

export type MessageRow = NewRow<"Message">;

export async function getMessageRow(scope: ReadContext, id: string): Promise<MessageRow> {
  const row = await scope.db.message.findFirst({ where: withId(scope, id) });
  if (!row) throw notFound("Message", id);
  return row;
}

/** A Message with its attachments as File objects. Those that were deleted since are left out. */
export async function getMessage(scope: ReadContext, id: string): Promise<MessageWithAttachments> {
  const message = presentMessage(await getMessageRow(scope, id));
  const files = await Promise.all(message.attachments.map((fileId) => findFileRow(scope, fileId)));
  return {
    ...message,
    attachments: files.flatMap((file) => (file ? presentFile(scope, file) : [])),
  };
}

export async function assertAttached(
  scope: ReadContext,
  messageId: string,
  fileId: string,
): Promise<void> {
  const { attachments } = await getMessageRow(scope, messageId);
  if (fromSet(attachments).includes(fileId)) return;
  throw new PairlineError(
    "error.runtime.messages.fileNotFoundInMessage",
    `The File ${fileId} is not attached to the Message ${messageId}.`,
  );
}

export function presentMessage(row: MessageRow): Message {
  const content = fromJson<MessageContent>(row.content);
  // A Mail may have been stored without its format.
  if (content["@type"] === "Mail") content.bodyFormat ??= "PlainText";
  return {
    id: row.id,
    isOwn: row.isOwn,
    createdBy: row.createdBy,
    createdByDevice: row.createdByDevice,
    createdAt: row.createdAt.toISOString(),
    content,
    recipients: fromJson<Message["recipients"]>(row.recipients),
    attachments: fromSet(row.attachments),
    wasReadAt: row.wasReadAt?.toISOString(),
  };
}

export function newMessageRow({ identity }: ReadContext, message: Message): MessageRow {
  const { content } = message;
  const mail = content["@type"] === "Mail" ? content : undefined;
  return {
    identityId: identity.id,
    id: message.id,
    isOwn: message.isOwn,
    ...recipientColumns(message.recipients),
    ...(!message.isOwn && { peer: message.createdBy }),
    createdBy: message.createdBy,
    createdByDevice: message.createdByDevice,
    createdAt: new Date(message.createdAt),
    wasReadAt: null,
    attachments: toSet(message.attachments),
    contentType: content["@type"],
    subject: mail?.subject ?? null,
    body: mail?.body ?? null,
    content: JSON.stringify(content),
  };
}

export function recipientColumns(recipients: Message["recipients"]) {
  const [first, ...further] = recipients;
  return {
    peer: first?.address ?? "",
    relationshipId: first?.relationshipId ?? "",
    furtherRecipients: toSet(
      further.flatMap(({ address, relationshipId = "" }) => [address, relationshipId]),
    ),
    recipients: JSON.stringify(recipients),
  };
}
