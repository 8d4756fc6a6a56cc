import { countWaiting, recentTemplates } from "@/server/features/home/home";
import { router, viewerProcedure } from "../trpc";

export const homeRouter = router({
  waiting: viewerProcedure.query(({ ctx }) => countWaiting(ctx.core)),
  templates: viewerProcedure.query(({ ctx }) => recentTemplates(ctx.core)),
});
