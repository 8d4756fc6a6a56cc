import { z } from "zod";
import { parse } from "@/protocol/content/parse";
import {
  cancelList,
  deleteList,
  reissueList,
  reissueSchema,
  resumeList,
  resumeSchema,
  updateList,
  updateListSchema,
} from "@/server/features/invitations/control";
import { createList, createOptionsSchema } from "@/server/features/invitations/create";
import {
  answersQuerySchema,
  exportAnswers,
  exportLinks,
  linksQuerySchema,
} from "@/server/features/invitations/export";
import { getList, getListRow, invitationLists } from "@/server/features/invitations/get";
import { printList, printQuerySchema } from "@/server/features/invitations/letters/print";
import {
  invitationObject,
  listObject,
  listSummaryObject,
  previewObject,
  problemObject,
  repairedRowObject,
  warnedListObject,
} from "@/server/features/invitations/objects";
import { previewList } from "@/server/features/invitations/preview";
import { deleteRow } from "@/server/features/invitations/remove";
import { pageOfRows, rowNumberSchema, rowPageSchema } from "@/server/features/invitations/rows";
import { readUpload, uploadSchema } from "@/server/features/invitations/upload";
import { assertCanSendEmail } from "@/server/features/email/outbox";
import { sendEmailsSchema, sendInvitationEmails } from "@/server/features/invitations/emails";
import { findLetterProblems } from "@/server/features/invitations/letters/problems";
import {
  addRow,
  addRowSchema,
  newCodeSchema,
  renewRow,
} from "@/server/features/invitations/repair";
import { limits } from "@/server/spreadsheet/reading";
import { streamFile } from "../responses";
import { routesFor } from "../route";

const route = routesFor("core:invitations");
const upload = { body: uploadSchema, multipart: { maxFileBytes: limits.bytes } };
const rowIn = ({ row }: { row: string }) => parse(z.object({ row: rowNumberSchema }), { row }).row;

export const invitationRoutes = [
  route.post({
    path: "/InvitationLists/Preview",
    summary: "Show what a list would give, and every problem in it",
    description: "Takes the same body as creating the list, and stores nothing.",
    ...upload,
    result: previewObject,
    handle: async (ctx, { body }) => previewList(ctx, await readUpload(body, createOptionsSchema)),
  }),
  route.post({
    path: "/InvitationLists",
    summary: "Invite everyone in a CSV, XLSX, ODS or XLS file",
    description:
      "Refused while a problem is neither corrected nor skipped. The codes are made in the background.",
    ...upload,
    result: warnedListObject,
    creates: true,
    async handle(ctx, { body, server }) {
      const upload = await readUpload(body, createOptionsSchema);
      if (upload.options.emailColumn) assertCanSendEmail(server.config);
      return createList(ctx, upload);
    },
  }),
  route.list({
    path: "/InvitationLists",
    summary: "List the lists",
    result: listSummaryObject,
    list: invitationLists,
  }),
  route.get({
    path: "/InvitationLists/{id}",
    summary: "Get a list, with its progress and the count of each status",
    result: listObject,
    handle: (ctx, { params }) => getList(ctx, params.id),
  }),
  route.patch({
    path: "/InvitationLists/{id}",
    summary: "Change a list's letter, or whether it accepts automatically",
    body: updateListSchema,
    result: warnedListObject,
    handle: (ctx, { params, body }) => updateList(ctx, params.id, body),
  }),
  route.delete({
    path: "/InvitationLists/{id}",
    summary: "Delete a list and withdraw its unanswered codes",
    handle: (ctx, { params }) => deleteList(ctx, params.id),
  }),
  route.put({
    path: "/InvitationLists/{id}/Cancel",
    summary: "Stop making codes",
    result: listObject,
    handle: (ctx, { params }) => cancelList(ctx, params.id),
  }),
  route.put({
    path: "/InvitationLists/{id}/Resume",
    summary: "Make the remaining codes of a cancelled or failed list",
    body: resumeSchema,
    result: listObject,
    handle: (ctx, { params, body }) => resumeList(ctx, params.id, body),
  }),
  route.put({
    path: "/InvitationLists/{id}/Reissue",
    summary: "Give every expired or unanswered row a new code",
    body: reissueSchema,
    result: listObject,
    handle: (ctx, { params, body }) => reissueList(ctx, params.id, body),
  }),
  route.get({
    path: "/InvitationLists/{id}/Rows",
    summary: "Get a page of rows, with their status, code and answers",
    query: rowPageSchema,
    result: z.object({ items: z.array(invitationObject), nextCursor: z.string().nullable() }),
    handle: (ctx, { params, query }) => pageOfRows(ctx, params.id, query),
  }),
  route.delete({
    path: "/InvitationLists/{id}/Rows/{row}",
    summary: "Delete a row and withdraw its code, if it is unanswered",
    handle: (ctx, { params }) => deleteRow(ctx, { id: params.id, row: rowIn(params) }),
  }),
  route.post({
    path: "/InvitationLists/{id}/Rows",
    summary: "Add a latecomer, or a second person to a row",
    body: addRowSchema,
    result: repairedRowObject,
    creates: true,
    handle: (ctx, { params, body }) => addRow(ctx, params.id, body),
  }),
  route.put({
    path: "/InvitationLists/{id}/Rows/{row}/NewCode",
    summary: "Give a row a new code, perhaps with corrected cells, and withdraw its old one",
    body: newCodeSchema,
    result: repairedRowObject,
    handle: (ctx, { params, body }) => renewRow(ctx, params.id, rowIn(params), body),
  }),
  route.put({
    path: "/InvitationLists/{id}/SendEmails",
    summary: "E-mail every open code once, and each new one from now on",
    body: sendEmailsSchema,
    result: z.object({ queued: z.int() }),
    handle(ctx, { params, body, server }) {
      assertCanSendEmail(server.config);
      return sendInvitationEmails(ctx, params.id, body);
    },
  }),
  route.get({
    path: "/InvitationLists/{id}/LetterProblems",
    summary: "Get the first 100 cells that the letters would print wrongly or lack",
    query: rowPageSchema.pick({ language: true }),
    result: z.array(problemObject),
    handle: async (ctx, { params, query }) =>
      findLetterProblems(ctx, await getListRow(ctx, params.id), query.language),
  }),
  route.stream({
    path: "/InvitationLists/{id}/Letters",
    summary: "Download the letters of the unanswered codes as one PDF",
    query: printQuerySchema,
    handle: async (ctx, { params, query, server }) =>
      streamFile(await printList(ctx, params.id, "letters", query, server.config)),
  }),
  route.stream({
    path: "/InvitationLists/{id}/PinSheets",
    summary: "Download the PIN sheets of the unanswered codes as one PDF",
    query: printQuerySchema,
    handle: async (ctx, { params, query, server }) =>
      streamFile(await printList(ctx, params.id, "pins", query, server.config)),
  }),
  route.stream({
    path: "/InvitationLists/{id}/Links",
    summary: "Download the unanswered rows with their links as CSV",
    query: linksQuerySchema,
    handle: async (ctx, { params, query }) => streamFile(await exportLinks(ctx, params.id, query)),
  }),
  route.stream({
    path: "/InvitationLists/{id}/Answers",
    summary: "Download the rows with their status and answers as CSV",
    query: answersQuerySchema,
    handle: async (ctx, { params, query }) =>
      streamFile(await exportAnswers(ctx, params.id, query)),
  }),
];
