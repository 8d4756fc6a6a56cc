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
import { getList, newestLists } from "@/server/features/invitations/get";
import { deleteRow } from "@/server/features/invitations/remove";
import { pageOfRows, rowNumberSchema, rowPageSchema } from "@/server/features/invitations/rows";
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

  deleteRow: operatorProcedure
    .input(byId.extend({ row: rowNumberSchema }))
    .mutation(({ ctx, input }) => deleteRow(ctx.core, input)),
});
