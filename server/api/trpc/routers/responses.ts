import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { listResponses, listSources } from "@/server/features/responses/list-responses";
import { z } from "zod";
import { formIdSchema } from "@/server/features/forms/edit";
import {
  invitationListsOf,
  listParticipants,
  listParticipantsSchema,
} from "@/server/features/responses/missing";
import { summariseForm } from "@/server/features/responses/summary";
import { cursorSchema, localeSchema } from "@/server/queries/paging";
import { router, viewerProcedure } from "../trpc";

export const responsesRouter = router({
  sources: viewerProcedure.query(({ ctx }) => listSources(ctx.core)),

  summary: viewerProcedure
    .input(z.strictObject({ formId: formIdSchema, locale: localeSchema }))
    .query(({ ctx, input }) => summariseForm(ctx.core, input.formId, input.locale)),

  participants: viewerProcedure
    .input(listParticipantsSchema)
    .query(({ ctx, input }) => listParticipants(ctx.core, input)),

  invitationLists: viewerProcedure
    .input(z.strictObject({ formId: formIdSchema }))
    .query(({ ctx, input }) => invitationListsOf(ctx.core, input.formId)),

  list: viewerProcedure
    .input(responseFilterSchema.safeExtend({ cursor: cursorSchema }))
    .query(({ ctx, input: { cursor, ...filter }, signal }) =>
      listResponses(ctx.core, filter, { cursor, signal }),
    ),
});
