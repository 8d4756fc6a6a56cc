import { tracked } from "@trpc/server";
import { z } from "zod";
import { getEventData, listEvents, listEventsSchema } from "@/server/features/activity/events";
import { followLog } from "@/server/features/activity/follow-log";
import { cursorSchema } from "@/server/queries/paging";
import {
  dismissSchema,
  dismissSetAside,
  getSetAsideContent,
  listOutbox,
  listProblemsSchema,
  listSetAside,
} from "@/server/features/activity/problems";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

export const eventsRouter = router({
  /** Tells a tab that the log has moved past `lastEventId`, which tRPC sends again on reconnecting. */
  follow: viewerProcedure
    .input(z.strictObject({ lastEventId: cursorSchema }))
    .subscription(async function* ({ ctx, input, signal }) {
      const seen = input.lastEventId === undefined ? undefined : Number(input.lastEventId);
      for await (const seq of followLog(ctx.core.database, { seen, signal }))
        yield tracked(String(seq), seq);
    }),

  list: viewerProcedure
    .input(listEventsSchema)
    .query(({ ctx, input }) => listEvents(ctx.core, input)),

  data: viewerProcedure
    .input(z.strictObject({ seq: z.int32() }))
    .query(({ ctx, input }) => getEventData(ctx.core, input.seq)),

  setAsideContent: viewerProcedure
    .input(dismissSchema)
    .query(({ ctx, input }) => getSetAsideContent(ctx.core, input)),

  setAside: viewerProcedure
    .input(listProblemsSchema)
    .query(({ ctx, input }) => listSetAside(ctx.core, input)),

  dismiss: operatorProcedure
    .input(dismissSchema)
    .mutation(({ ctx, input }) => dismissSetAside(ctx.core, input)),

  outbox: viewerProcedure
    .input(listProblemsSchema)
    .query(({ ctx, input }) => listOutbox(ctx.core, input)),
});
