import { presentFile } from "@/server/core/files/get";
import { presentTemplate } from "@/server/core/templates/get";
import { presentToken } from "@/server/core/tokens/get";
import { columnsOf, flag } from "./fields";
import { defineList } from "./list";

// The lists of what is loaded by reference: templates, Tokens and Files.

const token = columnsOf<"Token">();
const template = columnsOf<"Template">();
const file = columnsOf<"File">();

const authored = {
  isOwn: token.column("isOwn", "boolean"),
  createdAt: token.column("createdAt", "date"),
  createdBy: token.column("createdBy"),
  createdByDevice: token.column("createdByDevice"),
};

const guarded = {
  forIdentity: token.optional("forIdentity"),
  passwordProtection: token.presence("passwordDigest"),
  "passwordProtection.password": token.digest("passwordDigest"),
  "passwordProtection.passwordIsPin": flag({ passwordIsPin: { not: null, equals: true } }),
  "passwordProtection.passwordLocationIndicator": token.optional("passwordLocationIndicator"),
};

export const templateList = defineList({
  fields: {
    ...authored,
    ...guarded,
    expiresAt: template.optional("expiresAt", "date"),
    maxNumberOfAllocations: template.optional("maxNumberOfAllocations", "integer"),
  },
  find: (db, query) => db.template.findMany(query),
  present: (row, scope) => presentTemplate(scope, row),
});

export const tokenList = defineList({
  fields: { ...authored, ...guarded, expiresAt: token.column("expiresAt", "date") },
  find: (db, query) => db.token.findMany(query),
  present: (row, scope) => presentToken(scope, row),
});

export const fileList = defineList({
  fields: {
    ...authored,
    expiresAt: file.column("expiresAt", "date"),
    filename: file.column("filename"),
    filesize: file.column("filesize", "integer"),
    mimetype: file.column("mimetype"),
    title: file.optional("title"),
    description: file.optional("description"),
    tags: file.inJson("tags"),
    ownershipToken: file.digest("ownershipTokenDigest"),
    ownershipIsLocked: flag({ ownershipIsLocked: true }),
  },
  find: (db, query) => db.file.findMany(query),
  present: (row, scope) => presentFile(scope, row),
});
