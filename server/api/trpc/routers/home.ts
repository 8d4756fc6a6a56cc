import { assignees, updateEntry, updateEntrySchema } from "@/server/features/home/entries";
import { countWaiting, isNewInstallation, recentTemplates } from "@/server/features/home/home";
import { formsOut } from "@/server/features/home/out";
import {
  countQueue,
  getEntry,
  getEntrySchema,
  listQueue,
  listQueueSchema,
} from "@/server/features/home/queue";
import { operatorProcedure, router, viewerProcedure } from "../trpc";

export const homeRouter = router({
  queue: viewerProcedure
    .input(listQueueSchema)
    .query(({ ctx, input }) => listQueue(ctx.core, input)),
  entry: viewerProcedure.input(getEntrySchema).query(({ ctx, input }) => getEntry(ctx.core, input)),
  counts: viewerProcedure.query(({ ctx }) => countQueue(ctx.core)),
  assignees: viewerProcedure.query(({ ctx }) => assignees(ctx.core)),

  update: operatorProcedure
    .meta({ audit: ["subject", "assignee", "isDone"] })
    .input(updateEntrySchema)
    .mutation(({ ctx, input }) => updateEntry(ctx.core, input)),

  isNew: viewerProcedure.query(({ ctx }) => isNewInstallation(ctx.core)),
  out: viewerProcedure.query(({ ctx }) => formsOut(ctx.core)),
  waiting: viewerProcedure.query(({ ctx }) => countWaiting(ctx.core)),
  templates: viewerProcedure.query(({ ctx }) => recentTemplates(ctx.core)),
});
