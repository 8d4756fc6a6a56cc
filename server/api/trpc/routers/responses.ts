import { responseFilterSchema } from "@/server/features/responses/find-responses";
import { listResponses, listSources } from "@/server/features/responses/list-responses";
import { cursorSchema } from "@/server/queries/paging";
import { router, viewerProcedure } from "../trpc";

export const responsesRouter = router({
  sources: viewerProcedure.query(({ ctx }) => listSources(ctx.core)),

  list: viewerProcedure
    .input(responseFilterSchema.safeExtend({ cursor: cursorSchema }))
    .query(({ ctx, input: { cursor, ...filter }, signal }) =>
      listResponses(ctx.core, filter, { cursor, signal }),
    ),
});
