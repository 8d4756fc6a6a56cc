import { find, findSchema } from "@/server/features/search/search";
import { router } from "../trpc";
import { registerProcedure } from "./contacts";

export const searchRouter = router({
  find: registerProcedure.input(findSchema).query(({ ctx, input }) => find(ctx.core, input)),
});
