import { getFile } from "@/server/core/files/get";
import { messageList, quickestMessageList, setAsideList } from "@/server/queries/messages";
import { assertAttached, getMessage } from "@/server/core/messages/get";
import { sendMessage, sendMessageSchema } from "@/server/core/messages/send";
import {
  fileObject,
  messageObject,
  messageWithAttachmentsObject,
  setAsideObject,
} from "@/server/core/object-schemas";
import { routesFor } from "../route";
import { fileDownload } from "./files";

const route = routesFor("core:messages");

export const messageRoutes = [
  route.post({
    path: "/Messages",
    summary: "Send a Message",
    creates: true,
    body: sendMessageSchema,
    result: messageObject,
    handle: (ctx, { body }) => sendMessage(ctx, body),
  }),
  route.list({
    path: "/Messages",
    summary: "List Messages",
    result: messageObject,
    list: messageList,
    select: quickestMessageList,
  }),
  route.get({
    path: "/Messages/{messageId}",
    summary: "Get a Message with its attachments",
    result: messageWithAttachmentsObject,
    handle: (ctx, { params }) => getMessage(ctx, params.messageId),
  }),
  route.get({
    path: "/Messages/{messageId}/Attachments/{fileId}",
    summary: "Get an attachment's description",
    result: fileObject,
    async handle(ctx, { params: { messageId, fileId } }) {
      await assertAttached(ctx, messageId, fileId);
      return getFile(ctx, fileId);
    },
  }),
  route.download({
    path: "/Messages/{messageId}/Attachments/{fileId}/Download",
    summary: "Download an attachment",
    async handle(ctx, { params: { messageId, fileId } }) {
      await assertAttached(ctx, messageId, fileId);
      return fileDownload(ctx, fileId);
    },
  }),
  route.list({
    path: "/SetAside",
    summary: "List what could not be applied or sent, with the reason",
    result: setAsideObject,
    list: setAsideList,
  }),
];
