import { messageContentSchema } from "@/server/content/carriers";
import { presentMessage } from "../messages/get";
import { presentSetAside } from "../set-aside";
import { setAsideObject } from "../objects";
import { anyField, columnsOf, onlyWhere, ownAddress } from "./fields";
import { defineList } from "./list";
import { typeNames } from "./values";

const { column, optional, within } = columnsOf<"Message">();

const furtherRecipients = onlyWhere(
  { furtherRecipients: { not: null } },
  within("furtherRecipients"),
);

export const messageList = defineList({
  fields: {
    isOwn: column("isOwn", "boolean"),
    createdBy: column("createdBy"),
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
    "recipients.address": anyField(
      onlyWhere({ isOwn: false }, ownAddress),
      onlyWhere({ isOwn: true }, column("peer")),
      furtherRecipients,
    ),
    "recipients.relationshipId": anyField(column("relationshipId"), furtherRecipients),
  },
  find: (db, query) => db.message.findMany(query),
  present: (row) => presentMessage(row),
});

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
