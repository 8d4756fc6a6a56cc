import { responseFilterSchema } from "@/server/core/console/find-responses";
import { listResponses, listSources } from "@/server/core/console/list-responses";
import { cursorSchema } from "@/server/core/console/paging";
import { router, viewerProcedure } from "../trpc";

export const responsesRouter = router({
  sources: viewerProcedure.query(({ ctx }) => listSources(ctx.core)),

  list: viewerProcedure
    .input(responseFilterSchema.safeExtend({ cursor: cursorSchema }))
    .query(({ ctx, input: { cursor, ...filter }, signal }) =>
      listResponses(ctx.core, filter, { cursor, signal }),
    ),
});
