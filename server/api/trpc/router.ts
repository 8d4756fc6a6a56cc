import { accessRouter } from "./routers/access";
import { sessionRouter } from "./routers/session";
import { router } from "./trpc";

export const appRouter = router({
  access: accessRouter,
  session: sessionRouter,
});

export type AppRouter = typeof appRouter;
