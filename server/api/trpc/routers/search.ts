import { find, findSchema } from "@/server/features/search/search";
import { router, viewerProcedure } from "../trpc";

export const searchRouter = router({
  find: viewerProcedure.input(findSchema).query(({ ctx, input }) => find(ctx.core, input)),
});
