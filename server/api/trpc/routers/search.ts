import { find, findInvited, findSchema } from "@/server/features/search/search";
import { router, viewerProcedure } from "../trpc";
import { registerProcedure } from "./contacts";

export const searchRouter = router({
  find: registerProcedure.input(findSchema).query(({ ctx, input }) => find(ctx.core, input)),

  invited: viewerProcedure
    .input(findSchema)
    .query(({ ctx, input }) => findInvited(ctx.core, input)),
});
