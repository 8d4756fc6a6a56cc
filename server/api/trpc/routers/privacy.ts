import { transact } from "@/server/core/context";
import { forgetOtherConnector } from "@/server/core/restored/missed-runs";
import { findWarnings } from "@/server/features/health/warnings";
import {
  chooseRetention,
  chosenRetentionSchema,
  countDue,
  getChosenRetention,
} from "@/server/features/privacy/chosen-retention";
import { confirmClock } from "@/server/features/privacy/clock";
import { adminProcedure, router, viewerProcedure } from "../trpc";

export const retentionRouter = router({
  get: adminProcedure.query(async ({ ctx }) => ({
    chosen: await getChosenRetention(ctx.core),
    configured: ctx.config.retention,
  })),

  due: adminProcedure
    .input(chosenRetentionSchema)
    .query(({ ctx, input }) => countDue(ctx.core, input)),

  choose: adminProcedure
    .meta({ audit: ["rejectedApplicantDays", "expiredInvitationDays"] })
    .input(chosenRetentionSchema)
    .mutation(({ ctx, input }) => chooseRetention(ctx.core, input)),
});

export const healthRouter = router({
  warnings: viewerProcedure.query(({ ctx }) => findWarnings(ctx.core, ctx.config)),

  confirmClock: adminProcedure.mutation(({ ctx }) => confirmClock(ctx.core)),

  dismissOtherConnector: adminProcedure.mutation(({ ctx }) =>
    transact(ctx.core, forgetOtherConnector),
  ),
});
