import { messageContentSchema } from "@/protocol/content/carriers";
import type { ReadContext } from "@/server/core/context";
import { presentMessage } from "@/server/core/messages/get";
import { presentSetAside } from "@/server/core/set-aside";
import { setAsideObject } from "@/server/core/object-schemas";
import { atMost } from "./conditions";
import { absent, anyField, columnsOf, onlyWhere, ownAddress, type Field } from "./fields";
import { defineList } from "./list";
import { typeNames } from "./values";

const { column, optional, within } = columnsOf<"Message">();

const WITH_FURTHER_RECIPIENTS = { furtherRecipients: { not: null, gt: "" } };

export const messageList = listWith(
  onlyWhere(WITH_FURTHER_RECIPIENTS, within("furtherRecipients")),
);
const singleRecipientList = listWith(absent());

/** Most Backbones allow one recipient. While no Message has more, a filter on a party can use an index. */
export async function quickestMessageList({ db, identity }: ReadContext) {
  const where = { identityId: identity.id, ...WITH_FURTHER_RECIPIENTS };
  const found = await db.message.findMany({
    where,
    select: { seq: true },
    orderBy: { furtherRecipients: "asc" },
    take: 1,
  });
  return found.length > 0 ? messageList : singleRecipientList;
}

function listWith(furtherRecipients: Field) {
  const sentTo = onlyWhere({ isOwn: true }, column("peer"));
  const receivedFrom = onlyWhere({ isOwn: false }, column("peer"));
  return defineList({
    fields: {
      isOwn: column("isOwn", "boolean"),
      createdBy: anyField(onlyWhere({ isOwn: true }, ownAddress), receivedFrom),
      createdByDevice: column("createdByDevice"),
      createdAt: column("createdAt", "date"),
      wasReadAt: optional("wasReadAt", "date"),
      attachments: within("attachments"),
      participant: {
        ...anyField(ownAddress, column("peer"), furtherRecipients),
        paths: ["createdBy", "recipients.address"],
      },
      "content.@type": column("contentType", typeNames(messageContentSchema)),
      "content.subject": optional("subject"),
      "content.body": optional("body"),
      "content.bodyFormat": {
        type: ["PlainText", "Markdown"],
        condition: () => atMost({ contentType: "Mail" }),
      },
      "recipients.address": anyField(
        onlyWhere({ isOwn: false }, ownAddress),
        sentTo,
        furtherRecipients,
      ),
      "recipients.relationshipId": anyField(column("relationshipId"), furtherRecipients),
    },
    find: (db, query) => db.message.findMany(query),
    present: (row) => presentMessage(row),
  });
}

const aside = columnsOf<"SetAside">();

export const setAsideList = defineList({
  fields: {
    kind: aside.column("kind", setAsideObject.shape.kind.options),
    subject: aside.column("subject"),
    peer: aside.optional("peer"),
    code: aside.column("code"),
    createdAt: aside.column("createdAt", "date"),
  },
  find: (db, query) => db.setAside.findMany(query),
  present: (row) => presentSetAside(row),
});
