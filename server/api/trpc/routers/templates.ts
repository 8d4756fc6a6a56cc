import { z } from "zod";
import { idSchema } from "@/protocol/content/primitives";
import {
  getPublished,
  listPublished,
  listPublishedSchema,
} from "@/server/features/forms/published";
import { deleteTemplate } from "@/server/core/templates/delete";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

const template = z.strictObject({ id: idSchema("RLT") });

export const templatesRouter = router({
  list: viewerProcedure
    .input(listPublishedSchema)
    .query(({ ctx, input }) => listPublished(ctx.core, input)),

  get: viewerProcedure
    .input(template)
    .query(({ ctx, input }) =>
      getPublished(ctx.core, input.id, { withPassword: ctx.user.role !== "viewer" }),
    ),

  delete: operatorProcedure
    .input(template)
    .mutation(({ ctx, input }) => deleteTemplate(ctx.core, input.id)),
});
