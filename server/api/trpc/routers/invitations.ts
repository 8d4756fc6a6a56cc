import { z } from "zod";
import { cursorSchema } from "@/server/queries/paging";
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
import { getList, getListRow, newestLists } from "@/server/features/invitations/get";
import { deleteRow } from "@/server/features/invitations/remove";
import { pageOfRows, rowNumberSchema, rowPageSchema } from "@/server/features/invitations/rows";
import { locales } from "@/protocol/content/locale";
import { assertCanSendEmail } from "@/server/features/email/outbox";
import {
  countInvitationEmails,
  sendEmailsSchema,
  sendInvitationEmails,
} from "@/server/features/invitations/emails";
import { letterFrame } from "@/server/features/invitations/letters/frame";
import { findLetterProblems } from "@/server/features/invitations/letters/problems";
import { wording } from "@/server/features/invitations/letters/wording";
import {
  addRow,
  addRowSchema,
  newCodeSchema,
  renewRow,
} from "@/server/features/invitations/repair";
import { getOrganisation } from "@/server/features/organisation/profile";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const byId = z.strictObject({ id: z.string().max(100) });

// Uploading a list and downloading its files are in api/downloads/invitations.ts.
export const invitationsRouter = router({
  list: viewerProcedure
    .input(z.strictObject({ cursor: cursorSchema }))
    .query(({ ctx, input }) => newestLists(ctx.core, input)),

  get: viewerProcedure.input(byId).query(({ ctx, input }) => getList(ctx.core, input.id)),

  rows: viewerProcedure
    .input(rowPageSchema.extend(byId.shape))
    .query(async ({ ctx, input: { id, ...query } }) => {
      const page = await pageOfRows(ctx.core, id, query);
      if (ctx.user.role !== "viewer") return page;
      // Whoever has a link can answer in that person's name.
      return {
        ...page,
        items: page.items.map((item) => ({ ...item, link: undefined, pin: undefined })),
      };
    }),

  update: operatorProcedure
    .input(updateListSchema.extend(byId.shape))
    .mutation(({ ctx, input }) => updateList(ctx.core, input.id, input)),

  cancel: operatorProcedure
    .input(byId)
    .mutation(({ ctx, input }) => cancelList(ctx.core, input.id)),

  resume: operatorProcedure
    .input(resumeSchema.extend(byId.shape))
    .mutation(({ ctx, input }) => resumeList(ctx.core, input.id, input)),

  reissue: operatorProcedure
    .input(reissueSchema.extend(byId.shape))
    .mutation(({ ctx, input }) => reissueList(ctx.core, input.id, input)),

  delete: operatorProcedure
    .input(byId)
    .mutation(({ ctx, input }) => deleteList(ctx.core, input.id)),

  addRow: operatorProcedure
    .input(addRowSchema.extend(byId.shape))
    .mutation(({ ctx, input }) => addRow(ctx.core, input.id, input)),

  newCode: operatorProcedure
    .input(newCodeSchema.extend({ ...byId.shape, row: rowNumberSchema }))
    .mutation(({ ctx, input }) => renewRow(ctx.core, input.id, input.row, input)),

  /** What stands around the office's text, for the preview of a letter. */
  letterFrame: viewerProcedure
    .input(z.strictObject({ language: z.enum(locales), hasPin: z.boolean() }))
    .query(async ({ ctx, input }) => {
      const organisation = await getOrganisation(ctx.core);
      const { answerBy, closing } = wording[input.language];
      const isForBrowser = !ctx.access.config.backbone.url;
      const frame = letterFrame({ ...input, organisation, isForBrowser });
      return { ...frame, logoUrl: organisation.logoUrl, closing, answerBy: answerBy("{day}") };
    }),

  letterProblems: viewerProcedure
    .input(byId.extend({ language: z.enum(locales) }))
    .query(async ({ ctx, input }) =>
      findLetterProblems(ctx.core, await getListRow(ctx.core, input.id), input.language),
    ),

  emails: viewerProcedure
    .input(byId)
    .query(({ ctx, input }) => countInvitationEmails(ctx.core, input.id)),

  sendEmails: operatorProcedure
    .input(sendEmailsSchema.extend(byId.shape))
    .mutation(({ ctx, input }) => {
      assertCanSendEmail(ctx.access.config);
      return sendInvitationEmails(ctx.core, input.id, input);
    }),

  deleteRow: operatorProcedure
    .input(byId.extend({ row: rowNumberSchema }))
    .mutation(({ ctx, input }) => deleteRow(ctx.core, input)),
});
